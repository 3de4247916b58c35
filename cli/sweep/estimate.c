#include "cli/sweep/estimate.h"

#include <math.h>

#define CONFIDENCE 0.95
#define NORMAL_QUANTILE 1.959963984540054

enum { MOST_FOR_SERIES = 1000, HALVINGS = 64 };

/* The chance that |t| < sqrt(freedom) tan(angle), which is a finite series in the cosine. */
static double central_chance(size_t freedom, double angle) {
    double cosine = cos(angle), term = freedom % 2 ? cosine : 1, sum = 0;
    for (size_t power = freedom % 2; power + 2 <= freedom; power += 2) {
        sum += term;
        term *= cosine * cosine * (double)(power + 1) / (double)(power + 2);
    }
    return freedom % 2 ? (angle + sin(angle) * sum) / M_PI_2 : sin(angle) * sum;
}

/* Fisher's expansion around the normal quantile. */
static double expanded_quantile(double freedom) {
    double z = NORMAL_QUANTILE, square = z * z;
    double first = (square + 1) / 4;
    double second = ((5 * square + 16) * square + 3) / 96;
    double third = (((3 * square + 19) * square + 17) * square - 15) / 384;
    double fourth =
        ((((79 * square + 776) * square + 1482) * square - 1920) * square - 945) / 92160;
    return z * (1 + (first + (second + (third + fourth / freedom) / freedom) / freedom) / freedom);
}

double student_quantile(size_t freedom) {
    if (freedom > MOST_FOR_SERIES) return expanded_quantile((double)freedom);
    double below = 0, above = M_PI_2;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (below + above) / 2;
        *(central_chance(freedom, middle) < CONFIDENCE ? &below : &above) = middle;
    }
    return sqrt((double)freedom) * tan(above);
}

/* Welford's update, which loses no digits to a large mean. */
void sample_add(running_sample *sample, double value) {
    if (!isfinite(value)) return;
    long double distance = value - sample->mean;
    sample->count++;
    sample->sum += value;
    sample->mean += distance / sample->count;
    sample->squares += distance * (value - sample->mean);
}

mean_estimate sample_estimate(const running_sample *sample, quantile_memo *memo) {
    size_t count = sample->count;
    if (count == 0) return (mean_estimate){0, NAN, NAN, NAN, NAN};
    /* The running mean is exact for equal values, and the sum for whole ones. */
    double mean = (double)(sample->squares == 0 ? sample->mean : sample->sum / count);
    if (count == 1) return (mean_estimate){1, mean, NAN, NAN, NAN};
    if (memo->freedom != count - 1) *memo = (quantile_memo){count - 1, student_quantile(count - 1)};
    double sd = (double)sqrtl(sample->squares / (count - 1));
    double half_width = memo->quantile * (sd / sqrt((double)count));
    return (mean_estimate){count, mean, sd, mean - half_width, mean + half_width};
}
