/* The test FMUs abort on a call that the standard forbids, so every test here checks that too. */
#include "models/fmu/package/instance.h"
#include "tests/unit.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int version;
    hw_fmu_package *package;
    hw_fmu_instance *instance;
} bench;

#define assert_done(test, call) \
    if (!(call)) fail_msg("%s", hw_fmu_message((test)->instance))

static int tear_down(void **state) {
    bench *test = *state;
    hw_fmu_close(test->package);
    test->package = NULL;
    return 0;
}

static hw_fmu_instance *another(bench *test, hw_fmu_options options) {
    hw_fmu_error error;
    test->instance = hw_fmu_instantiate(test->package, &options, &error);
    if (!test->instance) fail_msg("%s", error.text);
    return test->instance;
}

static hw_fmu_instance *load(bench *test, const char *model, const char *variant,
                             hw_fmu_options options) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s%d_%s.fmu", getenv("HYWARP_FMUS"), model, test->version,
             variant);
    hw_fmu_error error;
    hw_fmu_close(test->package);
    test->package = hw_fmu_open(path, &error);
    if (!test->package) fail_msg("%s", error.text);
    return another(test, options);
}

static const hw_fmu_options STEPS = {.kind = HW_FMU_CO_SIMULATION};
static const hw_fmu_options EXCHANGE = {.kind = HW_FMU_MODEL_EXCHANGE};

static const hw_fmu_variable *named(const bench *test, const char *name) {
    const hw_fmu_variable *variable = hw_fmu_find(hw_fmu_describe(test->package), name);
    assert_non_null(variable);
    return variable;
}

static void set(bench *test, const char *name, double value) {
    assert_done(test, hw_fmu_set(test->instance, named(test, name), value));
}

static double get(bench *test, const char *name) {
    double value = NAN;
    assert_done(test, hw_fmu_get(test->instance, named(test, name), &value));
    return value;
}

static void initialise(bench *test) {
    assert_done(test, hw_fmu_enter_initialisation(test->instance, 0, NAN, 1e-6));
    assert_done(test, hw_fmu_exit_initialisation(test->instance));
}

static hw_fmu_step step(bench *test, double time, double length) {
    hw_fmu_step result;
    assert_done(test, hw_fmu_do_step(test->instance, time, length, false, &result));
    return result;
}

static hw_fmu_update update(bench *test) {
    hw_fmu_update result;
    assert_done(test, hw_fmu_update_discrete(test->instance, &result));
    return result;
}

static void expect_message(const bench *test, const char *second, const char *third) {
    assert_contains(hw_fmu_message(test->instance), test->version == 2 ? second : third);
}

static void a_lag_steps_and_goes_back(void **state) {
    bench *test = *state;
    hw_fmu_instance *lag = load(test, "lag", "serialises", STEPS);
    set(test, "tau", 2);
    initialise(test);
    set(test, "u", 3);
    assert_near(step(test, 0, 1).reached, 1, 0);
    hw_fmu_saved *saved = NULL;
    assert_done(test, hw_fmu_save(lag, &saved) && hw_fmu_save(lag, &saved));
    step(test, 1, 1);
    assert_near(get(test, "x"), 3 * (1 - exp(-1)), 1e-9);
    assert_done(test, hw_fmu_restore(lag, saved));
    assert_near(get(test, "x"), 3 * (1 - exp(-0.5)), 1e-9);

    void *bytes = NULL;
    size_t size = 0;
    assert_done(test, hw_fmu_serialise(lag, saved, &bytes, &size));
    hw_fmu_free_saved(lag, saved);
    lag = load(test, "lag", "serialises", STEPS);
    assert_false(hw_fmu_deserialise(lag, bytes, size - 1, &saved));
    expect_message(test, "fmi2DeSerializeFMUstate returned error",
                   "fmi3DeserializeFMUState returned error");
    assert_done(test, hw_fmu_deserialise(lag, bytes, size, &saved) && hw_fmu_restore(lag, saved));
    free(bytes);
    hw_fmu_free_saved(lag, saved);
    step(test, 1, 3);
    assert_near(get(test, "x"), 3 * (1 - exp(-2)), 1e-9);
}

static void what_an_fmu_cannot_do_is_not_asked_of_it(void **state) {
    bench *test = *state;
    hw_fmu_saved *saved = NULL;
    assert_false(hw_fmu_save(load(test, "lag", "forgets", STEPS), &saved));
    assert_contains(hw_fmu_message(test->instance), "cannot save");
    assert_false(hw_fmu_deserialise(load(test, "lag", "saves", STEPS), "bytes", 5, &saved));
    assert_contains(hw_fmu_message(test->instance), "cannot serialise");
}

