#include "run/statistics/figures.h"

#include <stdio.h>
#include <string.h>

enum { OF_ALL = HW_OF_RUN | HW_OF_RANK | HW_OF_TYPE };

static double efficiency(const hw_counts *counts) {
    return hw_counts_ratio(counts, HW_COUNT_EVENTS, HW_COUNT_EXECUTED, 1);
}

static double mean_depth(const hw_counts *counts) {
    return hw_counts_ratio(counts, HW_COUNT_DEPTH_SUM, HW_COUNT_ROLLBACKS, 0);
}

static double mean_error(const hw_counts *counts) {
    return hw_counts_ratio(counts, HW_COUNT_ERROR_SUM, HW_COUNT_ESTIMATED, 0);
}

static double lookahead(const hw_counts *counts) {
    return -counts->of[HW_COUNT_MINUS_LOOKAHEAD];
}

const hw_figure hw_figures[] = {
    {"ranks", HW_OF_RUN, HW_COUNT_RANKS},
    {"setup_seconds", HW_OF_RUN, HW_COUNT_SETUP_SECONDS},
    {"run_seconds", HW_OF_RUN, HW_COUNT_RUN_SECONDS},
    {"finish_seconds", HW_OF_RUN, HW_COUNT_FINISH_SECONDS},
    {"start_time", HW_OF_RUN, HW_COUNT_START_TIME},
    {"last_event_time", HW_OF_RUN, HW_COUNT_LAST_EVENT_TIME},
    {"checkpoints", HW_OF_RUN, HW_COUNT_CHECKPOINTS},
    {"checkpoint_seconds", HW_OF_RUN, HW_COUNT_CHECKPOINT_SECONDS},
    {"gvt_rounds", HW_OF_RUN, HW_COUNT_GVT_ROUNDS},
    {"peak_rss_bytes", HW_OF_RUN | HW_OF_RANK, HW_COUNT_PEAK_RSS},
    {"total_rss_bytes", HW_OF_RUN, HW_COUNT_RSS_SUM},
    {"peak_history_bytes", HW_OF_RUN | HW_OF_RANK, HW_COUNT_PEAK_HISTORY},
    {"peak_speculative_bytes", HW_OF_RUN | HW_OF_RANK, HW_COUNT_PEAK_SPECULATIVE},
    {"memory_throttles", HW_OF_RUN | HW_OF_RANK, HW_COUNT_MEMORY_THROTTLES},
    {"events_reclaimed", HW_OF_RUN | HW_OF_RANK, HW_COUNT_RECLAIMED},
    {"messages_between_ranks", HW_OF_RUN | HW_OF_RANK, HW_COUNT_BETWEEN_RANKS},
    {"lookahead", HW_OF_CONSERVATIVE_RUN, .derive = lookahead},
    {"executing_seconds", HW_OF_TYPE, HW_COUNT_SECONDS + HW_EXECUTING},
    {"components", OF_ALL, HW_COUNT_COMPONENTS},
    {"state_bytes", OF_ALL, HW_COUNT_STATE_BYTES},
    {"events_committed", OF_ALL, HW_COUNT_EVENTS},
    {"events_rolled_back", OF_ALL, HW_COUNT_UNDONE},
    {"efficiency", OF_ALL, .derive = efficiency},
    {"events_replayed", OF_ALL, HW_COUNT_REPLAYED},
    {"snapshots", OF_ALL, HW_COUNT_SNAPSHOTS},
    {"snapshot_bytes", OF_ALL, HW_COUNT_SNAPSHOT_BYTES},
    {"rollbacks", OF_ALL, HW_COUNT_ROLLBACKS},
    {"primary_rollbacks", OF_ALL, HW_COUNT_PRIMARY},
    {"secondary_rollbacks", OF_ALL, HW_COUNT_SECONDARY},
    {"early_event_rollbacks", OF_ALL, HW_COUNT_BY_EARLY_EVENT},
    {"memory_rollbacks", OF_ALL, HW_COUNT_FOR_MEMORY},
    {"mean_rollback_depth", OF_ALL, .derive = mean_depth},
    {"max_rollback_depth", OF_ALL, HW_COUNT_DEEPEST},
    {"anti_messages", OF_ALL, HW_COUNT_ANTI_MESSAGES},
    {"anti_messages_spared", OF_ALL, HW_COUNT_SPARED},
    {"solver_steps", OF_ALL, HW_COUNT_STEPS},
    {"solver_steps_discarded", OF_ALL, HW_COUNT_DISCARDED_STEPS},
    {"unbounded_steps", OF_ALL, HW_COUNT_UNBOUNDED_STEPS},
    {"guard_samples", OF_ALL, HW_COUNT_GUARD_SAMPLES},
    {"estimated_state_events", OF_ALL, HW_COUNT_ESTIMATED},
    {"early_state_events", OF_ALL, HW_COUNT_EARLY},
    {"mean_estimate_error", OF_ALL, .derive = mean_error},
    {"max_estimate_error", OF_ALL, HW_COUNT_LARGEST_ERROR},
    {NULL},
};

const char *const hw_activity_names[HW_ACTIVITIES] = {
    [HW_EXECUTING] = "executing",
    [HW_ROLLING_BACK] = "rolling_back",
    [HW_COMMUNICATING] = "communicating",
    [HW_FOLLOWING_GVT] = "gvt",
    [HW_WRITING] = "writing",
    [HW_WAITING] = "waiting",
};

double hw_figure_value(const hw_figure *figure, const hw_counts *counts) {
    return figure->derive ? figure->derive(counts) : counts->of[figure->count];
}

double hw_figure_named(const hw_counts *counts, unsigned scopes, const char *name) {
    if (!name) return NAN;
    for (const hw_figure *figure = hw_figures; figure->name; figure++)
        if (figure->scopes & scopes && strcmp(figure->name, name) == 0)
            return hw_figure_value(figure, counts);
    char path[32];
    for (int i = 0; i < HW_ACTIVITIES; i++) {
        snprintf(path, sizeof path, "seconds.%s", hw_activity_names[i]);
        if (strcmp(path, name) == 0) return counts->of[HW_COUNT_SECONDS + i];
    }
    for (int i = 0; i < HW_DEPTH_BINS; i++) {
        snprintf(path, sizeof path, "rollback_depths.%d", i);
        if (strcmp(path, name) == 0) return counts->of[HW_COUNT_DEPTHS + i];
    }
    return NAN;
}
