/* One rank's progress against wall time, in bounded memory. */
#ifndef HW_RUN_STATISTICS_TIMELINE_H
#define HW_RUN_STATISTICS_TIMELINE_H

#include "run/statistics/counts.h"

/* The first four columns, and how many there are. */
enum { HW_AT_RANK, HW_AT_SECONDS, HW_AT_GVT, HW_AT_CLOCK, HW_MOMENT_COLUMNS = 17 + HW_ACTIVITIES };

typedef struct {
    double of[HW_MOMENT_COLUMNS];
} hw_moment;

/* Starts as zeros. The owner frees `rows`. */
typedef struct {
    hw_moment *rows;
    size_t count;
    size_t capacity;
    double interval;
} hw_timeline;

/* The names of the columns before the activities, then NULL. */
extern const char *const hw_moment_columns[];

hw_moment hw_moment_of(const hw_type_list *types, const hw_kernel *kernel, double seconds);

/* Returns false without memory. */
bool hw_timeline_open(hw_timeline *timeline, int ranks);
/* A full timeline drops every other row but the first, and doubles its interval. */
void hw_timeline_add(hw_timeline *timeline, const hw_moment *moment);

/* The seconds at which it wants its next row. It must have one already. */
static inline double hw_timeline_due(const hw_timeline *timeline) {
    return timeline->rows[timeline->count - 1].of[HW_AT_SECONDS] + timeline->interval;
}

#endif
