/* State events of combined components, against closed forms and under every method. */
#include "tests/engine/plant.h"

#define PI 3.141592653589793

FLOW(falling, x[1], -9.81)
GUARDS(floor_at_0, -x[0], HW_GUARD_OFF)
GUARDS(floor_at_5, 5 - x[0], HW_GUARD_OFF)

static void bounce(state *s, double *x) {
    (void)s;
    x[1] *= -0.8;
}

static void a_ball_bounces(void **method) {
    double fall = sqrt(2 / 9.81);
    assert_fires(plant_model(method, &(equations){falling, floor_at_0, bounce, {1, 0}}, 2),
                 LIST(fall, fall * 2.6, fall * 3.88));
}

/* The bounces add up to 9 times the first fall. */
static void a_ball_never_falls_through_its_floor(void **method) {
    assert_fails(plant_model(method, &(equations){falling, floor_at_0, bounce, {1, 0}}, 10),
                 "plant at time 4.063", "Zeno behaviour or chatter: guard 'first'");
    assert_fails(plant_model(method, &(equations){falling, floor_at_5, bounce, {6, 0}}, 10),
                 "plant at time 4.063", "Zeno");
}

static void a_guard_that_is_being_left_does_not_fire(void **method) {
    assert_fires(plant_model(method, &(equations){falling, floor_at_0, NULL, {0, 4.905}}, 1.5),
                 LIST(1));
    assert_fires(plant_model(method, &(equations){falling, floor_at_0, NULL, {0, 0}}, 1), LIST(0));
    assert_fires(plant_model(method, &(equations){falling, floor_at_0, NULL, {-1, 1}}, 1), LIST(0));
}

FLOW(switched, -mode, 0)
FLOW(slowly_switched, -0.001 * mode, 0)
GUARDS(band, -mode *x[0] - 0.001, HW_GUARD_OFF)
GUARDS(no_band, mode > 0 ? 5 - x[0] : HW_GUARD_OFF, mode < 0 ? x[0] - 5 - 1e-15 : HW_GUARD_OFF)

static void flip(state *s, double *x) {
    (void)x;
    s->mode = -s->mode;
}

static void fast_hysteresis_runs_even_on_a_late_clock(void **method) {
    for (int late = 0; late < 2; late++) {
        const equations relay = {switched, band, flip, {1, 0}, 1e9 * late};
        outcome run = one_answer(plant_model(method, &relay, relay.start + 2));
        assert_int_equal(run.row_count, 500 + 1);
        assert_near(run.rows[499].time - relay.start, 1.999, late ? 1e-4 : 1e-7);
        free_outcome(&run);
    }
}

static void chatter_is_reported(void **method) {
    assert_fails(plant_model(method, &(equations){switched, no_band, flip, {6.5, 0}}, 2),
                 "plant at time 1.", "chatter");
    assert_fails(plant_model(method, &(equations){slowly_switched, no_band, flip, {5.0015, 0}}, 2),
                 "plant at time 1.", "chatter");
}

FLOW(cubic, 3 * t * t - 36 * t + 92, 0)
GUARDS(up_and_down, x[0], t > 1 ? -x[0] : -1)

static void three_roots_in_one_step_are_all_found(void **method) {
    outcome run =
        one_answer(plant_model(method, &(equations){cubic, up_and_down, NULL, {-120}}, 50));
    assert_times(&run, "plant.fired", LIST(1, 2, 6, 10), 1e-6);
    assert_values(&run, "plant.fired", LIST(1, 0, 1, 0));
    free_outcome(&run);
}

FLOW(ramp, 2, 0)
GUARDS(twice_at_3, x[0] - 3, x[0] - 3)
GUARDS(narrow_window, 1e-6 - (x[0] - 77) * (x[0] - 77), HW_GUARD_OFF)
GUARDS(undefined_past_4, x[0] - 9, sqrt(4 - x[0]) - 10)

static void equal_guards_fire_together_and_once(void **method) {
    assert_fires(plant_model(method, &(equations){ramp, twice_at_3}, 3), LIST(1.5, 1.5));
}

static void a_grazing_guard_is_found(void **method) {
    assert_fires(plant_model(method, &(equations){ramp, narrow_window}, 1000), LIST(38.4995));
}

static void jumps_cross_guards(void **method) {
    const equations rising = {ramp, twice_at_3};
    const kicks plan = {3, {0.5, 1, 2}, {10, 1, -14}};
    hw_model *model = plant_model(method, &rising, 4);
    hw_model_add(model, &kicker, "kicker", HW_SINGLE, &plan);
    assert_fires(model, LIST(0.5, 0.5, 3, 3));
}

