/* Narrowing a crossing down to neighbouring doubles. */
#include "lp/search.h"

enum { SECANT_TRIES = 12 };

/* A NaN counts as a change, so that it is located like a root. */
static bool has_changed(const hw_guard *guard, double g) {
    bool holds = guard->held_until == INFINITY;
    if (guard->off || (holds ? g >= 0 : g < guard->level)) return false;
    return !(guard->unsettled && fabs(g) < guard->rounding);
}

static HW_ALWAYS_INLINE bool any_has_changed(const hw_search *s, size_t count, const double *g) {
    for (size_t i = 0; i < count; i++)
        if (has_changed(&s->guards[i], g[i])) return true;
    return false;
}

bool hw_search_sees_change(const hw_search *s, const double *g) {
    return any_has_changed(s, s->count, g);
}

typedef struct {
    hw_sample low;  /* nothing has changed */
    hw_sample high; /* something has */
    double low_weight;
    double high_weight;
    size_t guard; /* the one that seems to change first */
} bracket;

static HW_ALWAYS_INLINE double secant_fraction(const hw_search *s, size_t count, bracket *b) {
    double least = INFINITY;
    for (size_t i = 0; i < count; i++) {
        if (count > 1 && !has_changed(&s->guards[i], b->high.g[i])) continue;
        double low = (b->low.g[i] - s->guards[i].level) * b->low_weight;
        double high = (b->high.g[i] - s->guards[i].level) * b->high_weight;
        double fraction = low / (low - high);
        if (!(fraction >= 0 && fraction <= 1)) fraction = 0.5;
        if (fraction < least) {
            least = fraction;
            b->guard = i;
        }
    }
    return least;
}

/* Anderson and Bjorck's rule: an end that stays while the other moves twice, or first, counts
 * for less. */
static double damping(const hw_search *s, const bracket *b, const hw_sample *old, const double *g) {
    double level = s->guards[b->guard].level;
    double factor = 1 - (g[b->guard] - level) / (old->g[b->guard] - level);
    return factor > 0 && factor <= 1 ? factor : 0.5;
}

typedef enum { NO_END, LOW_END, HIGH_END } bracket_end;

/* Moves an end to the sample. Returns the vector that this frees. */
static HW_ALWAYS_INLINE double *move_end(hw_sample *end, double *weight, hw_sample to) {
    double *freed = end->g;
    *end = to;
    *weight = 1;
    return freed;
}

static HW_ALWAYS_INLINE void narrow(hw_search *s, size_t size, size_t count, bracket *b,
                                    double *spare) {
    const hw_system *system = s->system;
    hw_point point = hw_system_point(system, 0, s->x);
    double margin = 0; /* grows while the secant keeps pointing at an end, as on a plateau */
    bracket_end moved = NO_END;
    for (unsigned tries = 0; hw_just_above(b->low.tau) < b->high.tau; tries++) {
        double width = b->high.tau - b->low.tau;
        double fraction = secant_fraction(s, count, b);
        if (tries >= SECANT_TRIES && tries % 2) fraction = 0.5;
        double least = hw_smaller(hw_larger(margin, 0.6 * DBL_EPSILON * b->high.tau), width / 2);
        double offset = hw_smaller(hw_larger(fraction * width, least), width - least);
        margin = offset == fraction * width ? margin : 4 * least;
        double tau = b->low.tau + offset;
        if (!(tau > b->low.tau && tau < b->high.tau)) tau = hw_just_above(b->low.tau);

        hw_step_evaluate(s->step, size, tau, s->x);
        hw_fill(spare, count, HW_GUARD_OFF);
        point.time = system->origin + tau;
        system->type->guards(&point, spare);
        s->samples++;

        if (any_has_changed(s, count, spare)) {
            if (moved != LOW_END) b->low_weight *= damping(s, b, &b->high, spare);
            spare = move_end(&b->high, &b->high_weight, (hw_sample){tau, spare});
            moved = HIGH_END;
        } else {
            if (moved != HIGH_END) b->high_weight *= damping(s, b, &b->low, spare);
            spare = move_end(&b->low, &b->low_weight, (hw_sample){tau, spare});
            moved = LOW_END;
        }
    }
}

/* Whether a guard's whole excursion was no larger than its jump between neighbouring doubles. */
static bool is_faint(const hw_search *s, double jump, size_t i) {
    if (s->guards[i].level > 0 || s->guards[i].depth <= 4 * s->guards[i].rounding) return true;
    if (s->guards[i].depth > 4 * jump) return false;
    return jump <= 0x1p-36 * hw_magnitude(s->x, hw_guarded_count(s->system));
}

/* Applies what changes at the bracket's high end. */
static void apply_changes(hw_search *s, const double *low, hw_sample high) {
    hw_finding *finding = &s->finding;
    for (size_t i = s->count; i-- > 0;) {
        hw_guard *guard = &s->guards[i];
        guard->value = high.g[i];
        if (!has_changed(guard, guard->value)) continue;
        if (isnan(guard->value)) {
            if (finding->kind != HW_FOUND_ROOT)
                *finding = (hw_finding){HW_FOUND_NAN, false, high.tau, i};
        } else if (guard->held_until == INFINITY) {
            guard->held_until = high.tau;
            guard->depth = 0;
            guard->unsettled = true;
        } else {
            guard->fired = true;
            *finding = (hw_finding){HW_FOUND_ROOT, is_faint(s, high.g[i] - low[i], i), high.tau, i};
        }
    }
}

static void pass(hw_search *s, hw_sample to) {
    for (size_t i = 0; i < s->count; i++) {
        hw_guard *guard = &s->guards[i];
        if (to.g[i] < 0) guard->level = 0;
        if (guard->unsettled && fabs(to.g[i]) >= guard->rounding) {
            guard->unsettled = false;
            guard->least_rounding = 0;
        }
        guard->depth = hw_larger(fabs(to.g[i]), guard->depth);
        guard->value = to.g[i];
    }
}

/* Finds the first change after `from`, and applies it. Returns its tau. */
static HW_ALWAYS_INLINE double apply_first_change(hw_search *s, size_t size, size_t count,
                                                  double from, hw_sample to) {
    bracket b = {{from, s->bracket}, {to.tau, s->bracket + count}, 1, 1, 0};
    for (size_t i = 0; i < count; i++) {
        b.low.g[i] = s->guards[i].value;
        b.high.g[i] = to.g[i];
    }
    narrow(s, size, count, &b, s->bracket + 2 * count);
    apply_changes(s, b.low.g, b.high);
    return b.high.tau;
}

static HW_NEVER_INLINE bool cross_changes(hw_search *s, double from, hw_sample to) {
    size_t size = hw_guarded_count(s->system);
    do {
        from = size == 1 && s->count == 1 ? apply_first_change(s, 1, 1, from, to)
                                          : apply_first_change(s, size, s->count, from, to);
        if (s->finding.kind != HW_FOUND_NOTHING) return true;
    } while (any_has_changed(s, s->count, to.g));
    pass(s, to);
    return false;
}

bool hw_search_cross(hw_search *s, double from, hw_sample to) {
    if (any_has_changed(s, s->count, to.g)) return cross_changes(s, from, to);
    pass(s, to);
    return false;
}
