#include "expr/bound.h"

hw_enclosure hw_form_product(const hw_enclosure *a, const hw_enclosure *b) {
    double terms[2 * HW_ENCLOSURE_TERMS - 1] = {0};
    for (int i = 0; i < HW_ENCLOSURE_TERMS; i++) {
        for (int j = 0; j < HW_ENCLOSURE_TERMS; j++) terms[i + j] += a->terms[i] * b->terms[j];
    }
    hw_enclosure product = {.error = a->error * (hw_form_size(b) + b->error) +
                                     b->error * hw_form_size(a)};
    for (int i = 0; i < HW_ENCLOSURE_TERMS; i++) product.terms[i] = terms[i];
    for (int i = HW_ENCLOSURE_TERMS; i < 2 * HW_ENCLOSURE_TERMS - 1; i++)
        product.error += fabs(terms[i]);
    return product;
}

hw_bound hw_bound_of(const hw_enclosure *form) {
    if (hw_form_is_constant(form)) return hw_bound_constant(form->terms[0], form->noise);
    double size = hw_form_size(form) + form->error;
    if (!(size + form->noise < INFINITY)) return hw_bound_unknown();
    hw_bound x = {*form, hw_enclosure_interval(form)};
    if (x.form.noise < DBL_EPSILON * size) x.form.noise = DBL_EPSILON * size;
    return hw_bound_is_constant(&x) ? hw_bound_constant(x.range.low, x.form.noise) : x;
}

hw_bound hw_bound_within(hw_interval range, double noise) {
    if (range.low == range.high) return hw_bound_constant(range.low, noise);
    if (!isfinite(range.low) || !isfinite(range.high)) return hw_bound_unknown();
    hw_bound x = {hw_enclosure_between(range.low, range.high), range};
    x.form.noise = isfinite(noise) ? noise : 0;
    return x;
}

hw_bound hw_bound_make(hw_enclosure form, hw_interval range) {
    double size = hw_form_size(&form) + form.error;
    double rounding = DBL_EPSILON * hw_interval_greatest_size(range);
    bool usable = size + form.noise + rounding < INFINITY && range.low < range.high;
    if (!usable || form.error > hw_interval_radius(range) + rounding) {
        return hw_bound_within(range, form.noise + rounding);
    }
    /* The margin keeps the small end of a vast range from being rounded away. */
    hw_interval own = hw_enclosure_interval(&form);
    double margin = hw_form_is_constant(&form) ? 0 : 2 * DBL_EPSILON * size;
    range = (hw_interval){hw_interval_nearest(range, own.low - margin),
                          hw_interval_nearest(range, own.high + margin)};
    form.noise += DBL_EPSILON * hw_interval_greatest_size(range);
    if (range.low == range.high) return hw_bound_constant(range.low, form.noise);
    return (hw_bound){form, range};
}

hw_interval hw_corner_image(double (*function)(double, double), hw_interval a, hw_interval b) {
    return hw_interval_hull(
        hw_interval_spanning(function(a.low, b.low), function(a.low, b.high)),
        hw_interval_spanning(function(a.high, b.low), function(a.high, b.high)));
}

static double value_at(const hw_operation *operation, double a, double b) {
    return operation->unary ? operation->unary(a) : operation->binary(a, b);
}

/* A neighbour outside the domain says nothing. */
static double farther(double value, double first, double second) {
    return fmax(isfinite(first) ? fabs(first - value) : 0,
                isfinite(second) ? fabs(second - value) : 0);
}

double hw_noise_at(hw_op op, double a, double a_noise, double b, double b_noise) {
    if (a_noise == 0 && b_noise == 0) return 0;
    const hw_operation *f = hw_operation_of(op);
    double value = value_at(f, a, b);
    double noise = DBL_EPSILON * fabs(value);
    if (a_noise > 0) {
        noise += farther(value, value_at(f, a - a_noise, b), value_at(f, a + a_noise, b));
    }
    if (b_noise > 0) {
        noise += farther(value, value_at(f, a, b - b_noise), value_at(f, a, b + b_noise));
    }
    return noise;
}

hw_bound hw_bound_negate(hw_bound x) {
    for (int i = 0; i < HW_ENCLOSURE_TERMS; i++) x.form.terms[i] = -x.form.terms[i];
    x.range = (hw_interval){-x.range.high, -x.range.low};
    return x;
}

hw_bound hw_bound_add(hw_bound a, hw_bound b) {
    if (hw_bound_is_nan(&a) || hw_bound_is_nan(&b)) return hw_bound_constant(NAN, 0);
    if (hw_bound_is_unknown(&a) || hw_bound_is_unknown(&b)) return hw_bound_unknown();
    hw_enclosure sum = {.error = a.form.error + b.form.error, .noise = a.form.noise + b.form.noise};
    for (int i = 0; i < HW_ENCLOSURE_TERMS; i++) sum.terms[i] = a.form.terms[i] + b.form.terms[i];
    return hw_bound_make(sum,
                         (hw_interval){a.range.low + b.range.low, a.range.high + b.range.high});
}

hw_bound hw_bound_subtract(hw_bound a, hw_bound b) {
    return hw_bound_add(a, hw_bound_negate(b));
}

static double times(double a, double b) {
    return a * b;
}

hw_bound hw_bound_multiply(hw_bound a, hw_bound b) {
    if (hw_bound_is_unknown(&a) || hw_bound_is_unknown(&b)) return hw_bound_unknown();
    bool finite = hw_bound_is_finite(&a) && hw_bound_is_finite(&b);
    if (!finite && (hw_interval_has_zero(a.range) || hw_interval_has_zero(b.range))) {
        return hw_bound_unknown();
    }
    hw_enclosure product = hw_bound_is_constant(&a)   ? hw_enclosure_affine(b.form, a.range.low, 0)
                           : hw_bound_is_constant(&b) ? hw_enclosure_affine(a.form, b.range.low, 0)
                                                      : hw_form_product(&a.form, &b.form);
    product.noise = a.form.noise * hw_interval_greatest_size(b.range) +
                    b.form.noise * hw_interval_greatest_size(a.range);
    return hw_bound_make(product, hw_corner_image(times, a.range, b.range));
}
