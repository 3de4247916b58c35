/* The first look at a whole step whose guards have no bounds. It takes the samples that the search
 * by samples begins with, but all at once, and for most steps that is all there is to do. */
#ifndef HW_LP_QUARTERS_H
#define HW_LP_QUARTERS_H

#include "lp/search.h"

enum { HW_QUARTERS = 4 };

typedef struct {
    double tau[HW_QUARTERS]; /* where each ends */
    double *g;               /* a vector for each */
} hw_quarters;

typedef enum {
    HW_QUARTERS_QUIET,   /* no guard changes */
    HW_QUARTERS_PLAIN,   /* one may, but none turns round within a quarter */
    HW_QUARTERS_UNCLEAR, /* it takes a closer look */
} hw_quarters_verdict;

/* Returns false if the step is too short to have quarters. */
static inline bool hw_quarters_divide(hw_quarters *q, const hw_step *step) {
    q->tau[3] = step->end;
    q->tau[1] = hw_split(step->start, step->end);
    q->tau[0] = hw_split(step->start, q->tau[1]);
    q->tau[2] = hw_split(q->tau[1], step->end);
    return step->start < q->tau[0] && q->tau[0] < q->tau[1] && q->tau[1] < q->tau[2] &&
           q->tau[2] < step->end;
}

/* `x` has room for the first `size` states at each quarter. */
static HW_ALWAYS_INLINE void hw_quarters_sample(const hw_quarters *q, const hw_system *system,
                                                const hw_step *step, size_t size, size_t count,
                                                double *x) {
    double fraction[HW_QUARTERS];
    for (size_t k = 0; k < HW_QUARTERS; k++) fraction[k] = hw_step_fraction(step, q->tau[k]);
    for (size_t i = 0; i < size; i++) {
        const double *coefficients = &step->coefficients[i * (HW_USUAL_DEGREE + 1)];
        double values[HW_QUARTERS];
        for (size_t k = 0; k < HW_QUARTERS; k++)
            hw_polynomials_at(coefficients, HW_USUAL_DEGREE, 1, fraction[k], &values[k]);
        for (size_t k = 0; k < HW_QUARTERS; k++) x[k * size + i] = values[k];
    }
    for (size_t i = 0; i < HW_QUARTERS * count; i++) q->g[i] = HW_GUARD_OFF;
    hw_point point = hw_system_point(system, 0, x);
    for (size_t k = 0; k < HW_QUARTERS; k++) {
        point.time = system->origin + q->tau[k];
        point.x = x + k * size;
        system->type->guards(&point, q->g + k * count);
    }
}

static HW_ALWAYS_INLINE hw_quarters_verdict hw_quarters_judge(const hw_quarters *q,
                                                              const hw_guard *guards,
                                                              size_t count) {
    bool is_quiet = true;
    for (size_t i = 0; i < count; i++) {
        const hw_guard *guard = &guards[i];
        double first = q->g[i], second = q->g[count + i];
        double third = q->g[2 * count + i], fourth = q->g[3 * count + i];
        is_quiet &= !guard->unsettled;
        if (guard->off) continue;
        if (guard->level > 0 || hw_might_hide_crossing(guard->value, first, second) ||
            hw_might_hide_crossing(second, third, fourth))
            return HW_QUARTERS_UNCLEAR;
        is_quiet &= guard->held_until == INFINITY
                        ? first >= 0 && second >= 0 && third >= 0 && fourth >= 0
                        : first < 0 && second < 0 && third < 0 && fourth < 0;
    }
    return is_quiet ? HW_QUARTERS_QUIET : HW_QUARTERS_PLAIN;
}

/* Moves the guards to the end of a quiet step. */
static HW_ALWAYS_INLINE void hw_quarters_pass(const hw_quarters *q, hw_guard *guards,
                                              size_t count) {
    for (size_t i = 0; i < count; i++) {
        double depth = guards[i].depth;
        for (size_t k = 0; k < HW_QUARTERS; k++)
            depth = hw_larger(fabs(q->g[k * count + i]), depth);
        guards[i].depth = depth;
        guards[i].value = q->g[(HW_QUARTERS - 1) * count + i];
    }
}

#endif
