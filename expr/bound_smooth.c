#include "expr/bound_smooth.h"

enum { ORDER = HW_ENCLOSURE_TERMS, MOST_FACTORS = 16 };

/* A function's argument is centre + reach w, where w is at most 1 in size. A series is an enclosure
 * of the function in w; scaling it so keeps the terms from overflowing. */
typedef struct {
    hw_interval range;
    double centre;
    double reach;
} argument;

static argument argument_of(const hw_bound *x) {
    double centre = hw_interval_nearest(x->range, x->form.terms[0]);
    return (argument){x->range, centre, fmax(centre - x->range.low, x->range.high - centre)};
}

/* For a function whose derivatives alternate between `odd` and `even`, gaining a factor `rate` with
 * each order and a factor `turn` with every second one. */
static hw_enclosure cyclic_series(double even, double odd, double turn, double rate,
                                  double greatest) {
    hw_enclosure series = {{even}, 0, 0};
    double scale = 1;
    for (int k = 1; k < ORDER; k++) {
        scale *= (k % 2 ? rate : rate * turn) / k;
        series.terms[k] = scale * (k % 2 ? odd : even);
    }
    series.error = fabs(scale) * rate / ORDER * greatest;
    return series;
}

static double fifth_power(double x) {
    return x * x * x * x * x;
}

/* `ends` are the values at the ends of the range. */
static hw_enclosure power_series(argument at, double exponent, double value, const double *ends) {
    if (hw_interval_has_zero(at.range)) return hw_bound_unknown().form;
    hw_enclosure series = {{value}, 0, 0};
    double binomial = exponent;
    for (int k = 1; k < ORDER; k++) {
        series.terms[k] = series.terms[k - 1] * (at.reach / at.centre) * (exponent - k + 1) / k;
        binomial *= (exponent - k) / (k + 1);
    }
    double at_low = fabs(ends[0] * fifth_power(at.reach / at.range.low));
    double at_high = fabs(ends[1] * fifth_power(at.reach / at.range.high));
    series.error = isnan(at_low + at_high) ? INFINITY : fabs(binomial) * fmax(at_low, at_high);
    return series;
}

static hw_enclosure log_series(argument at, double shift, double scale, double value) {
    hw_enclosure series = {{value}, 0, 0};
    double term = -scale;
    for (int k = 1; k < ORDER; k++) {
        term *= -at.reach / (at.centre + shift);
        series.terms[k] = term / k;
    }
    series.error = scale * fifth_power(at.reach / (at.range.low + shift)) / ORDER;
    return series;
}

static hw_bound to_power(hw_bound x, double exponent) {
    return hw_bound_power(x, hw_bound_constant(exponent, 0));
}

static hw_bound derivative(hw_op op, hw_bound x) {
    const hw_bound one = hw_bound_constant(1, 0);
    switch (op) {
    case HW_OP_TAN:
        return to_power(hw_bound_function(HW_OP_COS, x), -2);
    case HW_OP_TANH:
        return to_power(hw_bound_function(HW_OP_COSH, x), -2);
    case HW_OP_ASIN:
        return to_power(hw_bound_subtract(one, to_power(x, 2)), -0.5);
    case HW_OP_ACOS:
        return hw_bound_negate(derivative(HW_OP_ASIN, x));
    case HW_OP_ATAN:
        return to_power(hw_bound_add(one, to_power(x, 2)), -1);
    case HW_OP_ASINH:
        return to_power(hw_bound_hypot(one, x), -1);
    case HW_OP_ACOSH:
        return hw_bound_multiply(to_power(hw_bound_subtract(x, one), -0.5),
                                 to_power(hw_bound_add(x, one), -0.5));
    case HW_OP_ATANH:
        return to_power(hw_bound_subtract(one, to_power(x, 2)), -1);
    default:
        return hw_bound_multiply(hw_bound_constant(op == HW_OP_ERF ? M_2_SQRTPI : -M_2_SQRTPI, 0),
                                 hw_bound_function(HW_OP_EXP, hw_bound_negate(to_power(x, 2))));
    }
}