static void a_ball_gives_its_equations_and_bounces(void **state) {
    bench *test = *state;
    hw_fmu_instance *ball = load(test, "ball", "forgets", EXCHANGE);
    initialise(test);
    assert_near(update(test).next_time, INFINITY, 0);
    double values[2];
    assert_done(test, hw_fmu_enter_continuous_mode(ball) && hw_fmu_set_time(ball, 0.5));
    assert_done(test, hw_fmu_set_states(ball, (double[]){-0.25, -4}));
    assert_done(test, hw_fmu_get_derivatives(ball, values));
    assert_true(values[0] == -4 && values[1] == -9.81);
    assert_done(test, hw_fmu_get_indicators(ball, values) && values[0] == -0.25);
    bool event = true;
    bool terminate = true;
    assert_done(test, hw_fmu_complete_step(ball, true, &event, &terminate));
    assert_false(event || terminate);
    assert_done(test, hw_fmu_enter_event_mode(ball));
    assert_true(update(test).states_changed);
    assert_done(test, hw_fmu_get_states(ball, values));
    assert_near(values[1], 2.8, 1e-15);
    assert_near(get(test, "bounces"), 1, 0);
}

static void a_stair_names_its_next_time(void **state) {
    bench *test = *state;
    hw_fmu_instance *stair = load(test, "stair", "saves", EXCHANGE);
    set(test, "period", 0.25);
    initialise(test);
    assert_near(update(test).next_time, 0.25, 0);
    assert_done(test, hw_fmu_enter_continuous_mode(stair) && hw_fmu_set_time(stair, 0.25) &&
                          hw_fmu_enter_event_mode(stair));
    assert_near(update(test).next_time, 0.5, 0);
    assert_near(get(test, "count"), 1, 0);
}

static void a_step_returns_early_only_in_fmi_3(void **state) {
    bench *test = *state;
    hw_fmu_options options = {
        .kind = HW_FMU_CO_SIMULATION, .event_mode = true, .early_return = true};
    hw_fmu_instance *ball = load(test, "ball", "saves", options);
    initialise(test);
    bool third = test->version == 3;
    if (third) {
        update(test);
        assert_done(test, hw_fmu_enter_step_mode(ball));
    }
    double landing = sqrt(2 / 9.81);
    hw_fmu_step result = step(test, 0, 0.5);
    assert_true(result.early == third && result.event == third);
    assert_near(result.reached, third ? landing : 0.5, 1e-12);
    assert_near(get(test, "v"), third ? -9.81 * landing : 9.81 * (1.7 * landing - 0.5), 1e-9);
}

static void an_fmu_may_end_the_run_within_a_step(void **state) {
    bench *test = *state;
    load(test, "ending", "saves", STEPS);
    initialise(test);
    assert_false(step(test, 0, 1).terminate);
    hw_fmu_step result = step(test, 1, 1);
    assert_true(result.terminate && result.reached == 1.25);
    assert_near(get(test, "x"), 1.25, 1e-12);
}

static void values_keep_to_their_types(void **state) {
    bench *test = *state;
    hw_fmu_instance *logic = load(test, "logic", "saves", STEPS);
    set(test, "gear", 5);
    assert_done(test, hw_fmu_set_text(logic, named(test, "label"), "100%s"));
    assert_false(hw_fmu_set(logic, named(test, "gear"), 3));
    assert_string_equal(hw_fmu_message(logic), "'gear' has the type Gear, which cannot hold 3");
    assert_false(hw_fmu_set(logic, named(test, "offset"), 0x1p31));
    assert_false(hw_fmu_set(logic, named(test, "label"), 1));
    assert_false(hw_fmu_set_text(logic, named(test, "offset"), "1"));
    initialise(test);
    assert_near(get(test, "released"), 1, 0);
    set(test, "n", -13);
    set(test, "pressed", 1);
    step(test, 0, 1);
    assert_true(get(test, "sum") == -3 && get(test, "released") == 0 && get(test, "speed") == 5);
    assert_true(get(test, "length") == sizeof "100%s" - 1);
}

static void setting_an_element_leaves_the_others_also_after_going_back(void **state) {
    bench *test = *state;
    hw_fmu_instance *arrays = load(test, "arrays", "serialises", STEPS);
    set(test, "single", 0.5);
    set(test, "byte", 200);
    set(test, "long", -100);
    initialise(test);
    set(test, "u[1]", 10);
    hw_fmu_saved *saved = NULL;
    void *bytes = NULL;
    size_t size = 0;
    assert_done(test,
                hw_fmu_save(arrays, &saved) && hw_fmu_serialise(arrays, saved, &bytes, &size));
    hw_fmu_free_saved(arrays, saved);
    set(test, "u[1]", 20);
    set(test, "u[2]", 20);
    assert_done(test,
                hw_fmu_deserialise(arrays, bytes, size, &saved) && hw_fmu_restore(arrays, saved));
    free(bytes);
    hw_fmu_free_saved(arrays, saved);
    set(test, "u[3]", 30);
    step(test, 0, 1);
    assert_true(get(test, "y[1]") == 105 && get(test, "y[2]") == 101 && get(test, "y[3]") == 115);
}

