#include "run/statistics.h"

#include <sys/resource.h>

static double peak_rss_bytes(void) {
    struct rusage usage;
    return getrusage(RUSAGE_SELF, &usage) == 0 ? 1024.0 * (double)usage.ru_maxrss : 0;
}

hw_status hw_statistics_gather(hw_statistics *statistics, const hw_context *context,
                               double setup_seconds, double run_seconds) {
    const hw_kernel *kernel = &context->kernel;
    const hw_kernel_counts *counts = &kernel->counts;
    enum { MAXIMA = 5 }; /* these come first; the rest are sums */
    const hw_named_number own[] = {
        {"ranks", kernel->ranks},
        {"setup_seconds", setup_seconds},
        {"run_seconds", run_seconds},
        {"peak_rss_bytes", peak_rss_bytes()},
        {"gvt_rounds", (double)counts->gvt_rounds},
        {"total_rss_bytes", peak_rss_bytes()},
        {"events_committed", (double)counts->events},
        {"events_rolled_back", (double)counts->events_rolled_back},
        {"events_replayed", (double)context->tally.events_replayed},
        {"rollbacks", (double)counts->rollbacks},
        {"anti_messages", (double)counts->anti_messages},
        {"messages_between_ranks", (double)counts->messages_between_ranks},
        {"early_state_events", (double)context->solver_tally.early_state_events},
        {"solver_steps", (double)context->solver_tally.steps},
        {"unbounded_steps", (double)context->solver_tally.unbounded_steps},
    };
    _Static_assert(sizeof own == sizeof statistics->items, "HW_STATISTIC_COUNT must follow");
    double values[HW_STATISTIC_COUNT];
    for (size_t i = 0; i < HW_STATISTIC_COUNT; i++) values[i] = own[i].value;
    MPI_Comm all = kernel->settings.communicator;
    if (MPI_Allreduce(MPI_IN_PLACE, values, MAXIMA, MPI_DOUBLE, MPI_MAX, all) != MPI_SUCCESS ||
        MPI_Allreduce(MPI_IN_PLACE, values + MAXIMA, HW_STATISTIC_COUNT - MAXIMA, MPI_DOUBLE,
                      MPI_SUM, all) != MPI_SUCCESS ||
        MPI_Allreduce(&counts->digest, &statistics->digest, 1, MPI_UINT64_T, MPI_SUM, all) !=
            MPI_SUCCESS)
        return HW_SYSTEM_FAILED;
    for (size_t i = 0; i < HW_STATISTIC_COUNT; i++)
        statistics->items[i] = (hw_named_number){own[i].name, values[i]};
    return HW_OK;
}