static hw_enclosure integrated_series(hw_op op, argument at, double value) {
    const hw_bound line = {{{at.centre, at.reach}, 0, 0}, at.range};
    hw_enclosure slope = derivative(op, line).form;
    hw_enclosure series = {{value}, 0, 0};
    for (int k = 1; k < ORDER; k++) series.terms[k] = at.reach * slope.terms[k - 1] / k;
    series.error = at.reach * (fabs(slope.terms[ORDER - 1]) / ORDER + slope.error);
    return series;
}

static hw_enclosure series_of(hw_op op, argument at, double value, const double *ends) {
    double c = at.centre;
    double size = hw_interval_greatest_size(at.range);
    switch (op) {
    case HW_OP_SQRT:
        return power_series(at, 0.5, value, ends);
    case HW_OP_CBRT:
        return power_series(at, 1.0 / 3, value, ends);
    case HW_OP_EXP:
        return cyclic_series(value, value, 1, at.reach, ends[1]);
    case HW_OP_EXP2:
        return cyclic_series(value, value, 1, at.reach * M_LN2, ends[1]);
    case HW_OP_EXPM1: {
        hw_enclosure series = cyclic_series(exp(c), exp(c), 1, at.reach, exp(at.range.high));
        series.terms[0] = value;
        return series;
    }
    case HW_OP_LOG:
        return log_series(at, 0, 1, value);
    case HW_OP_LOG2:
        return log_series(at, 0, M_LOG2E, value);
    case HW_OP_LOG10:
        return log_series(at, 0, M_LOG10E, value);
    case HW_OP_LOG1P:
        return log_series(at, 1, 1, value);
    case HW_OP_SIN:
        return cyclic_series(value, cos(c), -1, at.reach, 1);
    case HW_OP_COS:
        return cyclic_series(value, -sin(c), -1, at.reach, 1);
    case HW_OP_SINH:
        return cyclic_series(value, cosh(c), 1, at.reach, cosh(size));
    case HW_OP_COSH:
        return cyclic_series(value, sinh(c), 1, at.reach, sinh(size));
    default:
        return integrated_series(op, at, value);
    }
}

static hw_enclosure substitute(const hw_enclosure *series, argument at, const hw_bound *x) {
    hw_enclosure w = x->form;
    w.terms[0] -= at.centre;
    for (int k = 0; k < ORDER; k++) w.terms[k] /= at.reach;
    w.error /= at.reach;
    hw_enclosure form = hw_enclosure_affine(w, series->terms[ORDER - 1], series->terms[ORDER - 2]);
    for (int k = ORDER - 3; k >= 0; k--) {
        form = hw_form_product(&form, &w);
        form.terms[0] += series->terms[k];
    }
    form.error += series->error;
    double slope = 0;
    for (int k = 1; k < ORDER; k++) slope += k * fabs(series->terms[k]);
    form.noise = slope * (x->form.noise / at.reach);
    return form;
}

/* `op` and `second` name the function for hw_noise_at. */
static hw_bound compose(hw_op op, double second, const hw_enclosure *series, const hw_bound *x,
                        hw_interval image) {
    argument at = argument_of(x);
    hw_enclosure form = substitute(series, at, x);
    double radius = hw_interval_radius(image);
    if (x->form.noise >= at.reach) {
        form.noise = hw_noise_at(op, at.centre, x->form.noise, second, 0);
    } else if (!(form.error <= radius)) {
        /* By the mean slope, or a vast span's noise would pass for the whole of a sine. */
        form.noise = radius * (x->form.noise / at.reach);
    }
    return hw_bound_make(form, image);
}

/* A range narrower than pi has a turning point only if the slope changes sign. */
static hw_interval wave_image(hw_op op, hw_interval range, hw_interval ends) {
    if (range.high - range.low > 3) return (hw_interval){-1, 1};
    double first = op == HW_OP_SIN ? cos(range.low) : -sin(range.low);
    double last = op == HW_OP_SIN ? cos(range.high) : -sin(range.high);
    return (hw_interval){first < 0 && last > 0 ? -1 : ends.low,
                         first > 0 && last < 0 ? 1 : ends.high};
}

