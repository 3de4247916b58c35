/* The parabola through three samples, or the straight line where that is of no use. */
#include "lp/estimator.h"

#include <float.h>
#include <stdbool.h>

static double slope_between(hw_guard_sample newer, hw_guard_sample older) {
    return (newer.value - older.value) / (newer.time - older.time);
}

/* Whether the middle sample lies off the chord by more than rounding could explain. */
static bool is_bent(const hw_guard_sample *samples) {
    double chord = samples[0].value + slope_between(samples[0], samples[2]) * samples[1].time;
    double size = fabs(samples[0].value) + fabs(samples[2].value);
    return fabs(samples[1].value - chord) > 8 * DBL_EPSILON * size;
}

/* Where the parabola rises through zero: NaN or negative if it will not. */
static double rising_root(const hw_guard_sample *samples) {
    /* In units of the gap and of the samples' span, so that no square overflows or vanishes. */
    double gap = -samples[0].value;
    double span = -samples[2].time;
    double newer = slope_between(samples[0], samples[1]) * span / gap;
    double bend = newer - slope_between(samples[1], samples[2]) * span / gap;
    double slope = newer - bend * samples[1].time / span;
    double discriminant = slope * slope + 4 * bend;
    if (!(discriminant >= 0)) return NAN;
    /* Each form is free of cancellation on its side. */
    double root = sqrt(discriminant);
    return span * (slope > 0 ? 2 / (slope + root) : (root - slope) / (2 * bend));
}

static double estimate(const hw_guard_sample *samples, size_t count) {
    double root = count >= 3 && samples[0].value < 0 && is_bent(samples) ? rising_root(samples) : 0;
    /* A guard that slows down may well get there although its parabola turns back. */
    return root > 0 ? root : hw_estimator_linear.estimate(samples, count);
}

const hw_estimator hw_estimator_quadratic = {.sample_count = 3, .estimate = estimate};
