/* The straight line through two samples. */
#include "lp/estimator.h"

static double estimate(const hw_guard_sample *samples, size_t count) {
    if (count < 2 || samples[0].value <= samples[1].value) return INFINITY;
    return samples[0].value * samples[1].time / (samples[0].value - samples[1].value);
}

const hw_estimator hw_estimator_linear = {.sample_count = 2, .estimate = estimate};
