/* Components that share a process: signals, and the order of classic DEVS. */
#include "tests/engine/harness.h"

#include <stdio.h>

#define PI 3.141592653589793

static const hw_port inputs[] = {{"in"}, {NULL}};
static const hw_port outputs[] = {{"out", NULL, true}, {NULL}};
static const hw_variable variables[] = {{"value"}, {NULL}};
static const hw_signal one_input[] = {{"u", NULL, 0}, {NULL}};
static const hw_signal two_inputs[] = {{"left", NULL, 0}, {"right", NULL, 0}, {NULL}};
static const hw_signal one_output[] = {{"y"}, {NULL}};
static const hw_uses first_item[] = {{(const uint32_t[]){0}, 1}};

static double number_of(const void *parameters) {
    return *(const double *)parameters;
}

static void start_at_number(hw_context *context, void *state) {
    (void)state;
    hw_continuous(context)[0] = number_of(hw_parameters(context));
}

static void integrate(const hw_point *point, double *dx) {
    dx[0] = point->u[0];
}

static double give_state(const hw_point *point, size_t output) {
    return point->x[output];
}

static hw_enclosure bound_state(const hw_span *span, size_t output) {
    return span->x[output];
}

static double read_state(hw_context *context, const void *state, size_t variable) {
    (void)state;
    return hw_continuous(context)[variable];
}

static void set_state(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)state;
    hw_continuous(context)[0] = bag[count - 1].value;
}

#define BLOCK                                                                              \
    .version = HW_TYPE_VERSION, .parameters_size = sizeof(double), .variables = variables, \
    .signal_outputs = one_output, .signal_uses = first_item

static const hw_type integrator = {BLOCK,
                                   .name = "integrator",
                                   .inputs = inputs,
                                   .signal_inputs = one_input,
                                   .init = start_at_number,
                                   .read = read_state,
                                   .external = set_state,
                                   .continuous_count = 1,
                                   .derivatives = integrate,
                                   .signal = give_state,
                                   .signal_bounds = bound_state};

static double amplify(const hw_point *point, size_t output) {
    return number_of(point->parameters) * point->u[output];
}

static double read_input(hw_context *context, const void *state, size_t variable) {
    (void)state;
    return hw_signal_inputs(context)[variable];
}

static const hw_type gain = {BLOCK, .name = "gain", .signal_inputs = one_input, .read = read_input,
                             .signal = amplify};

/* It holds only within 0.001 of its number, and shows no slope that samples could follow. */
static void near_number(const hw_point *point, double *g) {
    g[0] = fabs(point->u[0] - number_of(point->parameters)) <= 0.001 ? 1 : -1;
}

static void bound_near_number(const hw_span *span, hw_enclosure *g) {
    hw_enclosure distance = hw_enclosure_affine(span->u[0], 1, -number_of(span->parameters));
    hw_interval range = hw_enclosure_interval(&distance);
    bool outside = range.low > 0.001 || range.high < -0.001;
    bool inside = range.low >= -0.001 && range.high <= 0.001;
    g[0] = hw_enclosure_between(inside ? 1 : -1, outside ? -1 : 1);
}

static void above_number(const hw_point *point, double *g) {
    g[0] = point->u[0] - number_of(point->parameters);
}

static void emit_input(hw_context *context, void *state) {
    (void)state;
    hw_emit(context, 0, hw_signal_inputs(context)[0]);
}

#define SENSOR                                                                         \
    .version = HW_TYPE_VERSION, .parameters_size = sizeof(double), .outputs = outputs, \
    .signal_inputs = one_input, .output = emit_input, .guard_count = 1

static const hw_type window = {SENSOR, .name = "window", .guards = near_number,
                               .guard_bounds = bound_near_number};
static const hw_type level = {SENSOR, .name = "level", .guards = above_number};

static hw_id add(hw_model *model, const hw_type *type, const char *name, double number) {
    double *parameter = hw_model_alloc(model, 1, sizeof *parameter);
    if (parameter) *parameter = number;
    return hw_model_add(model, type, name, HW_SINGLE, parameter);
}

static hw_model *precise_model(double until) {
    hw_model *model = model_until(until);
    set_solver(model, HW_NO_ID, "rtol", "1e-10");
    set_solver(model, HW_NO_ID, "atol", "1e-12");
    return model;
}

