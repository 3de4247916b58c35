/* What the files of the locator share. */
#ifndef HW_LP_SEARCH_H
#define HW_LP_SEARCH_H

#include "lp/locator.h"

typedef struct {
    double tau;
    double *g;
} hw_sample;

typedef struct {
    const hw_system *system;
    const hw_step *step;
    hw_guard *guards;
    size_t count;
    bool is_bounded;
    double *x;
    double *bracket; /* three vectors of guards */
    double *spare;   /* one for each level of sampling */
    unsigned samples;
    hw_finding finding;
} hw_search;

static inline void hw_search_sample(hw_search *s, double tau, double *g) {
    hw_step_evaluate(s->step, hw_guarded_count(s->system), tau, s->x);
    hw_system_guards(s->system, tau, s->x, g);
    s->samples++;
}

/* A little off the middle, so that the samples do not fall in step with a periodic guard. */
#define HW_SPLIT (15.0 / 32)

static inline double hw_split(double from, double to) {
    return from + HW_SPLIT * (to - from);
}

/* Whether a guard bends enough to cross zero between three samples, at the ends and the split. */
static inline bool hw_might_hide_crossing(double first, double second, double third) {
    double bend = fabs(second - hw_split(first, third));
    if (!(bend > fabs(third - first) / 8)) return false;
    double clearance = hw_larger(hw_smaller(hw_smaller(first, second), third),
                                 -hw_larger(hw_larger(first, second), third));
    return 4 * bend > clearance;
}

/* Whether any guard has changed, from where it stands to these values. */
bool hw_search_sees_change(const hw_search *s, const double *g);

/* Each of these moves the guards on from where they stand, and returns whether the search ends. */

/* Over a piece in which no guard turns round. */
bool hw_search_cross(hw_search *s, double from, hw_sample to);
bool hw_search_by_samples(hw_search *s, double from, hw_sample to);
/* Towards the end of the step, with a bounded effort. `g` is a vector of guards to use. */
bool hw_search_by_bounds(hw_search *s, hw_frontier *frontier, double *g);

#endif
