#include "cli/sweep/trial.h"

#include <hywarp/model.h>
#include <inttypes.h>
#include <stdio.h>

static bool add_files(const trial_setting *setting, const hw_model *model, run_record *record,
                      outcome *result) {
    if (!sources_visit(setting->sources, setting->plan->asked->operand, result)) return false;
    for (size_t i = 0; hw_model_file(model, i); i++) {
        const source_file *file = sources_visit(setting->sources, hw_model_file(model, i), result);
        if (!file) return false;
        if (!file->in_fingerprint) record_add_file(record, file->path, file->hash);
    }
    record_end_files(record);
    return true;
}

static void add_warnings(const hw_model *model, run_record *record) {
    for (size_t i = 0; hw_model_warning(model, i); i++)
        record_add_warning(record, hw_model_warning(model, i));
    record_end_warnings(record);
}

/* A model that failed to load passes its status and message on to the run. */
static bool execute(const trial_setting *setting, size_t number, const hw_model *model,
                    run_record *record, outcome *result) {
    /* The files are looked at now, since during a long run they may change without harm to it. */
    record_begin(record, number, HW_OK, "");
    if (!add_files(setting, model, record, result)) return false;
    hw_run *run = hw_run_new(model, MPI_COMM_SELF);
    if (!run) return fail_memory(result);
    hw_run_on_progress(run, setting->on_progress, setting->user);
    hw_status status = hw_run_execute(run);
    bool sound = true;
    if (status != HW_OK) {
        record_begin(record, number, status, hw_run_error(run));
        sound = add_files(setting, model, record, result);
    }
    add_warnings(model, record);
    for (size_t i = 0; status == HW_OK && i < hw_run_result_count(run); i++) {
        const char *name = hw_run_result_name(run, i);
        record_add_result(record, name, hw_run_result(run, name));
    }
    hw_run_free(run);
    return sound && (record_seal(record) || fail_memory(result));
}

bool trial_perform(const trial_setting *setting, size_t number, run_record *record,
                   outcome *result) {
    const sweep_plan *plan = setting->plan;
    hw_model *model = hw_model_new();
    if (!model) return fail_memory(result);
    char seed[32];
    snprintf(seed, sizeof seed, "seed=%" PRIu64, plan_seed(plan, number));
    plan_load(plan, number / plan->replications, seed, model);
    bool sound = execute(setting, number, model, record, result);
    hw_model_free(model);
    return sound;
}
