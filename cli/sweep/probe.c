#include "cli/sweep/probe.h"

#include "cli/ranks.h"

#include <hywarp/model.h>
#include <hywarp/modelfile.h>
#include <hywarp/run.h>
#include <inttypes.h>
#include <string.h>

enum { MOST_PROBES = 1000 };

/* A prime above any number of combinations, so that its multiples visit all, far apart. */
#define STRIDE UINT64_C(2654435761)

/* The library knows a varied value only as an override. */
static void blame(const sweep_plan *plan, const char *error, outcome *fault) {
    static const char set[] = "--set ";
    for (size_t axis = 0; strncmp(error, set, strlen(set)) == 0 && axis < plan->axis_count; axis++)
        if (axis_is_set_by(&plan->axes[axis], error + strlen(set)))
            fail(fault, STATUS_BAD_INPUT, "--vary %s", error + strlen(set));
    fail(fault, STATUS_BAD_INPUT, "%s", error);
}

/* A model that fails at time 0 is valid: that is for its runs to report. */
static bool is_valid(const sweep_plan *plan, const hw_model *model, outcome *fault,
                     outcome *result) {
    hw_run *run = hw_run_new(model, MPI_COMM_SELF);
    if (!run) return fail_memory(result);
    bool valid = hw_run_check(run) != HW_BAD_INPUT;
    if (!valid) blame(plan, hw_run_error(run), fault);
    hw_run_free(run);
    return valid && accept_model(result, model);
}

static bool adopt(sweep_plan *plan, source_set *sources, name_list *shown, const hw_model *model,
                  outcome *result) {
    plan->base_seed = hw_model_seed(model);
    for (size_t i = 0; hw_model_file(model, i); i++)
        if (!sources_visit(sources, hw_model_file(model, i), result)) return false;
    for (size_t i = 0; ranks_is_first() && hw_model_warning(model, i); i++)
        if (!warnings_show(shown, hw_model_warning(model, i), result)) return false;
    return true;
}

static bool find_valid_combination(sweep_plan *plan, source_set *sources, name_list *shown,
                                   outcome *result) {
    outcome fault = {0};
    for (uint64_t i = 0; i < plan->combinations && i < MOST_PROBES; i++) {
        hw_model *model = hw_model_new();
        if (!model) return fail_memory(result);
        plan_load(plan, i * STRIDE % plan->combinations, NULL, model);
        bool found =
            is_valid(plan, model, &fault, result) && adopt(plan, sources, shown, model, result);
        hw_model_free(model);
        if (found || result->status != STATUS_DONE) return found;
    }
    return fail(result, fault.status, "%s", fault.message);
}

/* A file may compute its seed from a varied parameter. The base is what it gives unvaried. */
static bool prefer_unvaried_seed(sweep_plan *plan, outcome *result) {
    if (plan->axis_count == 0) return true;
    hw_model *model = hw_model_new();
    const char *const *overrides = (const char *const *)plan->asked->overrides;
    hw_status status = model ? hw_model_load(model, plan->asked->operand, overrides) : HW_NO_MEMORY;
    if (status == HW_OK) plan->base_seed = hw_model_seed(model);
    hw_model_free(model);
    return status != HW_NO_MEMORY || fail_memory(result);
}

bool probe_model(sweep_plan *plan, source_set *sources, name_list *shown, outcome *result) {
    if (!sources_visit(sources, plan->asked->operand, result) ||
        !find_valid_combination(plan, sources, shown, result) ||
        !prefer_unvaried_seed(plan, result))
        return false;
    return plan->replications - 1 <= UINT64_MAX - plan->base_seed ||
           fail(result, STATUS_BAD_INPUT,
                "%zu seeds from %" PRIu64 " on do not stay below 2^64; choose a smaller --seed",
                plan->replications, plan->base_seed);
}
