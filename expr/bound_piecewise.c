#include "expr/bound_piecewise.h"

#include "expr/bound_smooth.h"

static bool both_constant(const hw_bound *a, const hw_bound *b) {
    return hw_bound_is_constant(a) && hw_bound_is_constant(b);
}

static hw_interval middle_of(const hw_bound *x) {
    double middle = hw_interval_nearest(x->range, x->form.terms[0]);
    return (hw_interval){middle, middle};
}

/* The range by which the sign of `x` is decided. */
static hw_interval deciding_range(const hw_bound *x) {
    return hw_interval_greatest_size(x->range) <= x->form.noise ? middle_of(x) : x->range;
}

hw_bound hw_bound_test(hw_op op, hw_bound x) {
    double (*compare)(double, double) = hw_operation_of(op)->binary;
    hw_interval range = deciding_range(&x);
    double truth = compare(range.low, 0);
    bool decided =
        compare(range.high, 0) == truth && compare(hw_interval_nearest(range, 0), 0) == truth;
    return decided ? hw_bound_constant(truth, 0) : hw_bound_within((hw_interval){0, 1}, 0);
}

hw_bound hw_bound_compare(hw_op op, hw_bound a, hw_bound b) {
    if (!both_constant(&a, &b)) return hw_bound_test(op, hw_bound_subtract(a, b));
    return hw_bound_constant(hw_operation_of(op)->binary(a.range.low, b.range.low), 0);
}

hw_bound hw_bound_hull(hw_bound a, hw_bound b) {
    if (hw_bound_is_nan(&a) || hw_bound_is_nan(&b)) return hw_bound_unknown();
    return hw_bound_within(hw_interval_hull(a.range, b.range), fmax(a.form.noise, b.form.noise));
}

/* `form`, less anything from 0 to `amount`. */
static hw_enclosure lowered(hw_enclosure form, double amount) {
    form.terms[0] -= amount / 2;
    form.error += amount / 2;
    return form;
}

/* The noise of a vast operand comes from values that clipping it to `range` removes. */
static double noise_within(const hw_bound *x, hw_interval range) {
    double kept = hw_interval_greatest_size(range) / hw_interval_greatest_size(x->range);
    return x->form.error > hw_interval_radius(range) && kept < 1 ? kept * x->form.noise
                                                                 : x->form.noise;
}

hw_bound hw_bound_min(hw_bound a, hw_bound b) {
    if (hw_bound_is_nan(&a) || hw_bound_is_nan(&b)) return hw_bound_constant(NAN, 0);
    if (hw_bound_is_unknown(&a) || hw_bound_is_unknown(&b)) return hw_bound_unknown();
    if (a.range.high <= b.range.low) return a;
    if (b.range.high <= a.range.low) return b;
    hw_bound difference = hw_bound_subtract(a, b);
    hw_interval excess = deciding_range(&difference);
    hw_enclosure form = excess.high <= 0            ? a.form
                        : excess.low >= 0           ? b.form
                        : excess.high < -excess.low ? lowered(a.form, excess.high)
                                                    : lowered(b.form, -excess.low);
    hw_interval range = {fmin(a.range.low, b.range.low), fmin(a.range.high, b.range.high)};
    form.noise = fmax(noise_within(&a, range), noise_within(&b, range));
    return hw_bound_make(form, range);
}

hw_bound hw_bound_max(hw_bound a, hw_bound b) {
    return hw_bound_negate(hw_bound_min(hw_bound_negate(a), hw_bound_negate(b)));
}

hw_bound hw_bound_abs(hw_bound x) {
    if (hw_bound_is_constant(&x)) return hw_bound_constant(fabs(x.range.low), x.form.noise);
    hw_bound size = hw_bound_max(x, hw_bound_negate(x));
    if (hw_bound_is_unknown(&size) || size.range.low >= 0) return size;
    return hw_bound_make(size.form, (hw_interval){0, fmax(size.range.high, 0)});
}

/* The sign bit as 1 or -1, or 0 if it may be either. A moving 0 may be -0. */
static int sign_bit(const hw_bound *x) {
    hw_interval range = deciding_range(x);
    if (range.low == range.high) return signbit(range.low) ? -1 : 1;
    return (range.low > 0) - (range.high < 0);
}

hw_bound hw_bound_copysign(hw_bound size, hw_bound sign) {
    size = hw_bound_abs(size);
    int side = sign_bit(&sign);
    if (side == 0) return hw_bound_hull(size, hw_bound_negate(size));
    return side > 0 ? size : hw_bound_negate(size);
}

static hw_bound slope_angle(hw_bound rise, hw_bound run) {
    return hw_bound_function(HW_OP_ATAN, hw_bound_divide(rise, run));
}