FLOW(decay, -x[0], 0)

static void inputs_may_be_one_bit_apart(void **method) {
    const equations decaying = {decay};
    const kicks plan = {2, {0.3, 0.1 + 0.2}, {1, 2}};
    hw_model *model = plant_model(method, &decaying, 1.3);
    hw_model_add(model, &kicker, "kicker", HW_SINGLE, &plan);
    outcome run = one_answer(model);
    assert_near(result_of(&run, "plant.x"), 3 / exp(1), 1e-8);
    free_outcome(&run);
}

FLOW(oscillator, x[1], -x[0])
GUARDS(above_half, x[0] - 0.5, HW_GUARD_OFF)

static void looking_does_not_change_the_trajectory(void **method) {
    const equations wave = {oscillator, above_half, NULL, {0, 1}};
    const kicks looks = {4, {0.1, 0.5, 3, 6.8}};
    outcome alone = one_answer(plant_model(method, &wave, 7));
    hw_model *model = plant_model(method, &wave, 7);
    hw_model_add(model, &kicker, "kicker", HW_SINGLE, &looks);
    hw_model_record_samples(model, "plant.y", 0.01);
    set_solver(model, HW_NO_ID, "sampling_interval", "0.003");
    outcome watched = one_answer(model);
    assert_times(&alone, "plant.fired", LIST(PI / 6, 13 * PI / 6), 1e-6);
    assert_times(&watched, "plant.fired", LIST(alone.rows[0].time, alone.rows[1].time), 0);
    assert_near(result_of(&watched, "plant.x"), result_of(&alone, "plant.x"), 0);
    outcome samples = rows_of(&watched, "plant.y");
    assert_int_equal(samples.row_count, 701);
    for (size_t i = 0; i < samples.row_count; i++)
        assert_near(samples.rows[i].value, cos(samples.rows[i].time), 1e-7);
    free_outcome(&samples);
    free_outcome(&watched);
    free_outcome(&alone);
}

/* The states pull the guard down, and the time pushes it up faster. */
GUARDS(carrier, sin(23 * t) - 0.4 * x[0], HW_GUARD_OFF)

static void a_guard_of_time_and_state_fires_once_per_crossing(void **method) {
    const equations wave = {oscillator, carrier, NULL, {0.1, 1}};
    hw_model *model = plant_model(method, &wave, 400.5 * 2 * PI / 23);
    set_solver(model, HW_NO_ID, "max_step", "0.1");
    outcome run = one_answer(model);
    assert_int_equal(run.row_count, 401 + 1);
    free_outcome(&run);
}

FLOW(runaway, x[0] * x[0], 0)
GUARDS(above_100, x[0] - 100, HW_GUARD_OFF)
GUARDS(never, -1, HW_GUARD_OFF)

static void failures_name_the_component_and_the_time(void **method) {
    assert_fails(plant_model(method, &(equations){runaway, never, NULL, {0.8}}, 5),
                 "plant at time 1.2", "the solver failed: ");
    assert_fails(plant_model(method, &(equations){runaway, NULL, NULL, {0.8}}, 5),
                 "plant at time 5", "the solver failed at the earlier time 1.2");
    assert_fails(plant_model(method, &(equations){ramp, undefined_past_4, NULL, {1.5}}, 5),
                 "plant at time 1.2", "guard 'second' is not a number");
}

static void a_pole_is_not_stepped_over_at_any_tolerance(void **method) {
    const char *const tolerances[] = {"1e-3", "1e-4", "1e-6", "1e-8", "1e-12"};
    for (size_t i = 0; i < sizeof tolerances / sizeof *tolerances; i++) {
        const equations pole = {runaway, never, NULL, {0.8}};
        hw_model *model = plant_model(method, &pole, 5);
        set_solver(model, HW_NO_ID, "rtol", tolerances[i]);
        assert_fails(model, "plant at time 1.2", "the solver failed");
    }
}

FLOW(sliding, x[0] > 0 ? -1 : 1, 1)
FLOW(sliding_at_rest, x[0] > 0 ? -1 : 1, 0)
FLOW(square_wave, sin(x[1]) > 0 ? 1 : -1, 1)

