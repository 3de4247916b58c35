/* How a run went: kept on each rank while it runs, and brought together at its end. */
#ifndef HW_RUN_STATISTICS_STATISTICS_H
#define HW_RUN_STATISTICS_STATISTICS_H

#include "run/options.h"
#include "run/statistics/blame.h"
#include "run/statistics/trace.h"

/* What only stats.json needs, on rank 0. */
typedef struct {
    hw_counts *per_rank;
    size_t rank_count;
    hw_counts *per_type; /* as in the list of types */
    hw_blame blame;
    hw_moment *moments; /* by rank, then by time */
    size_t moment_count;
} hw_details;

/* Starts as zeros. */
typedef struct {
    /* These outlast the run. */
    unsigned scopes; /* of the figures that the whole run has; 0 until they are gathered */
    hw_counts whole;
    uint64_t digest;

    hw_type_list *types;
    hw_kernel *kernel;
    double origin; /* the wall time from which the timeline and the trace count */
    hw_blame blame;
    double checkpoints;
    double checkpoint_seconds;
    hw_timeline timeline;
    hw_trace trace;
    hw_details details;
} hw_statistics;

/* Has the kernel report to the statistics of the run that is its `user`. */
void hw_statistics_observe(hw_run *run, hw_kernel_settings *settings);
/* Collective, just before the first event. A failure goes to the kernel. */
void hw_statistics_start(hw_run *run);

typedef struct {
    double load_seconds;
    double called_at; /* wall times */
    double started_at;
    double ended_at;
    double finished_at;
    double start_time; /* model times */
    double last_event_time;
    double end_time;
} hw_run_times;

/* Collective. The details are gathered only if the types are itemised. */
hw_status hw_statistics_gather(hw_statistics *statistics, hw_run_times times);
/* Writes stats.json, on rank 0. */
void hw_statistics_write(const hw_statistics *statistics, const hw_options *options,
                         hw_files *files);
void hw_statistics_close(hw_statistics *statistics);

#endif
