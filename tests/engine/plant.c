#include "tests/engine/plant.h"

static void derivatives(const hw_point *point, double *dx) {
    double mode = ((const state *)point->mode)->mode;
    if (mode != 0) ((const equations *)point->parameters)->flow(mode, point->time, point->x, dx);
}

static void guards(const hw_point *point, double *g) {
    const equations *with = point->parameters;
    double mode = ((const state *)point->mode)->mode;
    if (mode != 0 && with->guards) with->guards(mode, point->time, point->x, g);
}

static void init(hw_context *context, void *s) {
    const equations *with = hw_parameters(context);
    memcpy(hw_continuous(context), with->x, sizeof with->x);
    ((state *)s)->mode = with->start == 0;
    if (with->start > 0) hw_schedule(context, with->start);
}

static void output(hw_context *context, void *s) {
    (void)s;
    for (size_t i = 0; i < 2; i++)
        if (hw_guard_fired(context, i)) hw_emit(context, 0, (double)i);
}

static void internal(hw_context *context, void *s) {
    const equations *with = hw_parameters(context);
    if (hw_time_is_up(context)) {
        ((state *)s)->mode = 1;
    } else if (with->on_event) {
        with->on_event(s, hw_continuous(context));
    }
}

static void add_inputs(hw_context *context, void *s, const hw_message *bag, size_t count) {
    (void)s;
    for (size_t i = 0; i < count; i++) hw_continuous(context)[0] += bag[i].value;
}

static double read_x(hw_context *context, const void *s, size_t variable) {
    (void)s;
    return hw_continuous(context)[variable];
}

static const hw_port inputs[] = {{"kick"}, {NULL}};
static const hw_port outputs[] = {{"fired"}, {NULL}};
static const hw_variable variables[] = {{"x"}, {"y"}, {NULL}};
static const char *const guard_names[] = {"first", "second"};

static const hw_type plant = {.version = HW_TYPE_VERSION,
                              .name = "plant",
                              .inputs = inputs,
                              .outputs = outputs,
                              .variables = variables,
                              .parameters_size = sizeof(equations),
                              .state_size = sizeof(state),
                              .init = init,
                              .read = read_x,
                              .output = output,
                              .internal = internal,
                              .external = add_inputs,
                              .continuous_count = 2,
                              .guard_count = 2,
                              .mode_size = sizeof(double),
                              .guard_names = guard_names,
                              .derivatives = derivatives,
                              .guards = guards};

static void send_kicks(hw_context *context, void *s) {
    (void)s;
    const kicks *plan = hw_parameters(context);
    for (size_t i = 0; i < plan->count; i++)
        hw_send(context, 0, 0, plan->times[i], plan->values[i]);
}

const hw_type kicker = {.version = HW_TYPE_VERSION,
                        .name = "kicker",
                        .parameters_size = sizeof(kicks),
                        .init = send_kicks};

hw_model *plant_model(void **method, const equations *with, double until) {
    hw_model *model = model_until(until);
    hw_model_add(model, &plant, "plant", HW_SINGLE, with);
    set_solver(model, HW_NO_ID, "method", *method);
    set_solver(model, HW_NO_ID, "rtol", "1e-10");
    set_solver(model, HW_NO_ID, "atol", "1e-12");
    hw_model_record_events(model, "plant.fired");
    hw_model_record_results(model, "plant.x");
    return model;
}

void assert_fires(hw_model *model, const double *times, size_t count) {
    outcome run = one_answer(model);
    assert_string_equal(run.error, "");
    assert_times(&run, "plant.fired", times, count, 1e-6);
    free_outcome(&run);
}

void assert_fails(hw_model *model, const char *when, const char *cause) {
    outcome run = one_answer(model);
    assert_int_equal(run.status, HW_MODEL_FAILED);
    assert_contains(run.error, when);
    assert_contains(run.error, cause);
    free_outcome(&run);
}
