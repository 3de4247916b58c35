/* The stages of a run. After each, the ranks agree whether to go on. */
#include "builder/description.h"
#include "kernel/waiting.h"
#include "lp/behaviour.h"
#include "lp/combined.h"
#include "run/alike.h"
#include "run/outside.h"
#include "run/run.h"
#include "support/clock.h"

static hw_status agree(hw_run *run, MPI_Comm ranks) {
    const char *verdict = hw_checker_verdict(run->population.checker);
    if (verdict) hw_failure_set(&run->failure, HW_MODEL_FAILED, "%s", verdict);
    hw_failure_note(&run->failure, run->context.kernel.status);
    return hw_failure_agree(&run->failure, ranks);
}

static void open_kernel(hw_run *run, MPI_Comm ranks) {
    hw_kernel_settings settings = {.communicator = ranks,
                                   .policy = run->options.policy,
                                   .until = hw_model_until(run->model),
                                   .id_count = run->population.id_count,
                                   .has_irrevocables = hw_has_irrevocable_type(run->model),
                                   .owners = run->population.owners,
                                   .processes = run->population.processes,
                                   .own = run->population.own,
                                   .own_count = run->population.own_count,
                                   .host = &run->context,
                                   .dispose = hw_combined_dispose,
                                   .fit_caches = hw_combined_fit_caches,
                                   .user = run,
                                   .wording = hw_run_word_effect,
                                   .sink = hw_run_commit_effect,
                                   .on_round = hw_run_note_round};
    hw_statistics_observe(run, &settings);
    hw_checkpoints_attach(run, &settings);
    run->context.holds_to_promises = settings.policy.sync == HW_SYNC_CONSERVATIVE;
    if (run->context.holds_to_promises)
        settings.lookahead = hw_population_lookahead(&run->population, run->rank);
    hw_failure_note(&run->failure, hw_kernel_open(&run->context.kernel, &settings));
}

static void open_checker(hw_run *run) {
    run->population.checker = hw_checker_new(&run->context);
    if (!run->population.checker) hw_failure_note(&run->failure, HW_NO_MEMORY);
}

static void accept_model(hw_run *run) {
    const hw_model *model = run->model;
    if (hw_model_status(model) != HW_OK)
        hw_failure_set(&run->failure, hw_model_status(model), "%s", hw_model_error(model));
    if (run->failure.status != HW_OK) return;
    const hw_array *changed = hw_description_changed_array(model);
    if (changed) {
        hw_failure_set(&run->failure, HW_BAD_INPUT,
                       "the parameters of '%s' have changed since hw_model_add, which does not "
                       "copy them; give it a struct of its own from hw_model_alloc",
                       changed->name);
    } else if (run->ranks > 1 || run->options.folder || run->options.resumed_folder) {
        run->restart.model = hw_model_fingerprint(model);
    }
}

static hw_status set_up(hw_run *run, hw_partition_settings *partition, MPI_Comm ranks) {
    hw_context *context = &run->context;
    accept_model(run);
    if (run->failure.status == HW_OK) {
        context->model = run->model;
        context->seed = hw_model_seed(run->model);
        context->warmup = hw_model_warmup(run->model);
        context->max_steps = hw_description_max_steps(run->model);
        context->estimates = hw_options_estimate(&run->options);
        context->estimator = run->options.estimator;
        if (run->options.has_sampling_interval)
            context->sampling_interval = &run->options.sampling_interval;
        if (run->options.checks_rollback) open_checker(run);
    }
    if (agree(run, ranks) != HW_OK) return run->failure.status;
    if (run->ranks > 1) hw_run_check_alike(run, ranks);
    if (run->failure.status != HW_OK) return run->failure.status;
    if (hw_populate(&run->population, context, partition, ranks, run->rank, &run->failure) == HW_OK)
        open_kernel(run, ranks);
    return agree(run, ranks);
}

/* A check must leave the world outside as it is. */
static void start_components(hw_run *run, bool is_check) {
    for (size_t i = 0; i < run->population.own_count && run->context.kernel.status == HW_OK; i++) {
        hw_process *process = run->population.own[i];
        if (!is_check || !process->behaviour->is_irrevocable)
            hw_component_start(&run->context, (hw_component *)process);
    }
}

static double last_transition(hw_run *run, MPI_Comm ranks) {
    double last = 0;
    for (size_t i = 0; i < run->population.own_count; i++)
        last = hw_larger(run->population.own[i]->time, last);
    if (!hw_reduce_all(&last, 1, MPI_DOUBLE, MPI_MAX, ranks))
        hw_failure_note(&run->failure, HW_SYSTEM_FAILED);
    return last;
}