/* Returns the state from before the step that failed. */
static hw_fmu_saved *fail_with(bench *test, int status, hw_fmu_step *result) {
    hw_fmu_instance *faulty = load(test, "faulty", "saves", STEPS);
    set(test, "status", status);
    initialise(test);
    hw_fmu_saved *saved = NULL;
    assert_done(test, hw_fmu_save(faulty, &saved));
    assert_false(hw_fmu_do_step(faulty, 0, 2, false, result));
    return saved;
}

static void an_error_is_quoted_and_only_a_restore_mends_it(void **state) {
    bench *test = *state;
    hw_fmu_step result;
    hw_fmu_saved *saved = fail_with(test, 3, &result);
    assert_false(result.discarded);
    assert_int_equal(hw_fmu_health_of(test->instance), HW_FMU_IN_ERROR);
    assert_false(hw_fmu_set(test->instance, named(test, "x"), 1));
    expect_message(test, "fmi2DoStep returned error: valve #1 is stuck, so x is 100% lost (t = 1.5",
                   "fmi3DoStep returned error: valve #1 is stuck, so x is 100% lost (t = 1.5");
    assert_done(test, hw_fmu_restore(test->instance, saved));
    step(test, 0, 1);
    assert_false(hw_fmu_do_step(test->instance, 1, 1, false, &result));
    hw_fmu_free_saved(test->instance, saved);
}

static void a_discarded_step_can_be_shortened(void **state) {
    bench *test = *state;
    hw_fmu_step result;
    hw_fmu_saved *saved = fail_with(test, 2, &result);
    assert_true(result.discarded && !result.terminate);
    expect_message(test, "fmi2DoStep returned discard: valve",
                   "fmi3DoStep returned discard: valve");
    assert_done(test, hw_fmu_restore(test->instance, saved));
    hw_fmu_free_saved(test->instance, saved);
    assert_near(step(test, 0, 1).reached, 1, 0);
}

static void after_a_fatal_status_nothing_reaches_the_binary(void **state) {
    bench *test = *state;
    hw_fmu_instance *faulty = load(test, "faulty", "saves", STEPS);
    set(test, "status", 4);
    initialise(test);
    hw_fmu_instance *sibling = another(test, STEPS);
    hw_fmu_instance *apart =
        another(test, (hw_fmu_options){HW_FMU_CO_SIMULATION, .own_binary = true});
    hw_fmu_saved *saved = NULL;
    hw_fmu_step result;
    assert_true(hw_fmu_save(faulty, &saved));
    assert_false(hw_fmu_do_step(faulty, 0, 2, false, &result));
    assert_false(hw_fmu_restore(faulty, saved));
    assert_contains(hw_fmu_message(faulty), "DoStep returned fatal: valve");
    hw_fmu_free_saved(faulty, saved);
    assert_false(hw_fmu_enter_initialisation(sibling, 0, NAN, NAN));
    assert_int_equal(hw_fmu_health_of(sibling), HW_FMU_LOST);
    assert_true(hw_fmu_enter_initialisation(apart, 0, NAN, NAN));
}

static void an_fmu_keeps_its_own_globals_and_functions(void **state) {
    bench *test = *state;
    load(test, "global", "saves", STEPS);
    hw_fmu_free(another(test, STEPS));
    another(test, STEPS);
    initialise(test);
    assert_near(get(test, "instances"), 1, 0);
#ifndef HW_SANITIZED
    assert_near(get(test, "own_zlib"), 1, 0);
#endif
}

#define TEST(name)                                  \
    {#name "_2", name, NULL, tear_down, &second}, { \
#name "_3", name, NULL, tear_down, &third   \
    }

int main(void) {
    bench second = {.version = 2};
    bench third = {.version = 3};
    /* clang-format off */
    const struct CMUnitTest tests[] = {
        TEST(a_lag_steps_and_goes_back),
        TEST(what_an_fmu_cannot_do_is_not_asked_of_it),
        TEST(a_ball_gives_its_equations_and_bounces),
        TEST(a_stair_names_its_next_time),
        TEST(a_step_returns_early_only_in_fmi_3),
        TEST(an_fmu_may_end_the_run_within_a_step),
        TEST(values_keep_to_their_types),
        TEST(setting_an_element_leaves_the_others_also_after_going_back),
        TEST(an_error_is_quoted_and_only_a_restore_mends_it),
        TEST(a_discarded_step_can_be_shortened),
        TEST(after_a_fatal_status_nothing_reaches_the_binary),
        TEST(an_fmu_keeps_its_own_globals_and_functions)};
    /* clang-format on */
    return cmocka_run_group_tests(tests, NULL, NULL);
}
