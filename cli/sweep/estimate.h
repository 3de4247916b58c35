/* The mean of a sample, with its 95% confidence interval. */
#ifndef HW_CLI_SWEEP_ESTIMATE_H
#define HW_CLI_SWEEP_ESTIMATE_H

#include <stddef.h>

/* Starts as zeros. The wide type keeps squares from overflowing, and a sum of tenths round. */
typedef struct {
    size_t count;
    long double sum;
    long double mean;
    long double squares; /* of the distances from the mean */
} running_sample;

/* What a sample is too small for is NaN. */
typedef struct {
    size_t count;
    double mean, sd, low, high;
} mean_estimate;

/* Starts as zeros. Most samples of a sweep have the same size, and so the same quantile. */
typedef struct {
    size_t freedom;
    double quantile;
} quantile_memo;

/* Leaves out a value that is not finite. */
void sample_add(running_sample *sample, double value);
mean_estimate sample_estimate(const running_sample *sample, quantile_memo *memo);

/* The 97.5% quantile of Student's t with 1 or more degrees of freedom. */
double student_quantile(size_t freedom);

#endif