/* On this rank. A sample moves a process's time too, but not the clock of a DEVS component. */
static double last_event_time(const hw_run *run) {
    double last = 0;
    for (size_t i = 0; i < run->population.own_count; i++) {
        const hw_component *component = (const hw_component *)run->population.own[i];
        const hw_kind *kind = hw_kind_of(component);
        bool has_clock = !kind->type->receive && !kind->fusion;
        last = hw_larger(
            has_clock ? hw_clock_of(component)->last_transition : component->process.time, last);
    }
    return last;
}

static double end_time(hw_run *run, MPI_Comm ranks) {
    hw_stamp limit = run->context.kernel.limit;
    if (run->restart.was_interrupted) return limit.time;
    if (limit.time == INFINITY) return last_transition(run, ranks);
    return limit.tick == 0 ? nextafter(limit.time, 0) : limit.time;
}

/* Stops at a part of the budget, so that the results need not be held all at once. */
static bool finish_more_components(void *user) {
    hw_run *run = user;
    hw_kernel *kernel = &run->context.kernel;
    if (run->finished_count == run->population.own_count) return false;
    while (run->finished_count < run->population.own_count &&
           kernel->effects.bytes <= kernel->memory.budget / 8) {
        hw_kernel_prefetch_after(kernel, run->finished_count);
        hw_process *process = run->population.own[run->finished_count++];
        hw_component_finish(&run->context, (hw_component *)process, run->end_time);
    }
    return true;
}

static void collect_results(hw_run *run) {
    hw_kernel_stream(&run->context.kernel, (hw_stamp){run->end_time, HW_TICK_SAMPLE + 1},
                     finish_more_components);
    if (run->rank == 0 && run->failure.status == HW_OK)
        hw_results_summarise(&run->results, run->model, run->end_time);
    if (run->results.failed) hw_failure_note(&run->failure, HW_NO_MEMORY);
}

static void write_summaries(hw_run *run) {
    hw_files_close_tables(&run->files);
    hw_tables_close(&run->tables);
    hw_trace_close(&run->statistics.trace);
    if (run->failure.status != HW_OK) hw_results_free(&run->results);
    if (!run->restart.was_interrupted)
        hw_files_write_results(&run->files, run->end_time, run->statistics.digest, &run->results,
                               hw_run_error(run));
    hw_statistics_write(&run->statistics, &run->options, &run->files);
}

static void make_folder(hw_run *run) {
    if (run->rank == 0 && run->options.folder && run->failure.status == HW_OK)
        hw_files_make_folder(&(hw_files){.folder = run->options.folder, .failure = &run->failure});
}

static void claim_folder(hw_run *run) {
    if (run->rank == 0 && run->options.folder && run->failure.status == HW_OK)
        hw_claim_take(&run->claim, run->options.folder, &run->failure);
}

static void open_files(hw_run *run) {
    make_folder(run);
    claim_folder(run);
    if (run->failure.status != HW_OK) return;
    hw_files_open(&run->files, run->options.folder, hw_resumes_in_place(run), &run->failure);
    if (run->failure.status == HW_OK) hw_checkpoints_clear(run);
    if (run->failure.status == HW_OK) hw_trace_remove_files(&run->files);
    if (run->failure.status == HW_OK) hw_tables_open(&run->tables, &run->files, run->model);
    if (run->failure.status == HW_OK && run->options.resumed_folder) hw_resume_files(run);
    if (run->failure.status == HW_OK && run->options.traces)
        hw_trace_open(&run->statistics.trace, &run->files, run->model, run->ranks);
}

static hw_status resume(hw_run *run, MPI_Comm ranks) {
    if (hw_resume_components(run, ranks) != HW_OK) return run->failure.status;
    hw_run_check_memory(run, "to set it up"); /* before any row is cut off */
    return agree(run, ranks);
}