static void a_sliding_flow_is_reported_and_a_square_wave_runs(void **method) {
    for (int resting = 0; resting < 2; resting++) {
        const equations stuck = {resting ? sliding_at_rest : sliding, never, NULL, {1.5}};
        hw_model *loose = plant_model(method, &stuck, 5);
        set_solver(loose, HW_NO_ID, "atol", "1e-9");
        assert_fails(loose, "plant at time 1.", "chatter");
    }
    const equations wave = {square_wave, NULL, NULL, {0, 0.5}};
    hw_model *model = plant_model(method, &wave, 100 * PI);
    set_solver(model, HW_NO_ID, "max_step", "1");
    outcome run = one_answer(model);
    assert_near(result_of(&run, "plant.x"), 0, 1e-5);
    free_outcome(&run);
}

FLOW(draining, -sqrt(x[0]), 1)
FLOW(slow_and_then_undefined, 0.001 + 0 * sqrt(3 - x[0]), 1)
FLOW(ever_steeper, -1 / sqrt(x[0]), 0)
GUARDS(beyond_3, x[0] > 3 ? x[0] - 3 : x[0] - 3 - 1e-300, HW_GUARD_OFF)

static void stop_flowing(state *s, double *x) {
    (void)x;
    s->mode = 0;
}

static void a_flow_may_be_undefined_past_its_guard(void **method) {
    const equations cases[] = {{draining, floor_at_0, stop_flowing, {4}},
                               {slow_and_then_undefined, beyond_3, stop_flowing, {2.996}},
                               {ever_steeper, floor_at_0, stop_flowing, {cbrt(36)}}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        outcome run = one_answer(plant_model(method, &cases[i], 10));
        assert_string_equal(run.error, "");
        assert_times(&run, "plant.fired", LIST(4), 1e-5);
        free_outcome(&run);
    }
    assert_fails(
        plant_model(method, &(equations){slow_and_then_undefined, never, NULL, {2.9965}}, 9),
        "plant at time 3.", "not a finite number");
    assert_fails(plant_model(method, &(equations){slow_and_then_undefined, never, NULL, {4}}, 9),
                 "plant at time 0: ", "not a finite number");
}

FLOW(pulse, exp(-(t - 50) * (t - 50)), 1)
GUARDS(window, fabs(x[1] - 500) < 2 ? 1 : -1, x[0] - sqrt(PI) / 2)

static void max_step_keeps_pulses_from_being_missed(void **method) {
    const equations pulsed = {pulse, window};
    hw_model *model = plant_model(method, &pulsed, 1000);
    set_solver(model, HW_NO_ID, "max_step", "2");
    assert_fires(model, LIST(50, 498));
}

/* It ticks into an error, unless the alarm stops it first. */
static void start_ticking(hw_context *context, void *s) {
    hw_schedule(context, ((state *)s)->number < 100 ? 0.00995 : -1);
}

static void tick(hw_context *context, void *s) {
    ((state *)s)->number++;
    hw_emit(context, 0, ((state *)s)->number);
    start_ticking(context, s);
}

static void stop_ticking(hw_context *context, void *s, const hw_message *bag, size_t count) {
    (void)s, (void)bag, (void)count;
    hw_schedule(context, HW_NEVER);
}

static const hw_port inputs[] = {{"stop"}, {NULL}};
static const hw_port outputs[] = {{"fired"}, {NULL}};

static const hw_type ticker = {.version = HW_TYPE_VERSION,
                               .name = "ticker",
                               .inputs = inputs,
                               .outputs = outputs,
                               .state_size = sizeof(state),
                               .init = start_ticking,
                               .internal = tick,
                               .external = stop_ticking};

/* x = 1 / (1 - t) speeds up, so a linear estimate is late. */
static void an_early_state_event_rolls_the_others_back(void **method) {
    const equations alarm = {runaway, above_100, stop_flowing, {1}};
    hw_model *model = plant_model(method, &alarm, 5);
    hw_id first = hw_model_add(model, &ticker, "ticker", HW_SINGLE, NULL);
    hw_model_couple(model, 0, 0, first, 0, 0);
    hw_model_couple(model, first, 0, hw_model_add(model, &ticker, "next", HW_SINGLE, NULL), 0, 0);
    hw_model_record_events(model, "ticker.fired");
    set_solver(model, HW_NO_ID, "sampling_interval", "2");
    outcome run = one_answer(model);
    assert_string_equal(run.error, "");
    assert_times(&run, "plant.fired", LIST(0.99), 1e-6);
    assert_int_equal(run.row_count, 1 + 99 + 1);
    int ranks = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    if (ranks == 1) assert_true(run.early_state_events && run.rollbacks && run.anti_messages);
    free_outcome(&run);
}

