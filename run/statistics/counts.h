/* The raw numbers of a type, a rank or a run, in one form that can be added up and sent. */
#ifndef HW_RUN_STATISTICS_COUNTS_H
#define HW_RUN_STATISTICS_COUNTS_H

#include "run/statistics/types.h"

typedef enum {
    HW_COUNT_EVENTS,
    HW_COUNT_UNDONE,
    HW_COUNT_EXECUTED,
    HW_COUNT_REPLAYED,
    HW_COUNT_SNAPSHOTS,
    HW_COUNT_SNAPSHOT_BYTES,
    HW_COUNT_ROLLBACKS,
    HW_COUNT_PRIMARY,
    HW_COUNT_SECONDARY,
    HW_COUNT_BY_EARLY_EVENT,
    HW_COUNT_FOR_MEMORY,
    HW_COUNT_DEPTH_SUM,
    HW_COUNT_ANTI_MESSAGES,
    HW_COUNT_SPARED,
    HW_COUNT_STEPS,
    HW_COUNT_DISCARDED_STEPS,
    HW_COUNT_UNBOUNDED_STEPS,
    HW_COUNT_GUARD_SAMPLES,
    HW_COUNT_ESTIMATED,
    HW_COUNT_EARLY,
    HW_COUNT_ERROR_SUM,
    HW_COUNT_COMPONENTS,
    HW_COUNT_STATE_BYTES,
    HW_COUNT_RANKS,
    HW_COUNT_RSS_SUM,
    HW_COUNT_BETWEEN_RANKS,
    HW_COUNT_MEMORY_THROTTLES,
    HW_COUNT_RECLAIMED,
    HW_COUNT_SECONDS, /* one for each activity */
    HW_COUNT_DEPTHS = HW_COUNT_SECONDS + HW_ACTIVITIES,

    /* Of these, the whole has the largest of its parts, not their sum. */
    HW_FIRST_MAXIMUM = HW_COUNT_DEPTHS + HW_DEPTH_BINS,
    HW_COUNT_DEEPEST = HW_FIRST_MAXIMUM,
    HW_COUNT_LARGEST_ERROR,
    HW_COUNT_SETUP_SECONDS,
    HW_COUNT_RUN_SECONDS,
    HW_COUNT_FINISH_SECONDS,
    HW_COUNT_START_TIME,
    HW_COUNT_LAST_EVENT_TIME,
    HW_COUNT_CHECKPOINTS,
    HW_COUNT_CHECKPOINT_SECONDS,
    HW_COUNT_GVT_ROUNDS,
    HW_COUNT_PEAK_RSS,
    HW_COUNT_PEAK_HISTORY,
    HW_COUNT_PEAK_SPECULATIVE,
    HW_COUNT_MINUS_LOOKAHEAD, /* its largest is the least lookahead */
    HW_COUNT_KINDS
} hw_count_kind;

typedef struct {
    double of[HW_COUNT_KINDS];
} hw_counts;

/* Its executing seconds are still the stopwatch's estimate. */
hw_counts hw_counts_of_type(const hw_type_entry *entry);
/* All that the kernel and the solvers have counted so far. */
hw_counts hw_counts_of_rank(const hw_type_list *types, const hw_kernel *kernel);

void hw_counts_add(hw_counts *whole, const hw_counts *part);
/* Collective. Makes each rank's counts those of the run. Returns false if MPI failed. */
bool hw_counts_add_ranks(hw_counts *counts, MPI_Comm communicator);

static inline double hw_counts_ratio(const hw_counts *counts, hw_count_kind part,
                                     hw_count_kind whole, double if_none) {
    return counts->of[whole] > 0 ? counts->of[part] / counts->of[whole] : if_none;
}

#endif
