/* The check from a program, whose types and static variables share a file with the library. */
#include "tests/check/ticker.h"
#include "tests/engine/harness.h"
#include "tests/engine/random_model.h"

#include <hywarp/plugin.h>
#include <stdlib.h>

static const char *const CHECKED[] = {"check-rollback", "on", NULL};

static outcome run_array(const hw_type *type, size_t count, const char *const *options) {
    hw_model *model = model_until(50);
    hw_model_add_configured(model, type, "unit", count, hw_value_new_map(model));
    outcome result = simulate(model, MPI_COMM_WORLD, options);
    hw_model_free(model);
    free_outcome(&result);
    return result;
}

static outcome run_type(const char *name, const char *const *options) {
    size_t position = 0;
    while (strcmp(hw_plugin_type(position)->name, name) != 0) position++;
    return run_array(hw_plugin_type(position), 4, options);
}

static void assert_caught(const char *name, const char *place, const char *cause) {
    outcome result = run_type(name, CHECKED);
    assert_contains(result.error, place);
    assert_contains(result.error, cause);
    assert_int_equal(result.status, HW_MODEL_FAILED);
}

static void catches_rand(void **unused) {
    (void)unused;
    assert_caught("dice", "unit[2] at time 1: type 'dice'",
                  "'internal' on its time event used rand()");
}

static void catches_a_static_variable(void **unused) {
    (void)unused;
    assert_caught("counter", "unit[2] at time 40: type 'counter'", "'alarms' in the program");
    assert_caught("thread_counter", "unit[2] at time 40", "'local_alarms' in the program");
}

static void catches_the_clock(void **unused) {
    (void)unused;
    assert_caught("stopwatch", "unit[2] at time 40: type 'stopwatch'", "clock");
    assert_caught("timed_flow", "type 'timed_flow'", "clock");
}

static void catches_memory_outside_the_state(void **unused) {
    (void)unused;
    assert_caught("hoarder", "unit[2] at time 40: type 'hoarder'", "block from malloc");
    assert_caught("tuner", "unit[2] at time 40: type 'tuner'", "to its parameters");
}

static void note_the_time(hw_context *context, void *state) {
    (void)state;
    if (hw_now(context) == 40) ((double *)hw_type_data(context))[3] = 40;
}

static void catches_a_write_to_the_types_data(void **unused) {
    (void)unused;
    double *shared = calloc(4, sizeof *shared);
    assert_non_null(shared);
    const hw_type type = {TICKER("diarist", double), .data = shared, .internal = note_the_time};
    outcome result = run_array(&type, 1, CHECKED);
    free(shared);
    assert_contains(result.error, "at time 40: type 'diarist'");
    assert_contains(result.error, "malloc that the type's data");
}

static double handed_over;

static void hand_over(hw_context *context, const void *state) {
    (void)state;
    handed_over += hw_now(context);
}

static void lets_finish_write_to_the_program_once(void **unused) {
    (void)unused;
    const hw_type type = {TICKER("reporter", double), .finish = hand_over};
    assert_int_equal(run_array(&type, 4, CHECKED).status, HW_OK);
    MPI_Allreduce(MPI_IN_PLACE, &handed_over, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
    assert_true(handed_over == 4 * 50);
}

static void is_off_unless_asked_for(void **unused) {
    (void)unused;
    const char *const off[] = {"check-rollback", "off", NULL};
    assert_int_equal(run_type("dice", NULL).status, HW_OK);
    assert_int_equal(run_type("dice", off).status, HW_OK);
}

static void leaves_the_programs_generators_alone(void **unused) {
    (void)unused;
    srandom(7); /* NOLINT(cert-msc32-c,cert-msc51-cpp) */
    srand48(7);
    long expected[] = {random(), lrand48()};
    srandom(7); /* NOLINT(cert-msc32-c,cert-msc51-cpp) */
    srand48(7);
    assert_caught("dice", "type 'dice'", "rand()");
    assert_caught("rare_dice", "type 'rare_dice'", "drand48()");
    assert_int_equal(random(), expected[0]);
    assert_int_equal(lrand48(), expected[1]);
}

static void random_models_pass_with_their_answer(void **unused) {
    (void)unused;
    const char *const options[] = {"check-rollback", "on", "sync", "optimistic", NULL};
    for (uint64_t seed = 1; seed <= 20; seed++) {
        hw_model *model = random_model(seed);
        outcome expected = simulate_sequentially(model);
        outcome checked = simulate(model, MPI_COMM_WORLD, options);
        assert_string_equal(checked.error, expected.error);
        assert_true(same_answer(&expected, &checked));
        free_outcome(&expected);
        free_outcome(&checked);
        hw_model_free(model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(catches_rand),
        cmocka_unit_test(catches_a_static_variable),
        cmocka_unit_test(catches_the_clock),
        cmocka_unit_test(catches_memory_outside_the_state),
        cmocka_unit_test(catches_a_write_to_the_types_data),
        cmocka_unit_test(lets_finish_write_to_the_program_once),
        cmocka_unit_test(is_off_unless_asked_for),
        cmocka_unit_test(leaves_the_programs_generators_alone),
        cmocka_unit_test(random_models_pass_with_their_answer),
    };
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
