/* Where committed effects and the progress of a run go. */
#include "builder/description.h"
#include "run/names.h"
#include "run/run.h"
#include "support/clock.h"
#include "text/number.h"

#define SECONDS_PER_PROGRESS 0.2

static void commit_row(hw_run *run, const hw_effect *effect) {
    if (!run->options.folder && !run->on_row) return;
    const hw_type *type = hw_model_array_of(run->model, effect->author)->type;
    hw_id owner = effect->kind == HW_EFFECT_SAMPLE
                      ? hw_description_variable_owner(run->model, effect->author)
                      : effect->author;
    hw_name name = hw_name_of(run->model, owner);
    hw_row row = {HW_ROW_LOG, effect->stamp.time, name.text, effect->value, effect->text};
    if (effect->kind != HW_EFFECT_LOG) {
        bool is_output = effect->kind == HW_EFFECT_OUTPUT;
        hw_name_append(&name, is_output ? type->outputs[effect->item].name
                                        : type->variables[effect->item].name);
        row.kind = is_output ? HW_ROW_EVENT : HW_ROW_SAMPLE;
        hw_files_write_row(&run->files, &row);
    }
    if (run->on_row) run->on_row(run->row_user, &row);
}

void hw_run_commit_effect(void *user, const hw_effect *effect) {
    hw_run *run = user;
    switch (effect->kind) {
    case HW_EFFECT_OUTPUT:
    case HW_EFFECT_SAMPLE:
    case HW_EFFECT_LOG:
        commit_row(run, effect);
        break;
    case HW_EFFECT_TABLE_ROW:
        hw_tables_write_row(&run->tables, effect->author, effect->text);
        break;
    case HW_EFFECT_ERROR:
        hw_failure_set(&run->failure, HW_MODEL_FAILED, "%s at time %s: %s",
                       hw_name_of(run->model, effect->author).text,
                       hw_number_text(effect->stamp.time).text, effect->text);
        break;
    default:
        hw_results_add(&run->results, run->model, effect);
    }
}

void hw_run_note_round(void *user, const hw_gvt_report *agreed) {
    hw_run *run = user;
    hw_files_flush(&run->files);
    hw_tables_flush(&run->tables);
    hw_kernel_fail(&run->context.kernel, run->failure.status);
    if (!run->on_progress) return;
    double now = hw_wall_seconds();
    if (now < run->progress_at + SECONDS_PER_PROGRESS) return;
    run->progress_at = now;
    hw_progress progress = {.gvt = agreed->floor.time,
                            .until = hw_model_until(run->model),
                            .seconds = now - run->started_at,
                            .events = agreed->events,
                            .events_rolled_back = agreed->undone,
                            .start = run->restart.resumed.stamp.time};
    run->on_progress(run->progress_user, &progress);
}
