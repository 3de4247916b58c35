/* A run's life, and what can be asked of it afterwards. */
#include "run/run.h"

#include "run/statistics/figures.h"
#include "support/clock.h"

/* MPI would end the process for any of these. */
static const char *why_unusable(MPI_Comm communicator) {
    int started = 0, ended = 0, joins_two_groups = 0;
    if (MPI_Initialized(&started) != MPI_SUCCESS || !started)
        return "MPI has not been started; call MPI_Init first";
    if (MPI_Finalized(&ended) != MPI_SUCCESS || ended)
        return "MPI has ended; call MPI_Finalize only after the last run";
    if (communicator == MPI_COMM_NULL)
        return "the communicator is MPI_COMM_NULL; run only on the ranks that belong to one";
    if (MPI_Comm_test_inter(communicator, &joins_two_groups) != MPI_SUCCESS || joins_two_groups)
        return "the communicator joins two groups; give one group, or merge them";
    return NULL;
}

bool hw_run_can_communicate(hw_run *run) {
    const char *reason = why_unusable(run->communicator);
    if (reason) hw_failure_set(&run->failure, HW_BAD_INPUT, "%s", reason);
    return !reason;
}

hw_run *hw_run_new(const hw_model *model, MPI_Comm communicator) {
    hw_run *run = calloc(1, sizeof *run);
    if (!run) return NULL;
    run->model = model;
    run->restart.created_at = hw_wall_seconds();
    run->communicator = communicator;
    if (hw_run_can_communicate(run) && (MPI_Comm_rank(communicator, &run->rank) != MPI_SUCCESS ||
                                        MPI_Comm_size(communicator, &run->ranks) != MPI_SUCCESS))
        hw_failure_note(&run->failure, HW_SYSTEM_FAILED);
    run->options = hw_default_options(run->ranks);
    return run;
}

void hw_run_free(hw_run *run) {
    if (!run) return;
    hw_results_free(&run->results);
    hw_options_free(&run->options);
    free(run);
}

hw_status hw_run_set(hw_run *run, const char *option, const char *value) {
    if (!run) return HW_NO_MEMORY;
    if (run->has_run)
        return hw_failure_set(&run->failure, HW_BAD_INPUT,
                              "an option must be set before the run is executed or checked");
    hw_options_set(&run->options, option, value, &run->failure);
    return run->failure.status;
}

void hw_run_on_row(hw_run *run, void (*callback)(void *user, const hw_row *row), void *user) {
    if (!run) return;
    run->on_row = callback;
    run->row_user = user;
}

void hw_run_on_progress(hw_run *run, void (*callback)(void *user, const hw_progress *now),
                        void *user) {
    if (!run) return;
    run->on_progress = callback;
    run->progress_user = user;
}

void hw_run_interrupt_when(hw_run *run, bool (*is_wanted)(void *user), void *user) {
    if (!run) return;
    run->restart.is_wanted = is_wanted;
    run->restart.user = user;
}

bool hw_run_was_interrupted(const hw_run *run) {
    return run && run->restart.was_interrupted;
}

hw_status hw_run_status(const hw_run *run) {
    return run ? run->failure.status : HW_NO_MEMORY;
}

const char *hw_run_error(const hw_run *run) {
    if (!run) return hw_status_text(HW_NO_MEMORY);
    return run->failure.status == HW_OK ? "" : run->failure.message;
}

const hw_partition_summary *hw_run_partition(const hw_run *run, size_t position) {
    return run && position < run->survey.count ? &run->survey.summaries[position] : NULL;
}

double hw_run_end_time(const hw_run *run) {
    return run ? run->end_time : 0;
}

uint64_t hw_run_digest(const hw_run *run) {
    return run ? run->statistics.digest : 0;
}

double hw_run_statistic(const hw_run *run, const char *name) {
    if (!run || !name) return NAN;
    const hw_statistics *statistics = &run->statistics;
    return statistics->scopes ? hw_figure_named(&statistics->whole, statistics->scopes, name) : NAN;
}

const char *hw_run_sync(const hw_run *run) {
    return run ? hw_sync_name(run->options.policy.sync) : "";
}

size_t hw_run_result_count(const hw_run *run) {
    return run ? run->results.count : 0;
}

const char *hw_run_result_name(const hw_run *run, size_t position) {
    return position < hw_run_result_count(run) ? run->results.items[position].name : NULL;
}

double hw_run_result(const hw_run *run, const char *name) {
    return run && name ? hw_results_get(&run->results, name) : NAN;
}
