/* Whether a checkpoint is whole and belongs to this run, and then going on from it. */
#include "run/restart/outputs.h"
#include "run/restart/scatter.h"
#include "run/run.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

static hw_files source_of(hw_run *run) {
    return (hw_files){.folder = run->options.resumed_folder, .failure = &run->failure};
}

static bool is_of_this_model(const hw_run *run, const hw_checkpoint_index *index,
                             const hw_files *source) {
    static const char *const differences[HW_PRINT_PARTS] = {
        [HW_PRINT_SEED] = "the seed differs",
        [HW_PRINT_COMPONENTS] = "the components or their types differ",
        [HW_PRINT_PARAMETERS] = "the parameters, equations or data files differ",
        [HW_PRINT_COUPLINGS] = "the couplings differ",
        [HW_PRINT_RECORDS] = "what it records differs",
        [HW_PRINT_SETTINGS] = "the solver settings, the warm-up or max_steps differ"};
    hw_fingerprint own = run->restart.model;
    /* Other components explain any other difference, the seed's too. */
    size_t part = HW_PRINT_COMPONENTS;
    if (own.parts[part] == index->model.parts[part])
        for (part = 0; part < HW_PRINT_PARTS && own.parts[part] == index->model.parts[part];)
            part++;
    return part == HW_PRINT_PARTS ||
           hw_refuse_to_resume(source, HW_CHECKPOINT_FOLDER,
                               "is from another model: %s. Give the same model, seed and settings "
                               "as before; only the end time may change",
                               differences[part]);
}

static bool is_within_run(const hw_run *run, const hw_checkpoint_index *index,
                          const hw_files *source) {
    double until = hw_model_until(run->model);
    return index->stamp.time <= until ||
           hw_refuse_to_resume(source, HW_CHECKPOINT_FOLDER,
                               "is at time %s, after the end time %s; give a later one",
                               hw_number_text(index->stamp.time).text, hw_number_text(until).text);
}

static bool verify_part(const hw_checkpoint_index *index, uint32_t part, const hw_files *source) {
    hw_part_name name = hw_part_name_of(index->generation, part);
    hw_extent stored = index->parts[part], found = {0};
    if (!hw_extent_read(&found, hw_files_path(source, name.text).text, UINT64_MAX, NULL))
        return hw_refuse_to_resume(source, name.text, "cannot be read: %s", strerror(errno));
    if (found.size != stored.size)
        return hw_refuse_to_resume(source, name.text,
                                   "is damaged: it has %" PRIu64 " bytes instead of %" PRIu64,
                                   found.size, stored.size);
    return hw_extent_equal(found, stored) ||
           hw_refuse_to_resume(source, name.text, "is damaged: its checksum does not match");
}

static void verify(const hw_run *run, const hw_checkpoint_index *index, const hw_files *source) {
    if (!is_of_this_model(run, index, source) || !is_within_run(run, index, source)) return;
    for (uint32_t part = (uint32_t)run->rank; part < index->part_count;
         part += (uint32_t)run->ranks)
        if (!verify_part(index, part, source)) return;
    if (run->rank == 0 && run->options.folder) hw_outputs_verify(index, source);
}

/* Every process that has started has a tick. */
static void check_all_are_back(const hw_run *run, const hw_files *source) {
    for (size_t i = 0; i < run->population.own_count; i++) {
        if (run->population.own[i]->tick == 0)
            hw_refuse_to_resume(source, HW_CHECKPOINT_FOLDER,
                                "is from another model: it lacks components");
    }
}

bool hw_resumes_in_place(const hw_run *run) {
    return run->options.folder && run->options.resumed_folder &&
           hw_is_same_file(run->options.resumed_folder, run->options.folder);
}

hw_status hw_resume_components(hw_run *run, MPI_Comm ranks) {
    hw_checkpoint_index *index = &run->restart.resumed;
    hw_kernel *kernel = &run->context.kernel;
    hw_files source = source_of(run);
    if (hw_index_read(index, &source, ranks) != HW_OK) return run->failure.status;
    verify(run, index, &source);
    if (hw_failure_agree(&run->failure, ranks) != HW_OK) return run->failure.status;
    hw_kernel_resume_at(kernel, index->stamp);
    if (run->rank == 0) kernel->counts.digest = index->digest;
    if (hw_scatter_parts(run, index, &source, ranks) == HW_OK) check_all_are_back(run, &source);
    kernel->now = index->stamp;
    run->restart.generation = index->generation;
    return hw_failure_agree(&run->failure, ranks);
}

void hw_resume_files(hw_run *run) {
    hw_files source = source_of(run);
    hw_outputs_adopt(run, &run->restart.resumed, &source);
}
