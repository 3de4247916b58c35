#include "tests/estimators/mover.h"

#include "run/run.h"

typedef struct {
    bool moves;
} mover_state;

static void derivatives(const hw_point *point, double *dx) {
    if (!((const mover_state *)point->mode)->moves) return;
    dx[0] = point->x[1];
    dx[1] = ((const motion *)point->parameters)->acceleration;
}

static void guards(const hw_point *point, double *g) {
    if (((const mover_state *)point->mode)->moves)
        g[0] = point->x[0] - ((const motion *)point->parameters)->goal;
}

static void init(hw_context *context, void *state) {
    const motion *how = hw_parameters(context);
    hw_continuous(context)[1] = how->speed;
    ((mover_state *)state)->moves = how->start == 0;
    if (how->start > 0) hw_schedule(context, how->start);
}

static void output(hw_context *context, void *state) {
    (void)state;
    if (!hw_guard_fired(context, 0)) return;
    const motion *how = hw_parameters(context);
    hw_emit(context, 0, how->push);
    if (!how->seen) return;
    how->seen->outputs++;
    how->seen->early_outputs += context->kernel.is_early;
}

static void internal(hw_context *context, void *state) {
    const motion *how = hw_parameters(context);
    ((mover_state *)state)->moves = hw_time_is_up(context);
    if (!how->seen) return;
    how->seen->transitions++;
    how->seen->early_transitions += context->kernel.is_early;
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)state;
    for (size_t i = 0; i < count; i++) hw_continuous(context)[0] += bag[i].value;
}

static const hw_port inputs[] = {{"push"}, {NULL}};
static const hw_port outputs[] = {{"arrived"}, {NULL}};

const hw_type mover = {.version = HW_TYPE_VERSION,
                       .name = "mover",
                       .inputs = inputs,
                       .outputs = outputs,
                       .parameters_size = sizeof(motion),
                       .state_size = sizeof(mover_state),
                       .init = init,
                       .output = output,
                       .internal = internal,
                       .external = external,
                       .continuous_count = 2,
                       .guard_count = 1,
                       .derivatives = derivatives,
                       .guards = guards};

work count_run(const hw_model *model, MPI_Comm ranks, const hw_estimator *estimator,
               const char *const *options) {
    hw_run *run = hw_run_new(model, ranks);
    assert_non_null(run);
    for (; options && *options; options += 2)
        assert_int_equal(hw_run_set(run, options[0], options[1]), HW_OK);
    if (estimator) run->options.estimator = estimator;
    hw_status status = hw_run_execute(run);
    assert_true(status == HW_OK || status == HW_MODEL_FAILED);
    work all = {.status = status,
                .digest = hw_run_digest(run),
                .samples = hw_run_statistic(run, "guard_samples"),
                .estimated = hw_run_statistic(run, "estimated_state_events"),
                .early = hw_run_statistic(run, "early_state_events"),
                .mean_error = hw_run_statistic(run, "mean_estimate_error"),
                .max_error = hw_run_statistic(run, "max_estimate_error"),
                .steps = hw_run_statistic(run, "solver_steps"),
                .discarded = hw_run_statistic(run, "solver_steps_discarded")};
    hw_run_free(run);
    return all;
}
