/* Where committed effects and the progress of a run go. */
#include "builder/description.h"
#include "run/names.h"
#include "run/run.h"
#include "support/clock.h"
#include "text/number.h"

#define SECONDS_PER_PROGRESS 0.2

/* Of the port, the variable or, for a line of the log, the component. */
static void name_subject(const hw_run *run, const hw_effect *effect, hw_name *name) {
    const hw_type *type = hw_model_array_of(run->model, effect->author)->type;
    hw_id owner = effect->kind == HW_EFFECT_SAMPLE
                      ? hw_description_variable_owner(run->model, effect->author)
                      : effect->author;
    hw_model_name(run->model, owner, name->text, sizeof name->text);
    if (effect->kind == HW_EFFECT_OUTPUT) hw_name_append(name, type->outputs[effect->item].name);
    if (effect->kind == HW_EFFECT_SAMPLE) hw_name_append(name, type->variables[effect->item].name);
}

static const char *line_for(hw_run *run, const hw_effect *effect) {
    hw_name name;
    name_subject(run, effect, &name);
    char *end = stpcpy(run->line, hw_number_text(effect->stamp.time).text);
    *end++ = ',';
    end = hw_csv_put_text(end, name.text);
    *end++ = ',';
    stpcpy(stpcpy(end, hw_number_text(effect->value).text), "\n");
    return run->line;
}

/* Rank 0 words its own rows as it writes them. */
const char *hw_run_word_effect(void *user, const hw_effect *effect) {
    hw_run *run = user;
    bool is_row = effect->kind == HW_EFFECT_OUTPUT || effect->kind == HW_EFFECT_SAMPLE;
    return is_row && run->options.folder && run->rank > 0 ? line_for(run, effect) : effect->text;
}

static void tell_row(const hw_run *run, const hw_effect *effect, hw_row_kind kind) {
    hw_name name;
    name_subject(run, effect, &name);
    hw_row row = {kind, effect->stamp.time, name.text, effect->value,
                  kind == HW_ROW_LOG ? effect->text : NULL};
    run->on_row(run->row_user, &row);
}

static void commit_row(hw_run *run, const hw_effect *effect, hw_row_kind kind) {
    if (kind != HW_ROW_LOG && run->options.folder)
        hw_files_write_line(&run->files, kind, effect->text ? effect->text : line_for(run, effect));
    if (run->on_row) tell_row(run, effect, kind);
}

/* A solver that fails in its very first step does so at the least time after 0. */
static double time_of_error(const hw_effect *effect) {
    return effect->stamp.time == nextafter(0, 1) ? 0 : effect->stamp.time;
}

void hw_run_commit_effect(void *user, const hw_effect *effect) {
    hw_run *run = user;
    switch (effect->kind) {
    case HW_EFFECT_OUTPUT:
        commit_row(run, effect, HW_ROW_EVENT);
        break;
    case HW_EFFECT_SAMPLE:
        commit_row(run, effect, HW_ROW_SAMPLE);
        break;
    case HW_EFFECT_LOG:
        commit_row(run, effect, HW_ROW_LOG);
        break;
    case HW_EFFECT_TABLE_ROW:
        hw_tables_write_row(&run->tables, effect->author, effect->text);
        break;
    case HW_EFFECT_ERROR:
        hw_failure_set(&run->failure, HW_MODEL_FAILED, "%s at time %s: %s",
                       hw_name_of(run->model, effect->author).text,
                       hw_number_text(time_of_error(effect)).text, effect->text);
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
