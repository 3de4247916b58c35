/* Bringing the statistics of the ranks together. */
#include "kernel/gather.h"
#include "run/statistics/figures.h"
#include "run/statistics/statistics.h"
#include "support/resident.h"

#include <stdlib.h>

typedef struct {
    size_t type;
    hw_counts counts;
} share;

static MPI_Comm ranks_of(const hw_statistics *statistics) {
    return statistics->kernel->settings.communicator;
}

static hw_status gather_ranks(hw_statistics *statistics, hw_counts *own) {
    hw_bytes all;
    hw_status status = hw_gather_items(own, sizeof *own, ranks_of(statistics), &all);
    statistics->details.per_rank = (hw_counts *)all.data;
    if (status == HW_OK) statistics->details.rank_count = all.size / sizeof *own;
    return status;
}

/* The stopwatches time only a sample, so they tell no more than each type's part of the time. */
static void scale_seconds(share *shares, size_t count, double seconds) {
    enum { EXECUTING = HW_COUNT_SECONDS + HW_EXECUTING };
    double sampled = 0;
    for (size_t i = 0; i < count; i++) sampled += shares[i].counts.of[EXECUTING];
    for (size_t i = 0; i < count; i++) {
        double *own = &shares[i].counts.of[EXECUTING];
        *own = sampled > 0 ? seconds * (*own / sampled) : seconds / count;
    }
}

static hw_bytes own_shares(const hw_statistics *statistics) {
    const hw_type_list *types = statistics->types;
    share *shares = calloc(types->count, sizeof *shares);
    size_t count = 0;
    for (size_t i = 0; shares && i < types->count; i++)
        if (types->entries[i].components > 0)
            shares[count++] = (share){i, hw_counts_of_type(&types->entries[i])};
    scale_seconds(shares, count, statistics->kernel->counts.seconds[HW_EXECUTING]);
    return (hw_bytes){(char *)shares, count * sizeof *shares};
}

static hw_status gather_types(hw_statistics *statistics) {
    hw_bytes mine = own_shares(statistics), all;
    hw_status status = hw_gather(mine, ranks_of(statistics), &all);
    if (status == HW_OK && all.data) {
        const share *shares = (const share *)all.data;
        hw_counts *sums = calloc(statistics->types->count, sizeof *sums);
        for (size_t i = 0; sums && i < all.size / sizeof *shares; i++)
            hw_counts_add(&sums[shares[i].type], &shares[i].counts);
        statistics->details.per_type = sums;
        if (!sums) status = HW_NO_MEMORY;
    }
    free(mine.data);
    free(all.data);
    return status;
}

static hw_status gather_blame(hw_statistics *statistics) {
    hw_blame *own = &statistics->blame;
    hw_blame_sort(own);
    hw_bytes all;
    hw_status status =
        hw_gather_items(own->pairs, own->count * sizeof *own->pairs, ranks_of(statistics), &all);
    const hw_blame_pair *pairs = (const hw_blame_pair *)all.data;
    for (size_t i = 0; status == HW_OK && i < all.size / sizeof *pairs; i++)
        if (!hw_blame_add(&statistics->details.blame, pairs[i])) status = HW_NO_MEMORY;
    hw_blame_sort(&statistics->details.blame);
    free(all.data);
    return status;
}

static void end_timeline(hw_statistics *statistics, hw_run_times times) {
    if (!statistics->timeline.rows) return;
    hw_moment last =
        hw_moment_of(statistics->types, statistics->kernel, times.ended_at - statistics->origin);
    last.of[HW_AT_GVT] = last.of[HW_AT_CLOCK] = times.end_time;
    hw_timeline_add(&statistics->timeline, &last);
    /* The kernel's last GVT lies beyond the end, and may be infinite. */
    for (size_t i = 0; i < statistics->timeline.count; i++) {
        double *of = statistics->timeline.rows[i].of;
        of[HW_AT_GVT] = fmin(of[HW_AT_GVT], times.end_time);
        if (!isfinite(of[HW_AT_CLOCK])) of[HW_AT_CLOCK] = times.end_time;
    }
}

static hw_status gather_timeline(hw_statistics *statistics) {
    hw_details *details = &statistics->details;
    const hw_timeline *own = &statistics->timeline;
    hw_bytes all;
    hw_status status =
        hw_gather_items(own->rows, own->count * sizeof *own->rows, ranks_of(statistics), &all);
    details->moments = (hw_moment *)all.data;
    if (status == HW_OK) details->moment_count = all.size / sizeof *own->rows;
    hw_trace_write_clocks(&statistics->trace, details->moments, details->moment_count);
    return status;
}

/* Rank 0 may fail by itself, so each part is gathered whatever became of the others. */
static hw_status gather_details(hw_statistics *statistics, hw_counts *own) {
    hw_failure first = {0};
    hw_failure_note(&first, gather_ranks(statistics, own));
    hw_failure_note(&first, gather_types(statistics));
    hw_failure_note(&first, gather_blame(statistics));
    return hw_failure_note(&first, gather_timeline(statistics));
}

/* The kernel books its own time. Before it starts, a traced run waits for the other ranks. */
static void book_the_rest(double *seconds, hw_run_times times) {
    double rest = times.ended_at - times.started_at;
    for (int i = 0; i < HW_ACTIVITIES; i++) rest -= seconds[i];
    seconds[HW_WAITING] += fmax(rest, 0);
}

hw_status hw_statistics_gather(hw_statistics *statistics, hw_run_times times) {
    hw_kernel *kernel = statistics->kernel;
    book_the_rest(kernel->counts.seconds, times);
    hw_type_list_measure(statistics->types, kernel);
    end_timeline(statistics, times);
    hw_counts own = hw_counts_of_rank(statistics->types, kernel);
    own.of[HW_COUNT_SETUP_SECONDS] = times.load_seconds + times.started_at - times.called_at;
    own.of[HW_COUNT_RUN_SECONDS] = times.ended_at - times.started_at;
    own.of[HW_COUNT_FINISH_SECONDS] = times.finished_at - times.ended_at;
    own.of[HW_COUNT_START_TIME] = times.start_time;
    own.of[HW_COUNT_LAST_EVENT_TIME] = times.last_event_time;
    own.of[HW_COUNT_CHECKPOINTS] = statistics->checkpoints;
    own.of[HW_COUNT_CHECKPOINT_SECONDS] = statistics->checkpoint_seconds;
    own.of[HW_COUNT_PEAK_RSS] = own.of[HW_COUNT_RSS_SUM] = (double)hw_peak_resident_bytes();
    statistics->whole = own;
    if (!hw_counts_add_ranks(&statistics->whole, ranks_of(statistics)) ||
        MPI_Allreduce(&kernel->counts.digest, &statistics->digest, 1, MPI_UINT64_T, MPI_SUM,
                      ranks_of(statistics)) != MPI_SUCCESS)
        return HW_SYSTEM_FAILED;
    statistics->scopes = HW_OF_RUN;
    if (kernel->settings.policy.sync == HW_SYNC_CONSERVATIVE)
        statistics->scopes |= HW_OF_CONSERVATIVE_RUN;
    return statistics->types->is_itemised ? gather_details(statistics, &own) : HW_OK;
}

void hw_statistics_close(hw_statistics *statistics) {
    hw_trace_close(&statistics->trace);
    free(statistics->blame.pairs);
    free(statistics->timeline.rows);
    free(statistics->details.per_rank);
    free(statistics->details.per_type);
    free(statistics->details.blame.pairs);
    free(statistics->details.moments);
    *statistics = (hw_statistics){statistics->scopes, statistics->whole, statistics->digest};
}
