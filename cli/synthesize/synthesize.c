#include "cli/synthesize/synthesize.h"

#include "cli/print.h"
#include "cli/ranks.h"
#include "cli/synthesize/account.h"
#include "cli/synthesize/outputs.h"
#include "modelfile/load.h"
#include "synthesis/control/rounding.h"

static bool read_plant(hw_design *design, const request *asked, outcome *result) {
    hw_model *model = design->model;
    design->document =
        hw_document_load(model, asked->operand, (const char *const *)asked->overrides);
    if (design->document) hw_task_read(model, design->document, &design->task);
    if (asked->watches) design->task.watches = true;
    return accept_model(result, model);
}

static bool abstract(hw_design *design, hw_arena *arena, outcome *result) {
    char error[sizeof result->message] = "";
    hw_status status =
        hw_abstract(design->model, &design->task.ports, arena, &design->net, error, sizeof error);
    return accept_status(result, status, error);
}

static bool is_won(const hw_control *control) {
    return control && hw_control_verdict(control)->controllability != HW_NOT_CONTROLLABLE;
}

static bool derive(hw_design *design, hw_control *control, outcome *result) {
    if (!is_won(control)) return true;
    if (isinf(hw_model_until(design->model)))
        hw_model_warn_at(design->model, (hw_place){hw_value_place(design->document).source},
                         "there is no end time, so a run of the closed loop may never end; add "
                         "'until: T' or give --until T");
    hw_design_controllers(design, control);
    return accept_model(result, design->model);
}

static void check_and_account(const hw_design *design, const hw_verdict *verdict,
                              const request *asked, outcome *result) {
    const char *path = hw_model_format(design->model, "%s/" CLOSED_LOOP_FILE, asked->out);
    if (!accept_model(result, design->model)) return;
    hw_trial trial = hw_trial_run(path, &design->objectives);
    if (!asked->quiet) account_print(design, verdict, &trial, asked->out);
    if (!hw_trial_is_passed(&trial)) account_fail_trial(&trial, path, result);
}

static void conclude(const hw_design *design, const hw_control *control, const request *asked,
                     outcome *result) {
    const hw_verdict *verdict = hw_control_verdict(control);
    print_warnings(design->model);
    if (!outputs_write(design, control, asked->out, result)) return;
    if (design->loops) {
        check_and_account(design, verdict, asked, result);
        return;
    }
    if (!asked->quiet) account_print(design, verdict, NULL, asked->out);
    account_print_escape(verdict, asked->operand);
    result->status = STATUS_RUN_FAILED;
}

/* A controller that rests on a tie fails where the clock rounds, so one that does not is sought.
 * That search has a model of its own, since meeting a limit in it is no failure. */
static void conclude_despite_rounding(hw_design *design, hw_control *on_paper, const request *asked,
                                      outcome *result) {
    hw_net doubted = design->net;
    doubted.doubts_ties = true;
    hw_model *scratch = hw_model_new();
    if (!accept_model(result, scratch)) return;
    hw_control *robust = hw_control_solve(scratch, &doubted, &design->objectives);
    hw_control *chosen = is_won(robust) ? robust : on_paper;
    if (chosen == on_paper)
        hw_model_warn_at(design->model, (hw_place){hw_value_place(design->document).source},
                         "the controller may rely on events that fall at exactly the same time, "
                         "and rounding can part them in a run; give the plant's times a margin, "
                         "or make them whole numbers");
    if (derive(design, chosen, result) && (chosen == on_paper || accept_model(result, scratch)))
        conclude(design, chosen, asked, result);
    hw_control_free(robust);
    hw_model_free(scratch);
}

static void solve(hw_design *design, const request *asked, outcome *result) {
    hw_control *control = NULL;
    if (hw_task_read_objectives(design->model, &design->task, &design->net, &design->objectives) ==
        HW_OK)
        control = hw_control_solve(design->model, &design->net, &design->objectives);
    if (is_won(control) && hw_net_may_round(&design->net))
        conclude_despite_rounding(design, control, asked, result);
    else if (accept_model(result, design->model) && derive(design, control, result))
        conclude(design, control, asked, result);
    if (control) hw_control_free(control);
}

static void work(const request *asked, outcome *result) {
    hw_design design = {.model = hw_model_new()};
    hw_arena arena = {0};
    if (accept_model(result, design.model) && read_plant(&design, asked, result) &&
        outputs_spare_inputs(design.model, asked->operand, asked->out, result) &&
        abstract(&design, &arena, result))
        solve(&design, asked, result);
    hw_arena_free(&arena);
    hw_model_free(design.model);
}

void synthesize(const request *asked, outcome *result) {
    if (ranks_is_first()) work(asked, result);
    ranks_share_failure(result);
}