static hw_interval image_of(hw_op op, hw_interval range, const double *ends) {
    hw_interval image = hw_interval_spanning(ends[0], ends[1]);
    if (op == HW_OP_SIN || op == HW_OP_COS) return wave_image(op, range, image);
    if (op == HW_OP_COSH && hw_interval_has_zero(range)) image.low = 1;
    if (op == HW_OP_TAN && (range.high - range.low > 3 || cos(range.low) * cos(range.high) < 0)) {
        return hw_bound_unknown().range;
    }
    return image;
}

/* Between its poles the gamma function is convex or concave, so it stays on one side of its chord,
 * and within twice the gap that it leaves in the middle. */
static hw_bound gamma_of(const hw_bound *x, const double *ends) {
    hw_interval range = x->range;
    if (range.low <= 0 && ceil(range.low) <= range.high) return hw_bound_unknown();
    if (range.low > 2 && isinf(ends[0])) return hw_bound_constant(ends[0], 0);
    double radius = hw_interval_radius(range);
    double middle = range.low + radius;
    double value = tgamma(middle);
    hw_enclosure form = hw_enclosure_affine(hw_enclosure_affine(x->form, 1, -middle),
                                            (ends[1] - ends[0]) / 2 / radius, value);
    form.error += fabs(ends[0] / 2 + ends[1] / 2 - value);
    form.noise += 8 * DBL_EPSILON * fabs(value);
    if (x->form.noise >= radius)
        form.noise += hw_noise_at(HW_OP_TGAMMA, middle, x->form.noise, 0, 0);
    return isnan(form.error) ? hw_bound_unknown() : hw_bound_of(&form);
}

hw_bound hw_bound_function(hw_op op, hw_bound x) {
    double (*function)(double) = hw_operation_of(op)->unary;
    if (hw_bound_is_unknown(&x)) return x;
    if (hw_bound_is_constant(&x)) {
        return hw_bound_constant(function(x.range.low),
                                 hw_noise_at(op, x.range.low, x.form.noise, 0, 0));
    }
    const double ends[] = {function(x.range.low), function(x.range.high)};
    if (op == HW_OP_TGAMMA) return gamma_of(&x, ends);
    if (isnan(ends[0]) || isnan(ends[1])) {
        /* Each domain is an interval that is unbounded above or surrounds 0. */
        bool outside =
            isnan(ends[0]) && isnan(ends[1]) && isnan(function(hw_interval_nearest(x.range, 0)));
        return outside ? hw_bound_constant(NAN, 0) : hw_bound_unknown();
    }
    argument at = argument_of(&x);
    hw_enclosure series = series_of(op, at, function(at.centre), ends);
    return compose(op, 0, &series, &x, image_of(op, x.range, ends));
}

static hw_bound repeated_product(const hw_bound *x, int factors, hw_interval image) {
    hw_enclosure form = x->form;
    double size = hw_interval_greatest_size(x->range);
    double noise = factors * x->form.noise;
    for (int i = 1; i < factors; i++) {
        form = hw_form_product(&form, &x->form);
        noise *= size;
    }
    form.noise = noise;
    return hw_bound_make(form, image);
}

static hw_bound fixed_power(const hw_bound *x, double exponent) {
    double (*power)(double, double) = hw_operation_of(HW_OP_POWER)->binary;
    bool whole = exponent == floor(exponent);
    bool has_zero = hw_interval_has_zero(x->range);
    if (!whole && x->range.high < 0) return hw_bound_constant(NAN, 0);
    if ((!whole && x->range.low < 0) || (exponent < 0 && has_zero)) return hw_bound_unknown();
    const double ends[] = {power(x->range.low, exponent), power(x->range.high, exponent)};
    hw_interval image = hw_interval_spanning(ends[0], ends[1]);
    if (has_zero && image.low > 0) image.low = 0;
    if (whole && exponent > 0 && exponent <= MOST_FACTORS) {
        return repeated_product(x, (int)exponent, image);
    }
    argument at = argument_of(x);
    hw_enclosure series = power_series(at, exponent, power(at.centre, exponent), ends);
    return compose(HW_OP_POWER, exponent, &series, x, image);
}

