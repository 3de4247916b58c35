/* Any number of points, reduced to a bounded number of buckets that keep their extremes. */
#ifndef HW_CLI_REPORT_SERIES_H
#define HW_CLI_REPORT_SERIES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double time, value;
} series_point;

typedef struct {
    double start;
    double first_time, last_time;
    series_point low, high; /* of the finite values; NaN without any */
    double weight;          /* the sum over the finite values */
    size_t count, finite_count;
    size_t tag; /* of any one of its points */
} bucket;

/* Start with `limit` alone. Up to so many instants have a bucket each. Beyond that, buckets have
 * the width of a power of two, and only those with a point exist. */
typedef struct {
    size_t limit;
    bucket *buckets; /* in the order of time */
    size_t count, capacity;
    double width;
} series;

/* The time is finite; points may come in any order. Returns false without memory. */
bool series_add(series *points, series_point point, double weight, size_t tag);
/* Leaves at most so many buckets; `most` is at least 2. */
void series_reduce(series *points, size_t most);
/* NULL if there is none. */
const bucket *series_bucket_at(const series *points, double time);
void series_free(series *points);

#endif
