#include "lp/boundary.h"

#include <float.h>

/* Multiples of the first step, for looking ahead without taking it. */
#define NEAREST_LOOK 0x1p-56
#define SLOPE_SPAN 0x1p-30
#define NEAR_LOOK 0x1p-12
#define FURTHEST_LOOK 0x1p20

/* Euler steps in a row show a motion that starts at up to their number's order. */
enum { SLOPE_TRIES = 5, CURVED = 8 };

/* The guards a moment ahead, by `substeps` of Euler's method. */
static const double *look_ahead(const hw_trajectory *trajectory, double *scratch, double tau,
                                int substeps) {
    const hw_system *system = &trajectory->system;
    const hw_cursor *start = &trajectory->cursor;
    double *x = scratch;
    double *moved = x + system->size; /* kept apart, so that it is not rounded away */
    double *flow = moved + system->size;
    double *g = flow + system->size;
    for (int step = 0; step < substeps; step++) {
        if (step > 0) hw_system_flow(system, tau * step / substeps, x, flow);
        for (size_t i = 0; i < system->size; i++) {
            moved[i] = step ? moved[i] + tau / substeps * flow[i] : tau / substeps * start->flow[i];
            x[i] = start->x[i] + moved[i];
        }
    }
    hw_system_guards(system, tau, x, g);
    return g;
}

/* A guard on its boundary, whose direction is wanted. */
typedef struct {
    const hw_trajectory *trajectory;
    double *scratch;
    size_t guard;
    double now;
    double noise; /* 0 unless its bounds tell */
} question;

static bool is_rounding(const question *q, double change) {
    double magnitude = hw_magnitude(q->trajectory->cursor.x, q->trajectory->system.size);
    return change <= 0x1p-40 * magnitude + q->noise;
}

/* Within a tick of the clock only the states move, which misleads about a guard that reads both. */
static double nearest_look(const question *q) {
    const hw_trajectory *trajectory = q->trajectory;
    double ticks = 16 * DBL_EPSILON * trajectory->system.origin;
    hw_system_guards(&trajectory->system, ticks, trajectory->cursor.x, q->scratch);
    if (q->scratch[q->guard] == q->now) return NEAREST_LOOK;
    return hw_smaller(hw_larger(ticks / 4 / trajectory->cursor.h, NEAREST_LOOK), 1);
}

/* Looks ever further, until the guard has changed by clearly more than it did at first, which may
 * have been rounding. Returns that change, or 0 if the guard rests on a plateau. */
static double trend(const question *q, int substeps) {
    double first = 0;
    double look = nearest_look(q);
    while (look <= FURTHEST_LOOK) {
        double tau = look * q->trajectory->cursor.h;
        double change = look_ahead(q->trajectory, q->scratch, tau, substeps)[q->guard] - q->now;
        if (first != 0 && !(fabs(change) < 32 * fabs(first) + q->noise)) return change;
        if (first == 0 && change != 0) {
            if (look > NEAR_LOOK && !is_rounding(q, fabs(change))) return 0;
            first = change;
        }
        look *= first == 0 ? 16 : 4;
    }
    return first;
}

/* The bounds of a guard along the flow, over twice `radius`. */
static hw_enclosure enclose_ahead(const question *q, double radius) {
    const hw_system *system = &q->trajectory->system;
    const hw_cursor *start = &q->trajectory->cursor;
    hw_enclosure *x = system->enclosures;
    hw_enclosure *g = x + system->size;
    for (size_t i = 0; i < system->size; i++) {
        double change = radius * start->flow[i];
        x[i] = (hw_enclosure){{start->x[i] + change, change}};
    }
    g[q->guard].error = HW_NOT_ENCLOSED;
    hw_span span = hw_system_span(system, 0, 2 * radius, x);
    system->type->guard_bounds(&span, g);
    return g[q->guard];
}

/* A guard's change over a span that its bounds show to be just clear of rounding; otherwise 0. */
static double clear_change(question *q) {
    const hw_system *system = &q->trajectory->system;
    double radius =
        hw_larger(SLOPE_SPAN * q->trajectory->cursor.h, 256 * DBL_EPSILON * system->origin);
    for (int tries = 0; tries < SLOPE_TRIES && system->type->guard_bounds; tries++) {
        hw_enclosure g = enclose_ahead(q, radius);
        double slope = fabs(g.terms[1]);
        if (g.error >= 0 && tries == 0) q->noise = 4 * g.noise;
        if (g.error < 0 || 16 * (g.error + fabs(g.terms[2])) > slope + g.noise) break;
        /* The bounds need only have the guard's sign, so they just say how far to look. */
        if (slope > 4 * g.noise)
            return look_ahead(q->trajectory, q->scratch, 2 * radius, 1)[q->guard] - q->now;
        radius *= 64;
    }
    return 0;
}