static hw_bound of_constants(hw_op op, const hw_bound *a, const hw_bound *b) {
    return hw_bound_constant(
        hw_operation_of(op)->binary(a->range.low, b->range.low),
        hw_noise_at(op, a->range.low, a->form.noise, b->range.low, b->form.noise));
}

/* `composed` came by a detour that may have overflowed, or left a domain, where `op` does not. */
static hw_bound with_image(hw_op op, hw_bound composed, hw_interval a, hw_interval b) {
    return hw_bound_make(composed.form, hw_corner_image(hw_operation_of(op)->binary, a, b));
}

hw_bound hw_bound_power(hw_bound base, hw_bound exponent) {
    bool fixed = hw_bound_is_constant(&exponent);
    if (fixed && hw_bound_is_constant(&base)) return of_constants(HW_OP_POWER, &base, &exponent);
    if (fixed && exponent.range.low == 0) return hw_bound_constant(1, 0);
    if (hw_bound_is_unknown(&base) || hw_bound_is_unknown(&exponent)) return hw_bound_unknown();
    if (fixed && hw_bound_is_finite(&exponent)) return fixed_power(&base, exponent.range.low);
    if (!(base.range.low >= 0) || hw_bound_is_nan(&exponent)) return hw_bound_unknown();
    hw_bound logarithm = hw_bound_multiply(exponent, hw_bound_function(HW_OP_LOG, base));
    return with_image(HW_OP_POWER, hw_bound_function(HW_OP_EXP, logarithm), base.range,
                      exponent.range);
}

hw_bound hw_bound_divide(hw_bound a, hw_bound b) {
    if (hw_bound_is_constant(&a) && hw_bound_is_constant(&b)) {
        return of_constants(HW_OP_DIVIDE, &a, &b);
    }
    if (hw_bound_is_nan(&a) || hw_bound_is_nan(&b)) return hw_bound_constant(NAN, 0);
    if (hw_bound_is_unknown(&a) || hw_bound_is_unknown(&b)) return hw_bound_unknown();
    if (hw_bound_is_constant(&b)) {
        double inverse = 1 / b.range.low;
        if (b.range.low == 0 && hw_interval_has_zero(a.range)) return hw_bound_unknown();
        hw_bound factor = hw_bound_constant(inverse, b.form.noise * inverse * inverse);
        return with_image(HW_OP_DIVIDE, hw_bound_multiply(a, factor), a.range, b.range);
    }
    if (hw_interval_has_zero(b.range)) return hw_bound_unknown();
    return with_image(HW_OP_DIVIDE, hw_bound_multiply(a, to_power(b, -1)), a.range, b.range);
}

static hw_interval sizes_of(hw_interval range) {
    return (hw_interval){fabs(hw_interval_nearest(range, 0)), hw_interval_greatest_size(range)};
}

hw_bound hw_bound_hypot(hw_bound a, hw_bound b) {
    if (hw_bound_is_constant(&a) && hw_bound_is_constant(&b)) {
        return of_constants(HW_OP_HYPOT, &a, &b);
    }
    if (hw_bound_is_unknown(&a) || hw_bound_is_unknown(&b)) return hw_bound_unknown();
    if (hw_bound_is_nan(&a) || hw_bound_is_nan(&b)) return hw_bound_constant(NAN, 0);
    hw_interval image = hw_corner_image(hypot, sizes_of(a.range), sizes_of(b.range));
    /* Scaled, so that the squares neither overflow nor vanish. */
    hw_bound scale = hw_bound_constant(image.high, 0);
    hw_bound squares = hw_bound_add(to_power(hw_bound_divide(a, scale), 2),
                                    to_power(hw_bound_divide(b, scale), 2));
    hw_enclosure form = hw_bound_multiply(hw_bound_function(HW_OP_SQRT, squares), scale).form;
    form.noise = a.form.noise + b.form.noise + DBL_EPSILON * image.high;
    return hw_bound_make(form, image);
}
