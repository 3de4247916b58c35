#include "synthesis/abstraction/swing.h"

#include "synthesis/abstraction/entries.h"

enum { SAMPLES = 1024, STRIDES = 16 };

/* Shares of a state's range. The solver's own errors mostly damp a swing. */
#define MOST_GROWTH 0.002
#define MOST_SHRINKING 0.02
#define AWAY 0.25
#define BACK 0.1

/* Its multiples fall in step with no period. */
#define GOLDEN 0.6180339887498949

typedef struct {
    hw_bench *bench;
    const double *start;
    size_t size;
    double *x;
} motion;

typedef struct {
    double *least, *greatest;
} box;

static bool measure(const motion *m, double from, double length, box b) {
    for (unsigned k = 0; k < SAMPLES; k++) {
        if (!hw_bench_peek(m->bench, from + length * (k + fmod(k * GOLDEN, 1)) / SAMPLES, m->x))
            return false;
        for (size_t i = 0; i < m->size; i++) {
            b.least[i] = k ? fmin(b.least[i], m->x[i]) : m->x[i];
            b.greatest[i] = k ? fmax(b.greatest[i], m->x[i]) : m->x[i];
        }
    }
    return true;
}

static double noise(box b, size_t i) {
    return hw_negligible(fmax(fabs(b.least[i]), fabs(b.greatest[i])));
}

static bool keeps_its_range(box early, box late, size_t i) {
    double width = early.greatest[i] - early.least[i];
    double up = late.greatest[i] - early.greatest[i], down = early.least[i] - late.least[i];
    return fmax(up, down) <= MOST_GROWTH * width + noise(early, i) &&
           fmin(up, down) >= -MOST_SHRINKING * width - noise(early, i);
}

/* From the start, as the greatest share of a range. NaN if the solver has no answer. */
static double distance_at(const motion *m, box b, double time) {
    if (!hw_bench_peek(m->bench, time, m->x)) return NAN;
    double distance = 0;
    for (size_t i = 0; i < m->size; i++)
        distance = fmax(distance,
                        fabs(m->x[i] - m->start[i]) / (b.greatest[i] - b.least[i] + noise(b, i)));
    return distance;
}

/* One that never quite returns, as with two frequencies, is followed for many swings. */
static double time_to_return(const motion *m, box b, double end) {
    double away = ldexp(end, -30);
    while (away < end && !(distance_at(m, b, away) > AWAY)) away *= 2;
    double time = away;
    for (unsigned k = 0; k < SAMPLES && time < end && distance_at(m, b, time) > BACK; k++)
        time += away / STRIDES;
    return time < end ? time : 0;
}

double hw_swing_period(hw_bench *bench, const double *start, double end, double *scratch) {
    size_t size = bench->part->continuous_count;
    motion m = {bench, start, size};
    m.x = scratch;
    box early = {scratch + size, scratch + 2 * size},
        late = {scratch + 3 * size, scratch + 4 * size};
    /* The first half is left to whatever dies away. */
    if (!measure(&m, end / 2, end / 4, early) || !measure(&m, end * 3 / 4, end / 4, late)) return 0;
    for (size_t i = 0; i < size; i++)
        if (!keeps_its_range(early, late, i)) return 0;
    return time_to_return(&m, early, end);
}