/* The gains come in the wrong order, and their product is -4: the position is sin 2t. */
static void blocks_in_a_loop_oscillate(void **unused) {
    (void)unused;
    hw_model *model = precise_model(4);
    hw_id chain[] = {0, 0, add(model, &gain, "second", -8), 0, 0};
    chain[1] = add(model, &gain, "first", 0.5);
    chain[3] = add(model, &integrator, "speed", 2);
    chain[0] = chain[4] = add(model, &integrator, "position", 0);
    for (size_t i = 0; i < 4; i++) hw_model_connect(model, chain[i], 0, chain[i + 1], 0);
    hw_model_connect(model, chain[0], 0, add(model, &level, "high", 0.5), 0);
    add(model, &integrator, "apart", 7);
    hw_model_record_events(model, "high.out");
    hw_model_record_samples(model, "second.value", 1);
    hw_model_record_results(model, "apart.value");
    outcome run = one_answer(model);
    assert_times(&run, "high.out", LIST(PI / 12, 13 * PI / 12), 1e-8);
    outcome samples = rows_of(&run, "second.value");
    assert_int_equal(samples.row_count, 5);
    for (size_t i = 0; i < samples.row_count; i++)
        assert_near(samples.rows[i].value, sin(2.0 * (double)i) / 2, 1e-8);
    assert_near(result_of(&run, "apart.value"), 7, 0);
    free_outcome(&samples);
    free_outcome(&run);
}

static void an_algebraic_loop_is_refused_by_name(void **unused) {
    (void)unused;
    hw_model *model = model_until(1);
    add(model, &integrator, "apart", 0);
    const char *const names[] = {"a", "b", "c"};
    for (size_t i = 0; i < 3; i++) add(model, &gain, names[i], 1);
    for (hw_id i = 0; i < 3; i++) hw_model_connect(model, 1 + i, 0, 1 + (i + 1) % 3, 0);
    outcome run = one_answer(model);
    assert_int_equal(run.status, HW_BAD_INPUT);
    assert_contains(run.error, "algebraic loop: a.y -> b.y -> c.y -> back");
    free_outcome(&run);
}

static void bounds_find_what_samples_cannot(void **unused) {
    (void)unused;
    hw_model *model = model_until(1000);
    hw_id one = add(model, &integrator, "one", 1);
    hw_id ramp = add(model, &integrator, "ramp", 0);
    hw_model_connect(model, one, 0, ramp, 0);
    hw_model_connect(model, ramp, 0, add(model, &window, "window", 777), 0);
    hw_model_connect(model, ramp, 0, add(model, &level, "sampled", 800), 0);
    outcome run = one_answer(model);
    assert_times(&run, "window.out", LIST(776.999), 1e-9);
    assert_times(&run, "sampled.out", LIST(800), 1e-9);
    free_outcome(&run);
}

static void a_message_from_outside_changes_a_signal(void **unused) {
    (void)unused;
    hw_model *model = precise_model(3.5);
    hw_id one = add(model, &integrator, "one", 1);
    hw_id ramp = add(model, &integrator, "ramp", 0);
    hw_id sensor = add(model, &level, "sensor", 1);
    hw_id turn = add(model, &gain, "turn", -1);
    hw_id low = add(model, &level, "low", 0.5);
    hw_model_connect(model, one, 0, ramp, 0);
    hw_model_connect(model, ramp, 0, sensor, 0);
    hw_model_connect(model, one, 0, turn, 0);
    hw_model_connect(model, turn, 0, low, 0);
    hw_id minus = add(model, &integrator, "minus", -1);
    hw_id timer = add(model, &level, "timer", -2);
    hw_model_connect(model, minus, 0, timer, 0);
    hw_model_couple(model, timer, 0, one, 0, 2);
    outcome run = one_answer(model);
    /* At time 2 `one` is set to -1 from another process, which turns the ramp round. */
    assert_times(&run, "sensor.out", LIST(1), 1e-9);
    assert_times(&run, "low.out", LIST(2), 0);
    free_outcome(&run);
}

enum { CELLS = 1500 };

static void conduct(const hw_point *point, double *dx) {
    dx[0] = (CELLS + 1.0) * (CELLS + 1.0) * (point->u[0] - 2 * point->x[0] + point->u[1]);
}

static void start_as_sine(hw_context *context, void *state) {
    (void)state;
    hw_continuous(context)[0] = sin(PI * ((double)hw_index(context) + 1) / (CELLS + 1));
}

static const hw_type cell = {BLOCK,
                             .name = "cell",
                             .signal_inputs = two_inputs,
                             .init = start_as_sine,
                             .read = read_state,
                             .continuous_count = 1,
                             .derivatives = conduct,
                             .signal = give_state};

