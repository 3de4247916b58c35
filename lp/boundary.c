#include "lp/boundary.h"

#include <float.h>

/* Fractions of the first step, for looking ahead without taking it. */
#define NEAREST_LOOK 0x1p-56
#define NEAR_LOOK 0x1p-12
#define FURTHEST_LOOK 0x1p12
#define SLOPE_SPAN 0x1p-30
#define SLOPE_LOOK 0x1p-10

enum { SLOPE_TRIES = 5 };

/* The guards a moment ahead: along the flow or, if `curved`, by the midpoint rule. */
static const double *look_ahead(const hw_trajectory *trajectory, double *scratch, double tau,
                                bool curved) {
    const hw_system *system = &trajectory->system;
    const hw_cursor *start = &trajectory->cursor;
    double *x = scratch;
    double *midway = x + system->size;
    double *g = midway + system->size;
    const double *flow = start->flow;
    if (curved) {
        for (size_t i = 0; i < system->size; i++) x[i] = start->x[i] + tau / 2 * flow[i];
        hw_system_flow(system, tau / 2, x, midway);
        flow = midway;
    }
    for (size_t i = 0; i < system->size; i++) x[i] = start->x[i] + tau * flow[i];
    hw_system_guards(system, tau, x, g);
    return g;
}

static bool is_rounding(const hw_trajectory *trajectory, double change) {
    double magnitude = 1;
    for (size_t i = 0; i < trajectory->system.size; i++)
        magnitude = hw_larger(fabs(trajectory->cursor.x[i]), magnitude);
    return change <= 0x1p-40 * magnitude;
}

/* Within one tick of the clock only the states move, which may mislead about a guard that reads
 * both. */
static double nearest_look(const hw_trajectory *trajectory, double *scratch, size_t guard,
                           double now) {
    double ticks = 16 * DBL_EPSILON * trajectory->system.origin;
    hw_system_guards(&trajectory->system, ticks, trajectory->cursor.x, scratch);
    if (scratch[guard] == now) return NEAREST_LOOK;
    return hw_smaller(hw_larger(ticks / 4 / trajectory->cursor.h, NEAREST_LOOK), 1);
}

/* Looks ever further, until the guard has changed by clearly more than it did at first, which may
 * have been rounding. Returns that change, or 0 if the guard rests on a plateau. */
static double trend(const hw_trajectory *trajectory, double *scratch, size_t guard, double now,
                    bool curved) {
    double first = 0;
    double look = nearest_look(trajectory, scratch, guard, now);
    while (look <= (curved ? 1 : FURTHEST_LOOK)) {
        double tau = look * trajectory->cursor.h;
        double change = look_ahead(trajectory, scratch, tau, curved)[guard] - now;
        if (first != 0 && !(fabs(change) < 32 * fabs(first))) return change;
        if (first == 0 && change != 0) {
            if (look > NEAR_LOOK && !is_rounding(trajectory, fabs(change))) return 0;
            first = change;
        }
        look *= first == 0 ? 16 : 4;
    }
    return first;
}

/* The bounds of a guard along the flow, over twice `radius`. */
static hw_enclosure enclose_ahead(const hw_trajectory *trajectory, size_t guard, double radius) {
    const hw_system *system = &trajectory->system;
    hw_enclosure *x = system->enclosures;
    hw_enclosure *g = x + system->size;
    for (size_t i = 0; i < system->size; i++) {
        double change = radius * trajectory->cursor.flow[i];
        x[i] = (hw_enclosure){{trajectory->cursor.x[i] + change, change}};
    }
    g[guard].error = HW_NOT_ENCLOSED;
    hw_span span = hw_system_span(system, 0, 2 * radius, x);
    system->type->guard_bounds(&span, g);
    return g[guard];
}