typedef enum { STAYING, LEAVING, LEAVING_SLOWLY } motion;

static motion motion_of(question q, double slack) {
    /* A guard that will stop holding before the clock can move is on its boundary too. */
    double instant = 4 * DBL_EPSILON * q.trajectory->system.origin;
    if (q.now > slack && !(look_ahead(q.trajectory, q.scratch, instant, 1)[q.guard] < 0))
        return STAYING;
    double change = clear_change(&q);
    if (change == 0) change = trend(&q, 1);
    if (change != 0) return change < 0 ? LEAVING : STAYING;
    return trend(&q, CURVED) < 0 ? LEAVING_SLOWLY : STAYING;
}

static bool read_guards(const hw_trajectory *trajectory, double *scratch, hw_guard *guards,
                        bool is_seamless) {
    const hw_system *system = &trajectory->system;
    bool any_on = false;
    hw_system_guards(system, 0, trajectory->first_anchor.x, scratch);
    for (size_t i = 0; i < system->type->guard_count; i++) {
        double g = scratch[i];
        const hw_guard old = guards[i];
        /* Rounding may have a guard on the wrong side. If nothing has touched it, it stays so. */
        bool is_untouched =
            (is_seamless ? !isnan(old.value) : g == old.value) && fabs(g) < old.rounding;
        double held_until = g >= 0 || is_untouched ? old.held_until : 0;
        guards[i] = (hw_guard){.held_until = held_until,
                               .value = g,
                               .first_value = g,
                               .depth = fabs(g),
                               .rounding = is_untouched ? old.rounding : 0,
                               .unsettled = held_until > 0 || g == -DBL_MIN ||
                                            (is_untouched && old.unsettled),
                               .off = g == HW_GUARD_OFF,
                               .fired = old.fired};
        guards[i].first_rounding = guards[i].rounding;
        guards[i].first_unsettled = guards[i].unsettled;
        any_on |= !guards[i].off || guards[i].fired;
    }
    return any_on;
}

/* Where a guard starts without a slope, the first stretch of the interpolant is mostly error. */
static void let_leave(hw_trajectory *trajectory, hw_workspace *workspace, hw_guard *guard,
                      motion how) {
    guard->held_until = 0;
    guard->level = nextafter(hw_larger(guard->value, DBL_MIN), INFINITY);
    guard->first_value = NAN;
    guard->unsettled = true;
    if (how == LEAVING_SLOWLY)
        guard->rounding = guard->least_rounding =
            (float)hw_smaller(trajectory->system.solver->atol, FLT_MAX);
    hw_trajectory_start_curved(trajectory, workspace);
}

hw_finding hw_start_guards(hw_trajectory *trajectory, hw_workspace *workspace, hw_guard *guards,
                           double slack, bool is_seamless) {
    hw_finding finding = {HW_FOUND_NOTHING};
    size_t count = trajectory->system.type->guard_count;
    if (count == 0 || !read_guards(trajectory, workspace->scratch, guards, is_seamless))
        return finding;
    hw_trajectory_prepare(trajectory, workspace);
    for (size_t i = count; i-- > 0;) {
        hw_guard *guard = &guards[i];
        bool goes_on = guard->held_until > 0 ? is_seamless : guard->unsettled;
        if (guard->fired) finding = (hw_finding){HW_FOUND_ROOT, .guard = i};
        if (fabs(guard->value) < trajectory->system.solver->atol && !is_seamless)
            hw_trajectory_start_curved(trajectory, workspace);
        if (guard->fired || guard->value < 0 || goes_on) continue;
        if (isnan(guard->value)) {
            if (finding.kind != HW_FOUND_ROOT) finding = (hw_finding){HW_FOUND_NAN, .guard = i};
            continue;
        }
        motion how = motion_of((question){trajectory, workspace->scratch, i, guard->value}, slack);
        if (how != STAYING) {
            let_leave(trajectory, workspace, guard, how);
        } else if (guard->held_until == 0) {
            guard->fired = true;
            finding = (hw_finding){HW_FOUND_ROOT, .guard = i};
        }
    }
    return finding;
}