hw_bound hw_bound_atan2(hw_bound y, hw_bound x) {
    if (hw_bound_is_nan(&y) || hw_bound_is_nan(&x)) return hw_bound_constant(NAN, 0);
    if (hw_bound_is_unknown(&y) || hw_bound_is_unknown(&x)) return hw_bound_unknown();
    if (both_constant(&y, &x)) {
        double noise = (y.form.noise + x.form.noise) / hypot(y.range.low, x.range.low);
        return hw_bound_constant(atan2(y.range.low, x.range.low), fmin(noise, M_PI));
    }
    int side = sign_bit(&y);
    if (fabs(hw_interval_nearest(y.range, 0)) > fabs(hw_interval_nearest(x.range, 0))) {
        return hw_bound_subtract(hw_bound_constant(side * M_PI_2, 0), slope_angle(x, y));
    }
    if (x.range.low > 0) return slope_angle(y, x);
    if (x.range.high < 0 && side != 0) {
        return hw_bound_add(hw_bound_constant(side * M_PI, 0), slope_angle(y, x));
    }
    return hw_bound_within((hw_interval){-M_PI, M_PI}, 0);
}

hw_bound hw_bound_step(hw_op op, hw_bound x) {
    double (*step)(double) = hw_operation_of(op)->unary;
    if (hw_bound_is_unknown(&x)) return x;
    if (hw_bound_is_constant(&x)) return hw_bound_constant(step(x.range.low), 0);
    hw_interval range = op == HW_OP_SIGN                             ? deciding_range(&x)
                        : x.range.high - x.range.low <= x.form.noise ? middle_of(&x)
                                                                     : x.range;
    hw_interval image = {step(range.low), step(range.high)};
    if (op == HW_OP_SIGN) return hw_bound_within(image, 0);
    if (image.high - image.low <= 2) return hw_bound_within(image, floor(x.form.noise));
    /* Over many steps the staircase follows its argument. */
    x.form.terms[0] += op == HW_OP_FLOOR ? -0.5 : op == HW_OP_CEIL ? 0.5 : 0;
    x.form.error += op == HW_OP_TRUNC ? 1 : 0.5;
    return hw_bound_make(x.form, image);
}

static hw_interval rest_range(hw_op op, hw_interval a, hw_interval b) {
    double size = hw_interval_greatest_size(b);
    if (op == HW_OP_REMAINDER) return (hw_interval){-size / 2, size / 2};
    hw_interval signs = op == HW_OP_MODULO ? b : a;
    return (hw_interval){signs.low < 0 ? -size : 0, signs.high > 0 ? size : 0};
}

hw_bound hw_bound_rest(hw_op op, hw_bound a, hw_bound b) {
    if (both_constant(&a, &b)) {
        double rest = hw_operation_of(op)->binary(a.range.low, b.range.low);
        double noise = a.form.noise + fabs(a.range.low / b.range.low) * b.form.noise;
        return hw_bound_constant(rest, fmin(noise, fabs(b.range.low)));
    }
    if (!hw_bound_is_finite(&a) || !hw_bound_is_finite(&b) || hw_interval_has_zero(b.range)) {
        return hw_bound_unknown();
    }
    hw_op rounding = op == HW_OP_MODULO ? HW_OP_FLOOR : op == HW_OP_FMOD ? HW_OP_TRUNC : HW_OP_RINT;
    hw_bound turns = hw_bound_step(rounding, hw_bound_divide(a, b));
    hw_interval range = rest_range(op, a.range, b.range);
    if (!hw_bound_is_constant(&turns)) return hw_bound_within(range, 0);
    /* The operation itself is exact, while the quotient may have been rounded across a jump. */
    double dividend = middle_of(&a).low;
    double divisor = middle_of(&b).low;
    double rest = hw_operation_of(op)->binary(dividend, divisor);
    turns = hw_bound_constant(rint((dividend - rest) / divisor), turns.form.noise);
    hw_enclosure form = hw_bound_subtract(a, hw_bound_multiply(turns, b)).form;
    /* Not capped by `range`, which is a point for a dividend that is 0 but for its noise. */
    form.noise = fmin(form.noise, hw_interval_greatest_size(b.range));
    return hw_bound_make(form, range);
}

hw_bound hw_bound_strict(hw_bound x) {
    double (*strict)(double) = hw_operation_of(HW_OP_STRICT)->unary;
    if (hw_bound_is_constant(&x)) return hw_bound_constant(strict(x.range.low), x.form.noise);
    if (x.range.low == 0) x.range.low = strict(0);
    return x;
}

/* 1 if the guard holds throughout, -1 if it fails throughout, and otherwise 0. */
static int verdict(const hw_bound *guard) {
    hw_interval range = deciding_range(guard);
    return (range.low >= 0) - (range.high < 0);
}

hw_bound hw_bound_join(hw_op op, hw_bound a, hw_bound b) {
    int deciding = op == HW_OP_BOTH ? -1 : 1;
    int first = verdict(&a);
    int second = verdict(&b);
    if (first == deciding && second == deciding) {
        /* A side that is only noise would leave the caller in doubt. */
        return hw_interval_greatest_size(a.range) <= a.form.noise ? b : a;
    }
    if (first == deciding || second == -deciding) return a;
    if (second == deciding || first == -deciding) return b;
    if (!hw_bound_is_finite(&a) || !hw_bound_is_finite(&b)) return hw_bound_unknown();
    hw_bound joined = op == HW_OP_BOTH ? hw_bound_min(a, b) : hw_bound_max(a, b);
    /* The sides may have different units, and the noise of one must not drown the other. */
    joined.form.noise = fmin(a.form.noise, b.form.noise);
    return joined;
}
