#include "cli/report/series.h"

#include "support/grow.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static double start_of(const series *points, double time) {
    if (points->width == 0) return time;
    double start = floor(time / points->width) * points->width;
    return isfinite(start) ? start : time;
}

/* Of equal values the first is the low and the last the high, so a flat line keeps its ends. */
static void merge(bucket *into, const bucket *from) {
    if (from->first_time < into->first_time) into->first_time = from->first_time;
    if (from->last_time > into->last_time) into->last_time = from->last_time;
    into->count += from->count;
    if (from->finite_count == 0) return;
    if (into->finite_count == 0 || from->low.value < into->low.value ||
        (from->low.value == into->low.value && from->low.time < into->low.time))
        into->low = from->low;
    if (into->finite_count == 0 || from->high.value > into->high.value ||
        (from->high.value == into->high.value && from->high.time > into->high.time))
        into->high = from->high;
    into->weight += from->weight;
    into->finite_count += from->finite_count;
}

static double next_width(const series *points) {
    if (points->width > 0) return 2 * points->width;
    double share = points->buckets[points->count - 1].start / points->limit -
                   points->buckets[0].start / points->limit;
    return ldexp(1, ilogb(fmax(share, DBL_MIN)));
}

static void coarsen(series *points) {
    points->width = next_width(points);
    size_t kept = 0;
    for (size_t i = 0; i < points->count; i++) {
        bucket next = points->buckets[i];
        next.start = start_of(points, next.start);
        if (kept > 0 && points->buckets[kept - 1].start == next.start)
            merge(&points->buckets[kept - 1], &next);
        else
            points->buckets[kept++] = next;
    }
    points->count = kept;
}

void series_reduce(series *points, size_t most) {
    while (points->count > most) coarsen(points);
}

/* The first bucket that starts no earlier. Rows in the order of time need no search. */
static size_t place_of(const series *points, double start) {
    size_t low = 0, high = points->count;
    if (high > 0 && points->buckets[high - 1].start <= start) low = high - 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (points->buckets[middle].start < start)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool series_add(series *points, series_point point, double weight, size_t tag) {
    bool finite = isfinite(point.value);
    if (!finite) point.value = NAN;
    bucket one = {.start = start_of(points, point.time),
                  .first_time = point.time,
                  .last_time = point.time,
                  .low = point,
                  .high = point,
                  .weight = finite ? weight : 0,
                  .count = 1,
                  .finite_count = finite,
                  .tag = tag};
    size_t place = place_of(points, one.start);
    if (place < points->count && points->buckets[place].start == one.start) {
        merge(&points->buckets[place], &one);
        return true;
    }
    if (!HW_RESERVE(points->buckets, points->capacity, points->count + 1)) return false;
    memmove(&points->buckets[place + 1], &points->buckets[place],
            (points->count++ - place) * sizeof one);
    points->buckets[place] = one;
    series_reduce(points, points->limit);
    return true;
}

const bucket *series_bucket_at(const series *points, double time) {
    double start = start_of(points, time);
    size_t place = place_of(points, start);
    bool exists = place < points->count && points->buckets[place].start == start;
    return exists ? &points->buckets[place] : NULL;
}

void series_free(series *points) {
    free(points->buckets);
}
