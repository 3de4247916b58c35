/* What the kernel tells the statistics while it runs. */
#include "run/run.h"

static void note_rollback(void *user, const hw_rollback *rollback) {
    hw_statistics *statistics = &((hw_run *)user)->statistics;
    hw_type_list *types = statistics->types;
    hw_blame_pair pair = {hw_type_number(types, rollback->culprit),
                          hw_type_number(types, rollback->victim), 1, rollback->depth};
    types->entries[pair.victim].depth_sum += rollback->depth;
    if (!hw_blame_add(&statistics->blame, pair)) hw_kernel_fail(statistics->kernel, HW_NO_MEMORY);
}

static void trace_rollback(void *user, const hw_rollback *rollback) {
    hw_statistics *statistics = &((hw_run *)user)->statistics;
    note_rollback(user, rollback);
    hw_trace_note(&statistics->trace, statistics->kernel, rollback, statistics->origin);
}

static void deliver_trace(void *user) {
    hw_statistics *statistics = &((hw_run *)user)->statistics;
    hw_kernel_fail(statistics->kernel, hw_trace_deliver(&statistics->trace, statistics->kernel));
}

static double look(void *user, double wall) {
    hw_statistics *statistics = &((hw_run *)user)->statistics;
    hw_timeline *timeline = &statistics->timeline;
    if (!timeline->rows) return INFINITY;
    if (timeline->count == 0 || wall >= statistics->origin + hw_timeline_due(timeline)) {
        hw_moment now =
            hw_moment_of(statistics->types, statistics->kernel, wall - statistics->origin);
        hw_timeline_add(timeline, &now);
    }
    return statistics->origin + hw_timeline_due(timeline);
}

void hw_statistics_observe(hw_run *run, hw_kernel_settings *settings) {
    hw_statistics *statistics = &run->statistics;
    statistics->types = &run->population.types;
    statistics->kernel = &run->context.kernel;
    settings->on_rollback = note_rollback;
    if (!statistics->types->is_itemised) return;
    settings->on_look = look;
    if (!run->options.traces) return;
    settings->times_rollbacks = true;
    settings->on_rollback = trace_rollback;
    settings->on_delivery = deliver_trace;
}

/* The ranks of a machine have one clock. With one origin too, no effect precedes its cause. */
static bool share_origin(double *origin, MPI_Comm ranks) {
    MPI_Comm machine = MPI_COMM_NULL;
    if (MPI_Comm_split_type(ranks, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine) != MPI_SUCCESS)
        return false;
    int code = MPI_Allreduce(MPI_IN_PLACE, origin, 1, MPI_DOUBLE, MPI_MIN, machine);
    return MPI_Comm_free(&machine) == MPI_SUCCESS && code == MPI_SUCCESS;
}

void hw_statistics_start(hw_run *run) {
    hw_statistics *statistics = &run->statistics;
    hw_kernel *kernel = statistics->kernel;
    if (!statistics->types->is_itemised) return;
    statistics->origin = run->started_at;
    if (kernel->settings.times_rollbacks &&
        !share_origin(&statistics->origin, kernel->settings.communicator))
        hw_kernel_fail(kernel, HW_SYSTEM_FAILED);
    if (!hw_timeline_open(&statistics->timeline, run->ranks)) hw_kernel_fail(kernel, HW_NO_MEMORY);
    look(run, statistics->origin);
}