/* Bounds give a guard's slope free of rounding, over a span just long enough. Otherwise 0. */
static double bounded_slope(const hw_trajectory *trajectory, size_t guard) {
    const hw_system *system = &trajectory->system;
    double radius =
        hw_larger(SLOPE_SPAN * trajectory->cursor.h, 256 * DBL_EPSILON * system->origin);
    for (int tries = 0; tries < SLOPE_TRIES && system->type->guard_bounds; tries++) {
        hw_enclosure g = enclose_ahead(trajectory, guard, radius);
        double slope = fabs(g.terms[1]);
        if (g.error < 0 || 16 * (g.error + fabs(g.terms[2])) > slope + g.noise) break;
        if (slope > 4 * g.noise) return g.terms[1];
        radius *= 64;
    }
    return 0;
}

static bool is_leaving(const hw_trajectory *trajectory, double *scratch, size_t guard, double now,
                       double slack) {
    /* A guard that will stop holding before the clock can move is on its boundary too. */
    double instant = 4 * DBL_EPSILON * trajectory->system.origin;
    if (now > slack && !(look_ahead(trajectory, scratch, instant, false)[guard] < 0)) return false;
    double change = bounded_slope(trajectory, guard);
    if (change == 0) change = trend(trajectory, scratch, guard, now, false);
    if (change == 0) change = trend(trajectory, scratch, guard, now, true);
    return change < 0;
}

static bool read_guards(const hw_trajectory *trajectory, double *scratch, hw_guard *guards) {
    const hw_system *system = &trajectory->system;
    bool any_on = false;
    hw_system_guards(system, 0, trajectory->first_anchor.x, scratch);
    for (size_t i = 0; i < system->type->guard_count; i++) {
        double g = scratch[i];
        guards[i] = (hw_guard){.held_until = g >= 0 ? guards[i].held_until : 0,
                               .value = g,
                               .depth = fabs(g),
                               .off = g == HW_GUARD_OFF,
                               .fired = guards[i].fired};
        any_on |= !guards[i].off || guards[i].fired;
    }
    return any_on;
}

static double first_estimate(const hw_trajectory *trajectory, double *scratch,
                             const hw_guard *guards) {
    double tau = SLOPE_LOOK * trajectory->cursor.h;
    const double *ahead = look_ahead(trajectory, scratch, tau, false);
    double estimate = INFINITY;
    for (size_t i = 0; i < trajectory->system.type->guard_count; i++)
        estimate = hw_smaller(tau + hw_guard_estimate(&guards[i], guards[i].value, ahead[i], tau),
                              estimate);
    return estimate;
}

hw_finding hw_start_guards(hw_trajectory *trajectory, hw_workspace *workspace, hw_guard *guards,
                           double slack) {
    hw_finding finding = {.kind = HW_FOUND_NOTHING, .tau = INFINITY};
    size_t count = trajectory->system.type->guard_count;
    if (count == 0 || !read_guards(trajectory, workspace->scratch, guards)) return finding;
    hw_trajectory_prepare(trajectory, workspace);
    for (size_t i = count; i-- > 0;) {
        hw_guard *guard = &guards[i];
        if (guard->fired) finding = (hw_finding){HW_FOUND_ROOT, 0, i, false};
        if (guard->fired || guard->value < 0) continue;
        if (isnan(guard->value)) {
            if (finding.kind != HW_FOUND_ROOT) finding = (hw_finding){HW_FOUND_NAN, 0, i, false};
        } else if (is_leaving(trajectory, workspace->scratch, i, guard->value, slack)) {
            guard->held_until = 0;
            guard->level = nextafter(hw_larger(guard->value, DBL_MIN), INFINITY);
            hw_trajectory_start_curved(trajectory, workspace);
        } else if (guard->held_until == 0) {
            guard->fired = true;
            finding = (hw_finding){HW_FOUND_ROOT, 0, i, false};
        }
    }
    if (finding.kind == HW_FOUND_NOTHING)
        finding.tau = first_estimate(trajectory, workspace->scratch, guards);
    return finding;
}
