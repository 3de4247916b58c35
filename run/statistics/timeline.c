#include "run/statistics/timeline.h"

#include "support/resident.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS = 256, FEWEST_ROWS = 8, ROWS_OF_ALL_RANKS = 8192 };

#define FIRST_INTERVAL 400e-6

const char *const hw_moment_columns[] = {"rank",
                                         "seconds",
                                         "gvt",
                                         "clock",
                                         "events",
                                         "events_rolled_back",
                                         "primary_rollbacks",
                                         "secondary_rollbacks",
                                         "anti_messages",
                                         "anti_messages_spared",
                                         "solver_steps",
                                         "solver_steps_discarded",
                                         "estimated_state_events",
                                         "early_state_events",
                                         "mean_estimate_error",
                                         "history_bytes",
                                         "rss_bytes",
                                         NULL};

enum { FIRST_ACTIVITY = sizeof hw_moment_columns / sizeof *hw_moment_columns - 1 };
_Static_assert(FIRST_ACTIVITY + HW_ACTIVITIES == HW_MOMENT_COLUMNS, "the count must follow");

hw_moment hw_moment_of(const hw_type_list *types, const hw_kernel *kernel, double seconds) {
    hw_counts counts = hw_counts_of_rank(types, kernel);
    const double *of = counts.of;
    hw_moment moment = {{kernel->rank, seconds, kernel->gvt.time, kernel->now.time,
                         of[HW_COUNT_EVENTS], of[HW_COUNT_UNDONE], of[HW_COUNT_PRIMARY],
                         of[HW_COUNT_SECONDARY], of[HW_COUNT_ANTI_MESSAGES], of[HW_COUNT_SPARED],
                         of[HW_COUNT_STEPS], of[HW_COUNT_DISCARDED_STEPS], of[HW_COUNT_ESTIMATED],
                         of[HW_COUNT_EARLY],
                         hw_counts_ratio(&counts, HW_COUNT_ERROR_SUM, HW_COUNT_ESTIMATED, 0),
                         (double)kernel->history.bytes, (double)hw_resident_bytes()}};
    memcpy(&moment.of[FIRST_ACTIVITY], &of[HW_COUNT_SECONDS], HW_ACTIVITIES * sizeof *of);
    return moment;
}

bool hw_timeline_open(hw_timeline *timeline, int ranks) {
    size_t capacity = MOST_ROWS;
    while (capacity > FEWEST_ROWS && capacity * (size_t)ranks > ROWS_OF_ALL_RANKS) capacity /= 2;
    *timeline = (hw_timeline){malloc(capacity * sizeof(hw_moment)), 0, capacity, FIRST_INTERVAL};
    return timeline->rows != NULL;
}

static void thin_out(hw_timeline *timeline) {
    timeline->count /= 2;
    for (size_t i = 1; i < timeline->count; i++) timeline->rows[i] = timeline->rows[2 * i];
    /* Where looks came later than they were wanted, the rows are further apart already. */
    double spacing = timeline->rows[timeline->count - 1].of[HW_AT_SECONDS] / timeline->count;
    timeline->interval = fmax(2 * timeline->interval, spacing);
}

void hw_timeline_add(hw_timeline *timeline, const hw_moment *moment) {
    if (timeline->count == timeline->capacity) thin_out(timeline);
    timeline->rows[timeline->count++] = *moment;
}
