/* What is known of a subexpression over a span, and arithmetic on it. */
#ifndef HW_EXPR_BOUND_H
#define HW_EXPR_BOUND_H

#include "expr/operation.h"

#include <float.h>
#include <hywarp/enclosure.h>

/* Both parts hold. The form knows how values move together; the range knows what the form blurs,
 * such as that a square is never negative. A bound is a constant (which may be infinite or NaN),
 * unknown (it may be anything, NaN too), or finite. */
typedef struct {
    hw_enclosure form;
    hw_interval range;
} hw_bound;

static inline double hw_interval_radius(hw_interval range) {
    return range.high / 2 - range.low / 2;
}

static inline double hw_interval_greatest_size(hw_interval range) {
    return -range.low > range.high ? -range.low : range.high;
}

static inline double hw_interval_nearest(hw_interval range, double value) {
    return value < range.low ? range.low : value > range.high ? range.high : value;
}

static inline bool hw_interval_has_zero(hw_interval range) {
    return range.low <= 0 && range.high >= 0;
}

static inline hw_interval hw_interval_spanning(double a, double b) {
    return a < b ? (hw_interval){a, b} : (hw_interval){b, a};
}

static inline hw_interval hw_interval_hull(hw_interval a, hw_interval b) {
    return (hw_interval){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

/* The most that the size of the polynomial can be. */
static inline double hw_form_size(const hw_enclosure *form) {
    const double *terms = form->terms;
    return fabs(terms[0]) + (fabs(terms[1]) + fabs(terms[2])) + (fabs(terms[3]) + fabs(terms[4]));
}

static inline bool hw_form_is_constant(const hw_enclosure *form) {
    const double *terms = form->terms;
    return terms[1] == 0 && terms[2] == 0 && terms[3] == 0 && terms[4] == 0 && form->error == 0;
}

static inline hw_bound hw_bound_constant(double value, double noise) {
    return (hw_bound){{{value}, 0, isfinite(value) && isfinite(noise) ? noise : 0}, {value, value}};
}

static inline hw_bound hw_bound_unknown(void) {
    return (hw_bound){{{0}, INFINITY, 0}, {-INFINITY, INFINITY}};
}

static inline bool hw_bound_is_constant(const hw_bound *x) {
    return !(x->range.low < x->range.high);
}

static inline bool hw_bound_is_unknown(const hw_bound *x) {
    return x->form.error == INFINITY;
}

static inline bool hw_bound_is_finite(const hw_bound *x) {
    return isfinite(x->range.low);
}

static inline bool hw_bound_is_nan(const hw_bound *x) {
    return isnan(x->range.low);
}

/* It leaves `noise` to the caller. */
hw_enclosure hw_form_product(const hw_enclosure *a, const hw_enclosure *b);

hw_bound hw_bound_of(const hw_enclosure *form);
/* Lets each part tighten the other, and adds the rounding of one operation to the noise. */
hw_bound hw_bound_make(hw_enclosure form, hw_interval range);
hw_bound hw_bound_within(hw_interval range, double noise);
/* The image of a function that is monotonic in each argument. */
hw_interval hw_corner_image(double (*function)(double, double), hw_interval a, hw_interval b);
/* How far the result of `op` moves when its operands are off by their noise. */
double hw_noise_at(hw_op op, double a, double a_noise, double b, double b_noise);

/* These accept every kind of bound. */
hw_bound hw_bound_negate(hw_bound x);
hw_bound hw_bound_add(hw_bound a, hw_bound b);
hw_bound hw_bound_subtract(hw_bound a, hw_bound b);
hw_bound hw_bound_multiply(hw_bound a, hw_bound b);

#endif