/* Explicit steps would number in the hundreds of thousands. */
static void a_rod_of_cells_is_solved_as_a_stiff_system(void **unused) {
    (void)unused;
    hw_model *model = model_until(0.1);
    hw_model_add(model, &cell, "cell", CELLS, NULL);
    for (hw_id i = 0; i + 1 < CELLS; i++) {
        hw_model_connect(model, i, 0, i + 1, 0);
        hw_model_connect(model, i + 1, 0, i, 1);
    }
    hw_model_record_results(model, "cell[499].value");
    outcome run = one_answer(model);
    double rate = 2 * (CELLS + 1.0) * (CELLS + 1.0) * (1 - cos(PI / (CELLS + 1)));
    assert_near(result_of(&run, "cell[499].value"), sin(PI * 500 / (CELLS + 1)) * exp(-0.1 * rate),
                1e-5);
    assert_in_range((uintmax_t)run.solver_steps, 1, 500);
    free_outcome(&run);
}

/* A duellist fires at time 1, unless it has been hit. A negative hit only makes it flinch. */
static void aim(hw_context *context, void *state) {
    (void)state;
    hw_schedule(context, 1);
}

static void fire(hw_context *context, void *state) {
    (void)state;
    hw_emit(context, 0, number_of(hw_parameters(context)));
}

static void be_hit(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)state;
    hw_log(context, "hit by %u", bag[count - 1].sender);
    if (bag[count - 1].value > 0) hw_schedule(context, HW_NEVER);
}

static const hw_type duellist = {.version = HW_TYPE_VERSION,
                                 .name = "duellist",
                                 .parameters_size = sizeof(double),
                                 .inputs = inputs,
                                 .outputs = outputs,
                                 .init = aim,
                                 .output = fire,
                                 .external = be_hit};

static void assert_duel(const hw_id *order, size_t count, double shot, const char *expected) {
    hw_model *model = model_until(2);
    add(model, &duellist, "a", shot);
    add(model, &duellist, "b", shot);
    hw_model_couple(model, 0, 0, 1, 0, 0);
    hw_model_couple(model, 1, 0, 0, 0, 0);
    if (order) hw_model_select(model, HW_NO_ID, order, count);
    outcome run = one_answer(model);
    char story[128] = "";
    for (size_t i = 0; i < run.row_count; i++) {
        size_t used = strlen(story);
        snprintf(story + used, sizeof story - used, "%s %s;", run.rows[i].name, run.rows[i].text);
        assert_near(run.rows[i].time, 1, 0);
    }
    assert_string_equal(story, expected);
    free_outcome(&run);
}

static void select_lets_one_fire_at_a_time(void **unused) {
    (void)unused;
    assert_duel(NULL, 0, 1, "a.out ;b.out ;a hit by 1;b hit by 0;");
    assert_duel((hw_id[]){0, 1}, 2, 1, "a.out ;b hit by 0;");
    assert_duel((hw_id[]){1}, 1, 1, "b.out ;a hit by 1;");
    assert_duel((hw_id[]){1, 0}, 2, -1, "b.out ;a hit by 1;a.out ;b hit by 0;");
}

static void state_events_wait_their_turn(void **unused) {
    (void)unused;
    hw_model *model = model_until(3);
    hw_id one = add(model, &integrator, "one", 1);
    hw_id ramp = add(model, &integrator, "ramp", 0);
    hw_id sensors = hw_model_add(model, &level, "sensor", 3, &(double){2});
    hw_model_connect(model, one, 0, ramp, 0);
    for (hw_id i = 0; i < 3; i++) hw_model_connect(model, ramp, 0, sensors + i, 0);
    hw_model_select(model, HW_NO_ID, (hw_id[]){sensors + 2}, 1);
    outcome run = one_answer(model);
    assert_int_equal(run.row_count, 3);
    const char *const names[] = {"sensor[2].out", "sensor[0].out", "sensor[1].out"};
    for (size_t i = 0; i < 3; i++) {
        assert_string_equal(run.rows[i].name, names[i]);
        assert_near(run.rows[i].time, run.rows[0].time, 0);
    }
    assert_near(run.rows[0].time, 2, 1e-12);
    free_outcome(&run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_in_a_loop_oscillate),
        cmocka_unit_test(an_algebraic_loop_is_refused_by_name),
        cmocka_unit_test(bounds_find_what_samples_cannot),
        cmocka_unit_test(a_message_from_outside_changes_a_signal),
        cmocka_unit_test(a_rod_of_cells_is_solved_as_a_stiff_system),
        cmocka_unit_test(select_lets_one_fire_at_a_time),
        cmocka_unit_test(state_events_wait_their_turn),
    };
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