static void cancel_early(hw_context *context, void *s) {
    (void)s;
    hw_schedule(context, 5);
}

static void stop_the_run(hw_context *context, void *s) {
    (void)s;
    hw_stop(context);
}

/* Another rank must hear of the stop before it has integrated all the way to the input. */
static void a_long_integration_in_vain_is_given_up(void **method) {
    static const hw_type stopper = {.version = HW_TYPE_VERSION,
                                    .name = "stopper",
                                    .init = cancel_early,
                                    .internal = stop_the_run};
    const equations wave = {oscillator, NULL, NULL, {0, 1}};
    const kicks plan = {1, {1e15}};
    hw_model *model = plant_model(method, &wave, INFINITY);
    hw_model_add(model, &stopper, "stopper", HW_SINGLE, NULL);
    hw_model_add(model, &kicker, "kicker", HW_SINGLE, &plan);
    outcome run = one_answer(model);
    assert_near(result_of(&run, "plant.x"), sin(5), 1e-7);
    free_outcome(&run);
}

static void a_system_at_rest_lets_an_open_run_end(void **method) {
    assert_fires(plant_model(method, &(equations){decay, never, NULL, {1}}, INFINITY), NULL, 0);
}

static void a_guard_that_never_fires_lets_an_open_run_end(void **method) {
    const equations rising = {ramp, never};
    const kicks plan = {1, {3}};
    hw_model *model = plant_model(method, &rising, INFINITY);
    hw_model_add(model, &kicker, "kicker", HW_SINGLE, &plan);
    outcome run = one_answer(model);
    assert_near(run.end_time, 3, 0);
    assert_near(result_of(&run, "plant.x"), 6, 1e-9);
    free_outcome(&run);
}

FLOW(stiff, -1e7 * (x[0] - sin(t)) + cos(t), 0)

/* Explicit steps would number in the tens of millions. */
static void a_stiff_system_takes_few_steps(void **method) {
    outcome run = one_answer(plant_model(method, &(equations){stiff, above_half}, 7));
    assert_times(&run, "plant.fired", LIST(PI / 6, 13 * PI / 6), 1e-6);
    assert_in_range((uintmax_t)run.solver_steps, 1, 5000);
    free_outcome(&run);
}

#define WITH(test, method) \
    { #test " by " method, test, NULL, NULL, (void *)(method) }
#define WITH_EACH_METHOD(test) WITH(test, "auto"), WITH(test, "adams"), WITH(test, "bdf")

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_EACH_METHOD(a_ball_bounces),
        WITH_EACH_METHOD(a_ball_never_falls_through_its_floor),
        WITH_EACH_METHOD(a_guard_that_is_being_left_does_not_fire),
        WITH_EACH_METHOD(fast_hysteresis_runs_even_on_a_late_clock),
        WITH_EACH_METHOD(chatter_is_reported),
        WITH_EACH_METHOD(three_roots_in_one_step_are_all_found),
        WITH_EACH_METHOD(equal_guards_fire_together_and_once),
        WITH_EACH_METHOD(a_grazing_guard_is_found),
        WITH_EACH_METHOD(jumps_cross_guards),
        WITH_EACH_METHOD(inputs_may_be_one_bit_apart),
        WITH_EACH_METHOD(looking_does_not_change_the_trajectory),
        WITH_EACH_METHOD(failures_name_the_component_and_the_time),
        WITH_EACH_METHOD(an_early_state_event_rolls_the_others_back),
        WITH_EACH_METHOD(a_guard_that_never_fires_lets_an_open_run_end),
        WITH_EACH_METHOD(a_pole_is_not_stepped_over_at_any_tolerance),
        WITH_EACH_METHOD(a_sliding_flow_is_reported_and_a_square_wave_runs),
        WITH_EACH_METHOD(a_flow_may_be_undefined_past_its_guard),
        WITH_EACH_METHOD(a_guard_of_time_and_state_fires_once_per_crossing),
        WITH_EACH_METHOD(max_step_keeps_pulses_from_being_missed),
        WITH_EACH_METHOD(a_long_integration_in_vain_is_given_up),
        WITH_EACH_METHOD(a_system_at_rest_lets_an_open_run_end),
        WITH(a_system_at_rest_lets_an_open_run_end, "rk"),
        WITH(a_sliding_flow_is_reported_and_a_square_wave_runs, "rk"),
        WITH(a_ball_bounces, "rk"),
        WITH(a_stiff_system_takes_few_steps, "auto"),
        WITH(a_stiff_system_takes_few_steps, "bdf"),
    };
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
