#include "expr/draws.h"

#include "support/random.h"

static double draw_unit(const hw_draw_source *draws) {
    return draws ? draws->uniform(draws->user) : NAN;
}

double hw_draw_uniform(const hw_draw_source *draws, double low, double high) {
    return low + (high - low) * draw_unit(draws);
}

double hw_draw_exponential(const hw_draw_source *draws, double mean) {
    return mean < 0 ? NAN : hw_random_to_exponential(draw_unit(draws), mean);
}

double hw_draw_normal(const hw_draw_source *draws, double mean, double deviation) {
    if (deviation < 0) return NAN;
    double first = draw_unit(draws);
    double second = draw_unit(draws);
    return mean + deviation * hw_random_to_normal(first, second);
}

/* The mean and the deviation are those of the draw, not of its logarithm. */
double hw_draw_lognormal(const hw_draw_source *draws, double mean, double deviation) {
    if (!(mean > 0 && deviation >= 0)) return NAN;
    double variance = log1p(deviation / mean * (deviation / mean));
    return mean * exp(hw_draw_normal(draws, -variance / 2, sqrt(variance)));
}

double hw_draw_triangular(const hw_draw_source *draws, double low, double mode, double high) {
    if (!(low <= mode && mode <= high)) return NAN;
    double width = high - low, place = draw_unit(draws) * width;
    if (place < mode - low) return low + sqrt(place * (mode - low));
    return high - sqrt((width - place) * (high - mode));
}

double hw_draw_weibull(const hw_draw_source *draws, double shape, double scale) {
    return shape > 0 && scale >= 0 ? scale * pow(hw_draw_exponential(draws, 1), 1 / shape) : NAN;
}

/* Marsaglia and Tsang's method, which accepts at least 95% of its tries. */
double hw_draw_gamma(const hw_draw_source *draws, double shape, double scale) {
    if (!(draws && shape > 0 && shape < 1e15 && scale >= 0)) return NAN;
    if (shape < 1) {
        double shrink = pow(1 - draw_unit(draws), 1 / shape);
        return shrink * hw_draw_gamma(draws, shape + 1, scale);
    }
    double base = shape - 1.0 / 3;
    for (;;) {
        double normal = hw_draw_normal(draws, 0, 1), root = 1 + normal / sqrt(9 * base);
        double cube = root * root * root;
        if (cube > 0 &&
            log(1 - draw_unit(draws)) <= normal * normal / 2 + base * (1 - cube + log(cube)))
            return scale * base * cube;
    }
}