static void simulate(hw_run *run, MPI_Comm ranks) {
    hw_run_times times = {.called_at = hw_wall_seconds()};
    if (run->model) times.load_seconds = hw_description_load_seconds(run->model);
    run->population.types.is_itemised = run->options.folder != NULL;
    if (run->options.traces && !run->options.folder)
        hw_failure_set(&run->failure, HW_BAD_INPUT, "trace needs a folder for its files; set out");
    if (run->options.partition.surveyed_ranks)
        hw_failure_set(&run->failure, HW_BAD_INPUT,
                       "ranks is for a check; a run has those of its communicator");
    if (run->options.partition.saved_to) make_folder(run); /* which may be its place */
    if (set_up(run, &run->options.partition, ranks) != HW_OK) return;
    hw_population_trim(&run->population);
    claim_folder(run); /* before its checkpoint is read */
    if (run->options.resumed_folder && resume(run, ranks) != HW_OK) return;
    if (run->rank == 0 && run->options.folder) open_files(run);
    if (!run->options.resumed_folder) start_components(run, false);
    if (run->on_started && agree(run, ranks) == HW_OK) run->on_started(run);
    hw_run_check_memory(run, "to set it up");
    if (agree(run, ranks) != HW_OK) return;

    times.started_at = run->started_at = run->progress_at = hw_wall_seconds();
    times.start_time = run->restart.resumed.stamp.time;
    hw_statistics_start(run);
    hw_checkpoints_start(run);
    hw_kernel_run(&run->context.kernel);
    times.ended_at = hw_wall_seconds();
    times.last_event_time = last_event_time(run);
    times.end_time = run->end_time = end_time(run, ranks);
    hw_run_check_memory(run, "to run it");
    hw_checker_conclude(run->population.checker);
    if (agree(run, ranks) == HW_OK && !run->restart.was_interrupted) collect_results(run);
    times.finished_at = hw_wall_seconds();
    hw_run_check_memory(run, "for its results");
    hw_failure_note(&run->failure, hw_statistics_gather(&run->statistics, times));
    agree(run, ranks);
    write_summaries(run);
    agree(run, ranks);
}

static void survey_partitions(hw_run *run) {
    const hw_partition_settings *asked = &run->options.partition;
    hw_partition_task task = hw_population_task(
        &run->population, asked->surveyed_ranks ? asked->surveyed_ranks : run->ranks);
    if (run->ranks > 1 || asked->surveyed_ranks || asked->method != HW_PLACE_AUTO ||
        asked->weights || asked->saved_to)
        hw_partition_compare(&task, asked, &run->survey);
}

/* It sets up in blocks, since the partition to assess may be for another number of ranks. */
static void check(hw_run *run, MPI_Comm ranks) {
    if (set_up(run, &(hw_partition_settings){HW_PLACE_BLOCK}, ranks) != HW_OK) return;
    hw_kernel *kernel = &run->context.kernel;
    start_components(run, true);
    /* A kernel that has nothing left to do only settles what the start has sent and failed. */
    kernel->limit = hw_stamp_min(kernel->limit, (hw_stamp){0, HW_TICK_FIRST});
    hw_kernel_run(kernel);
    if (agree(run, ranks) == HW_OK && run->rank == 0) survey_partitions(run);
    agree(run, ranks);
}

/* The run talks on a communicator of its own, so that it cannot disturb the caller's messages. */
static hw_status perform(hw_run *run, void (*job)(hw_run *run, MPI_Comm ranks)) {
    if (!run) return HW_NO_MEMORY;
    if (!hw_run_can_communicate(run)) return run->failure.status;
    if (run->has_run)
        return hw_failure_set(&run->failure, HW_BAD_INPUT,
                              "a run can be executed or checked only once; make a new one");
    run->has_run = true;
    MPI_Comm ranks = MPI_COMM_NULL;
    if (!hw_meet(run->communicator) || MPI_Comm_dup(run->communicator, &ranks) != MPI_SUCCESS)
        return hw_failure_note(&run->failure, HW_SYSTEM_FAILED);
    if (MPI_Comm_set_errhandler(ranks, MPI_ERRORS_RETURN) != MPI_SUCCESS)
        hw_failure_note(&run->failure, HW_SYSTEM_FAILED);
    job(run, ranks);
    hw_files_close_tables(&run->files);
    hw_tables_close(&run->tables);
    hw_statistics_close(&run->statistics);
    hw_kernel_close(&run->context.kernel);
    hw_context_free_buffers(&run->context);
    hw_claim_release(&run->claim);
    hw_index_free(&run->restart.resumed);
    hw_checker_free(run->population.checker);
    hw_population_free(&run->population);
    if (MPI_Comm_free(&ranks) != MPI_SUCCESS) hw_failure_note(&run->failure, HW_SYSTEM_FAILED);
    return run->failure.status;
}

hw_status hw_run_execute(hw_run *run) {
    return perform(run, simulate);
}

hw_status hw_run_check(hw_run *run) {
    return perform(run, check);
}
