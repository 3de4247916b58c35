/* When a checkpoint is due, and the order of its steps: the parts and the rows reach the disk, then
 * the index is replaced, and only then do the old parts go. */
#include "kernel/waiting.h"
#include "run/outside.h"
#include "run/restart/outputs.h"
#include "run/restart/part.h"
#include "run/run.h"
#include "support/clock.h"
#include "text/decimal.h"

#include <errno.h>
#include <sys/stat.h>

static hw_status agree(hw_run *run) {
    hw_kernel *kernel = &run->context.kernel;
    hw_failure_note(&run->failure, kernel->status);
    return hw_failure_agree(&run->failure, kernel->settings.communicator);
}

static void prepare_index(hw_run *run, hw_checkpoint_index *index) {
    hw_output_path folder = hw_files_path(&run->files, HW_CHECKPOINT_FOLDER);
    index->model = run->restart.model;
    index->part_count = (uint32_t)run->ranks;
    index->parts = calloc(index->part_count, sizeof *index->parts);
    if (!index->parts) hw_failure_note(&run->failure, HW_NO_MEMORY);
    if (run->failure.status == HW_OK &&
        hw_files_check(&run->files, HW_CHECKPOINT_FOLDER,
                       mkdir(folder.text, 0777) == 0 || errno == EEXIST))
        hw_outputs_secure(run, index);
}

static void write_parts(hw_run *run, hw_checkpoint_index *index) {
    hw_kernel *kernel = &run->context.kernel;
    MPI_Comm ranks = kernel->settings.communicator;
    hw_part_name name = hw_part_name_of(index->generation, (uint32_t)run->rank);
    hw_extent mine = hw_part_write(run, name.text);
    if (!hw_meet(ranks) ||
        MPI_Gather(&mine, sizeof mine, MPI_BYTE, index->parts, sizeof mine, MPI_BYTE, 0, ranks) !=
            MPI_SUCCESS ||
        MPI_Reduce(&kernel->counts.digest, &index->digest, 1, MPI_UINT64_T, MPI_SUM, 0, ranks) !=
            MPI_SUCCESS)
        hw_failure_note(&run->failure, HW_SYSTEM_FAILED);
}

static void replace_index(hw_run *run, hw_checkpoint_index *index) {
    bool is_new = run->failure.status == HW_OK && hw_index_write(index, &run->files);
    /* A new index that may not have reached the disk could still give way to the old one. */
    if (!is_new || run->failure.status == HW_OK)
        hw_index_keep_only(&run->files, is_new ? index->generation : run->restart.generation);
}

static hw_status write_checkpoint(hw_run *run) {
    double started_at = hw_wall_seconds();
    hw_checkpoint_index index = {.generation = run->restart.generation + 1,
                                 .stamp = run->context.kernel.fence};
    if (run->rank == 0 && run->failure.status == HW_OK) prepare_index(run, &index);
    if (agree(run) == HW_OK) {
        write_parts(run, &index);
        agree(run);
        if (run->rank == 0) replace_index(run, &index);
        if (agree(run) == HW_OK) run->restart.generation = index.generation;
    }
    hw_index_free(&index);
    run->statistics.checkpoints += run->failure.status == HW_OK;
    run->statistics.checkpoint_seconds += hw_wall_seconds() - started_at;
    return run->failure.status;
}

/* Before the events of the first multiple of the interval that is after `time`. */
static hw_stamp fence_after(const hw_run *run, double time) {
    double every = run->options.checkpoint_interval;
    if (every == 0 || !isfinite(time / every)) return HW_STAMP_NEVER;
    double nearest = rint(time / every), next = hw_decimal_multiple(every, nearest);
    if (next <= time) next = hw_decimal_multiple(every, nearest + 1);
    return hw_stamp_max((hw_stamp){next, 0}, hw_stamp_past(time));
}

static void fail_if_unsaveable(hw_run *run) {
    const hw_array *array = hw_unsaveable_array(run->model);
    if (!array) return;
    hw_failure_set(&run->failure, HW_MODEL_FAILED,
                   "the run was stopped at time %s, and its rows so far are kept. It has no "
                   "checkpoint, because of %s: %s",
                   hw_number_text(run->context.kernel.fence.time).text, array->name,
                   array->type->cannot_be_saved);
}

static bool on_pause(void *user, hw_stamp next) {
    hw_run *run = user;
    hw_kernel *kernel = &run->context.kernel;
    if (run->options.folder) fail_if_unsaveable(run);
    if ((run->options.folder ? write_checkpoint(run) : agree(run)) != HW_OK) return false;
    run->restart.was_interrupted = kernel->is_interrupted;
    kernel->fence = fence_after(run, next.time);
    return !kernel->is_interrupted;
}

static bool wants_interruption(void *user) {
    const hw_run *run = user;
    const hw_restart_state *restart = &run->restart;
    double limit = run->options.wall_limit;
    return (limit > 0 && hw_wall_seconds() >= restart->created_at + limit) ||
           (restart->is_wanted && restart->is_wanted(restart->user));
}

void hw_checkpoints_attach(hw_run *run, hw_kernel_settings *settings) {
    const hw_options *options = &run->options;
    if (!options->folder && (options->checkpoint_interval > 0 || options->wall_limit > 0))
        hw_failure_set(&run->failure, HW_BAD_INPUT, "checkpoints need a folder; set out");
    const hw_array *unsaveable = hw_unsaveable_array(run->model);
    if (unsaveable && (options->checkpoint_interval > 0 || options->resumed_folder))
        hw_failure_set(&run->failure, HW_BAD_INPUT,
                       "no checkpoint can hold %s: %s. Run without checkpoint-every and resume",
                       unsaveable->name, unsaveable->type->cannot_be_saved);
    settings->on_pause = on_pause;
    settings->wants_interruption = wants_interruption;
}

void hw_checkpoints_start(hw_run *run) {
    hw_kernel *kernel = &run->context.kernel;
    kernel->fence = fence_after(run, kernel->gvt.time);
}

void hw_checkpoints_clear(hw_run *run) {
    hw_index_keep_only(&run->files, run->files.continues ? run->restart.generation : 0);
}
