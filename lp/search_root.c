/* Narrowing a crossing down to neighbouring doubles. */
#include "lp/search.h"

#include <string.h>

enum { SECANT_TRIES = 12 };

/* A NaN counts as a change, so that it is located like a root. */
static bool has_changed(const hw_guard *guard, double g) {
    bool holds = guard->held_until == INFINITY;
    if (guard->off || (holds ? g >= 0 : g < guard->level)) return false;
    return !(guard->unsettled && fabs(g) < guard->rounding);
}

static bool any_has_changed(const hw_search *s, const double *g) {
    for (size_t i = 0; i < s->count; i++)
        if (has_changed(&s->guards[i], g[i])) return true;
    return false;
}

static double just_above(double positive) {
    uint64_t bits = 0;
    memcpy(&bits, &positive, sizeof bits);
    bits++;
    memcpy(&positive, &bits, sizeof bits);
    return positive;
}

typedef struct {
    hw_sample low;  /* nothing has changed */
    hw_sample high; /* something has */
    double low_weight;
    double high_weight;
    size_t guard; /* the one that seems to change first */
} bracket;

static double secant_fraction(const hw_search *s, bracket *b) {
    double least = INFINITY;
    for (size_t i = 0; i < s->count; i++) {
        if (!has_changed(&s->guards[i], b->high.g[i])) continue;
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

/* Anderson and Bjorck's rule: an end that stays while the other moves twice counts for less. */
static double damping(const hw_search *s, const bracket *b, const hw_sample *old, const double *g) {
    double level = s->guards[b->guard].level;
    double factor = 1 - (g[b->guard] - level) / (old->g[b->guard] - level);
    return factor > 0 && factor <= 1 ? factor : 0.5;
}

static void narrow(hw_search *s, bracket *b, double *spare) {
    double margin = 0; /* grows while the secant keeps pointing at an end, as on a plateau */
    const hw_sample *moved = NULL;
    for (unsigned tries = 0; just_above(b->low.tau) < b->high.tau; tries++) {
        double width = b->high.tau - b->low.tau;
        double fraction = secant_fraction(s, b);
        if (tries >= SECANT_TRIES && tries % 2) fraction = 0.5;
        double least = hw_smaller(hw_larger(margin, 0.6 * DBL_EPSILON * b->high.tau), width / 2);
        double offset = hw_smaller(hw_larger(fraction * width, least), width - least);
        margin = offset == fraction * width ? margin : 4 * least;
        double tau = b->low.tau + offset;
        if (!(tau > b->low.tau && tau < b->high.tau)) tau = just_above(b->low.tau);
        hw_search_sample(s, tau, spare);

        bool high_moves = any_has_changed(s, spare);
        hw_sample *moving = high_moves ? &b->high : &b->low;
        if (moving == moved)
            *(high_moves ? &b->low_weight : &b->high_weight) *= damping(s, b, moving, spare);
        *(high_moves ? &b->high_weight : &b->low_weight) = 1;
        double *freed = moving->g;
        *moving = (hw_sample){tau, spare};
        spare = freed;
        moved = moving;
    }
}

/* Whether a guard's whole excursion was no larger than its jump between neighbouring doubles. */
static bool is_faint(const hw_search *s, const bracket *b, size_t i) {
    if (s->guards[i].level > 0 || s->guards[i].depth <= 4 * s->guards[i].rounding) return true;
    double noise = b->high.g[i] - b->low.g[i];
    if (s->guards[i].depth > 4 * noise) return false;
    return noise <= 0x1p-36 * hw_magnitude(s->x, hw_guarded_count(s->system));
}

/* Applies what changes at the bracket's high end. Returns whether that ends the search. */
static bool apply_changes(hw_search *s, const bracket *b) {
    hw_finding *finding = &s->finding;
    for (size_t i = s->count; i-- > 0;) {
        hw_guard *guard = &s->guards[i];
        guard->value = b->high.g[i];
        if (!has_changed(guard, guard->value)) continue;
        if (isnan(guard->value)) {
            if (finding->kind != HW_FOUND_ROOT)
                *finding = (hw_finding){HW_FOUND_NAN, false, b->high.tau, i};
        } else if (guard->held_until == INFINITY) {
            guard->held_until = b->high.tau;
            guard->depth = 0;
            guard->unsettled = true;
        } else {
            guard->fired = true;
            *finding = (hw_finding){HW_FOUND_ROOT, is_faint(s, b, i), b->high.tau, i};
        }
    }
    return finding->kind != HW_FOUND_NOTHING;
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

bool hw_search_cross(hw_search *s, double from, hw_sample to) {
    while (any_has_changed(s, to.g)) {
        bracket b = {{from, s->bracket}, {to.tau, s->bracket + s->count}, 1, 1, 0};
        for (size_t i = 0; i < s->count; i++) {
            b.low.g[i] = s->guards[i].value;
            b.high.g[i] = to.g[i];
        }
        narrow(s, &b, s->bracket + 2 * s->count);
        if (apply_changes(s, &b)) return true;
        from = b.high.tau;
    }
    pass(s, to);
    return false;
}
