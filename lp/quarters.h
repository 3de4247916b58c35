/* The first look at a whole step whose guards have no bounds. It takes the samples that the search
 * by samples begins with, but all at once, and for most steps that is all there is to do. */
#ifndef HW_LP_QUARTERS_H
#define HW_LP_QUARTERS_H

#include "lp/search.h"

enum { HW_QUARTERS = 4 };

typedef enum {
    HW_QUARTERS_QUIET,   /* no guard changes */
    HW_QUARTERS_PLAIN,   /* one may, but none turns round within a quarter */
    HW_QUARTERS_UNCLEAR, /* it takes a closer look */
} hw_quarters_verdict;

/* Whether the step is of the usual kind, and long enough for its quarters to be told apart. */
static inline bool hw_has_quarters(const hw_step *step) {
    return step->degree == HW_USUAL_DEGREE &&
           step->end - step->start > 0x1p-30 * step->end + DBL_MIN;
}

static HW_ALWAYS_INLINE double hw_quarter_fraction(size_t quarter) {
    if (quarter == 0) return HW_SPLIT * HW_SPLIT;
    if (quarter == 1) return HW_SPLIT;
    return quarter == 2 ? hw_split(HW_SPLIT, 1) : 1;
}

static HW_ALWAYS_INLINE double hw_quarter_end(const hw_step *step, size_t quarter) {
    if (quarter == HW_QUARTERS - 1) return step->end;
    return step->start + hw_quarter_fraction(quarter) * (step->end - step->start);
}

/* Fills a vector of `x` and one of `g` for the end of each quarter. */
static HW_ALWAYS_INLINE void hw_quarters_sample(const hw_system *system, const hw_step *step,
                                                size_t size, size_t count, double *restrict x,
                                                double *g) {
    for (size_t i = 0; i < size; i++)
        for (size_t k = 0; k < HW_QUARTERS; k++)
            hw_polynomials_at(&step->coefficients[i * (HW_USUAL_DEGREE + 1)], HW_USUAL_DEGREE, 1,
                              hw_quarter_fraction(k), &x[k * size + i]);
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < HW_QUARTERS; k++) g[k * count + i] = HW_GUARD_OFF;
    hw_point point = hw_system_point(system, 0, x);
#pragma GCC unroll 4
    for (size_t k = 0; k < HW_QUARTERS; k++) {
        point.time = system->origin + hw_quarter_end(step, k);
        point.x = x + k * size;
        system->type->guards(&point, g + k * count);
    }
}

static HW_ALWAYS_INLINE hw_quarters_verdict hw_quarters_judge(const hw_guard *guards, size_t count,
                                                              const double *g) {
    bool is_quiet = true;
    for (size_t i = 0; i < count; i++) {
        const hw_guard *guard = &guards[i];
        double first = g[i], second = g[count + i];
        double third = g[2 * count + i], fourth = g[3 * count + i];
        if (guard->unsettled) is_quiet = false;
        if (guard->off) continue;
        if (guard->level > 0 || hw_might_hide_crossing(guard->value, first, second) ||
            hw_might_hide_crossing(second, third, fourth))
            return HW_QUARTERS_UNCLEAR;
        if (!(guard->held_until < INFINITY
                  ? first < 0 && second < 0 && third < 0 && fourth < 0
                  : first >= 0 && second >= 0 && third >= 0 && fourth >= 0))
            is_quiet = false;
    }
    return is_quiet ? HW_QUARTERS_QUIET : HW_QUARTERS_PLAIN;
}

/* Moves the guards to the end of a quiet step. */
static HW_ALWAYS_INLINE void hw_quarters_pass(hw_guard *guards, size_t count, const double *g) {
    for (size_t i = 0; i < count; i++) {
        double depth = guards[i].depth;
        for (size_t k = 0; k < HW_QUARTERS; k++) depth = hw_larger(fabs(g[k * count + i]), depth);
        guards[i].depth = depth;
        guards[i].value = g[(HW_QUARTERS - 1) * count + i];
    }
}

#endif
