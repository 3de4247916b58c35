/* The API as a program meets it, through the public headers alone. */
#include "tests/engine/harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void the_version_is_told_alike_everywhere(void **state) {
    (void)state;
    char joined[32];
    snprintf(joined, sizeof joined, "%d.%d.%d", HW_VERSION_MAJOR, HW_VERSION_MINOR,
             HW_VERSION_PATCH);
    assert_string_equal(joined, HW_VERSION);
    assert_string_equal(hw_version(), HW_VERSION);
    assert_string_equal(hw_status_text(HW_BAD_INPUT), "bad input");
    assert_string_equal(hw_status_text((hw_status)7), "unknown status");
}

static void a_null_model_is_one_that_has_failed(void **state) {
    (void)state;
    const hw_type *hold = hw_library_find("hold");
    const hw_id first = 0;
    double number = 0;
    const hw_status statuses[] = {hw_model_status(NULL),
                                  hw_model_set_until(NULL, 1),
                                  hw_model_set_seed(NULL, 1),
                                  hw_model_set_max_steps(NULL, 1),
                                  hw_model_set_warmup(NULL, 1),
                                  hw_model_define(NULL, "n", 1),
                                  hw_model_digest(NULL, 1),
                                  hw_model_file_digest(NULL, "a", 1),
                                  hw_model_expose(NULL, 0),
                                  hw_model_set_solver(NULL, HW_NO_ID, NULL),
                                  hw_model_couple(NULL, 0, 0, 1, 0, 0),
                                  hw_model_connect(NULL, 0, 0, 1, 0),
                                  hw_model_couple_named(NULL, 0, "a", 1, "b", 0),
                                  hw_model_connect_named(NULL, 0, "a", 1, "b"),
                                  hw_model_select(NULL, HW_NO_ID, &first, 1),
                                  hw_model_record_nothing(NULL),
                                  hw_model_record_events(NULL, "a.b"),
                                  hw_model_record_samples(NULL, "a.b", 1),
                                  hw_model_record_results(NULL, "a.b"),
                                  hw_model_offer_type(NULL, hold),
                                  hw_model_load(NULL, "a.yaml", NULL),
                                  hw_value_number(NULL, NULL, &number),
                                  hw_value_append(NULL, NULL, NULL),
                                  hw_value_put(NULL, NULL, NULL, NULL),
                                  hw_value_check_keys(NULL, NULL, "a", NULL)};
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++)
        assert_int_equal(statuses[i], HW_NO_MEMORY);
    const void *const pointers[] = {hw_model_alloc(NULL, 1, 1),
                                    hw_model_format(NULL, "a"),
                                    hw_model_array(NULL, 0),
                                    hw_model_array_of(NULL, 0),
                                    hw_model_find(NULL, "a"),
                                    hw_model_warning(NULL, 0),
                                    hw_model_file(NULL, 0),
                                    hw_model_definition_name(NULL, 0),
                                    hw_value_new_text(NULL, "a"),
                                    hw_value_new_number(NULL, 1),
                                    hw_value_new_list(NULL),
                                    hw_value_new_map(NULL),
                                    hw_value_path(NULL, NULL),
                                    hw_formula_of(NULL, NULL, NULL),
                                    hw_formula_new(NULL, NULL, 0, 0, "i")};
    for (size_t i = 0; i < sizeof pointers / sizeof *pointers; i++) assert_null(pointers[i]);
    assert_int_equal(hw_model_add(NULL, hold, "a", HW_SINGLE, NULL), HW_NO_ID);
    assert_int_equal(hw_model_add_configured(NULL, hold, "a", HW_SINGLE, NULL), HW_NO_ID);
    assert_false(hw_model_lookup(NULL, "n", &number));
    assert_int_equal(hw_model_array_count(NULL) + hw_model_coupling_count(NULL) +
                         hw_model_connection_count(NULL),
                     0);
    assert_true(hw_model_until(NULL) == HW_NEVER && hw_model_seed(NULL) == 1 &&
                hw_model_warmup(NULL) == 0);

    hw_run *run = hw_run_new(NULL, MPI_COMM_WORLD);
    assert_int_equal(hw_run_execute(run), HW_NO_MEMORY);
    assert_int_equal(hw_run_status(run), HW_NO_MEMORY);
    hw_run_free(run);
}

static void a_null_run_is_one_that_has_failed(void **state) {
    (void)state;
    hw_run_on_row(NULL, NULL, NULL);
    hw_run_on_progress(NULL, NULL, NULL);
    hw_run_interrupt_when(NULL, NULL, NULL);
    assert_int_equal(hw_run_set(NULL, "sync", "optimistic"), HW_NO_MEMORY);
    assert_int_equal(hw_run_execute(NULL), HW_NO_MEMORY);
    assert_int_equal(hw_run_check(NULL), HW_NO_MEMORY);
    assert_int_equal(hw_run_status(NULL), HW_NO_MEMORY);
    assert_string_equal(hw_run_error(NULL), "out of memory");
    assert_string_equal(hw_run_sync(NULL), "");
    assert_true(isnan(hw_run_result(NULL, "a")) && isnan(hw_run_statistic(NULL, "rollbacks")));
    assert_true(hw_run_result_count(NULL) == 0 && !hw_run_result_name(NULL, 0));
    assert_true(hw_run_end_time(NULL) == 0 && hw_run_digest(NULL) == 0);
    assert_true(!hw_run_partition(NULL, 0) && !hw_run_was_interrupted(NULL));
}

static hw_id add(hw_model *model, const char *type, const char *key, hw_value *value) {
    hw_value *settings = hw_value_new_map(model);
    hw_value_put(model, settings, hw_value_new_text(model, key), value);
    return hw_model_add_configured(model, hw_library_find(type), type, HW_SINGLE, settings);
}

/* The pump starts at 1 + 0.5, and then takes 3 / 2 to fill the tank. */
static void library_types_are_joined_by_the_names_of_their_ports(void **state) {
    (void)state;
    hw_model *model = model_until(10);
    hw_value *times = hw_value_new_list(model);
    hw_value_append(model, times, hw_value_new_number(model, 1));
    hw_id schedule = add(model, "schedule", "times", times);
    hw_id pump = add(model, "pump", "rate", hw_value_new_number(model, 2));
    hw_id tank = add(model, "tank", "height", hw_value_new_number(model, 3));
    hw_model_couple_named(model, schedule, "out", pump, "on", 0.5);
    hw_model_connect_named(model, pump, "flow", tank, "inflow2");
    outcome run = one_answer(model);
    assert_times(&run, "tank.full", LIST(3), 1e-6);
    free_outcome(&run);
}

static void a_wrong_port_is_named_with_the_nearest(void **state) {
    (void)state;
    const struct {
        const char *output, *input, *message;
    } cases[] = {{"emty", "off", "'tank' has no output 'emty'; did you mean 'empty'?"},
                 {"empty", "level", "'pump' has no input 'level'"},
                 {"empty", NULL, "'pump' has no input ''"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hw_model *model = hw_model_new();
        hw_id pump = hw_model_add(model, hw_library_find("pump"), "pump", HW_SINGLE, NULL);
        hw_id tank = hw_model_add(model, hw_library_find("tank"), "tank", HW_SINGLE, NULL);
        assert_int_equal(
            hw_model_couple_named(model, tank, cases[i].output, pump, cases[i].input, 0),
            HW_BAD_INPUT);
        assert_contains(hw_model_error(model), cases[i].message);
        hw_model_free(model);
    }
}

static double period(hw_context *context, const void *state) {
    (void)state;
    return *(const double *)hw_parameters(context);
}

static void beat(hw_context *context, void *state) {
    (void)state;
    hw_emit(context, 0, 1);
}

static const hw_type metronome = {
    .version = HW_TYPE_VERSION,
    .name = "metronome",
    .parameters = (const hw_parameter[]){{.name = "period", .kind = HW_POSITIVE}, {NULL}},
    .outputs = (const hw_port[]){{.name = "beat", .usual = true}, {NULL}},
    .parameters_size = sizeof(double),
    .time_advance = period,
    .output = beat,
};

static void a_model_file_names_a_type_of_the_program(void **state) {
    (void)state;
    char path[] = "offered-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    assert_non_null(file);
    assert_true(
        fputs("hywarp: 1\nuntil: 5\ncomponents: {m: {type: metronome, period: 2}}\n", file) >= 0);
    assert_int_equal(fclose(file), 0);
    hw_model *model = hw_model_new();
    hw_model_offer_type(model, &metronome);
    hw_model_load(model, path, NULL);
    assert_int_equal(unlink(path), 0);
    outcome run = one_answer(model);
    assert_times(&run, "m.beat", LIST(2, 4), 0);
    free_outcome(&run);
}

static void a_type_that_cannot_be_offered_is_refused(void **state) {
    (void)state;
    const struct {
        const hw_type *type;
        const char *message;
    } cases[] = {{NULL, "is NULL"},
                 {&metronome, "the program already has"},
                 {&(hw_type){.name = "a"}, "has no 'version'"},
                 {&(hw_type){HW_TYPE_VERSION + 1, "a"}, "use a later hywarp"},
                 {&(hw_type){HW_TYPE_VERSION, "automaton"}, "the reserved name"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hw_model *model = hw_model_new();
        assert_int_equal(hw_model_offer_type(model, &metronome), HW_OK);
        assert_int_equal(hw_model_offer_type(model, cases[i].type), HW_BAD_INPUT);
        assert_contains(hw_model_error(model), cases[i].message);
        hw_model_free(model);
    }
}

static void switches_and_choices_are_read(void **state) {
    (void)state;
    hw_model *model = hw_model_new();
    bool is_on = false;
    int position = 0;
    assert_int_equal(hw_value_switch(model, hw_value_new_text(model, "Yes"), "a", &is_on), HW_OK);
    assert_true(is_on);
    assert_int_equal(hw_value_switch(model, hw_value_new_text(model, "2 < 1"), "a", &is_on), HW_OK);
    assert_false(is_on);
    hw_value_choice(model, hw_value_new_text(model, "red"), "a",
                    (const char *const[]){"green", "red", NULL}, &position);
    assert_int_equal(position, 1);
    hw_value_switch(model, hw_value_new_number(model, 2), "'lamp'", &is_on);
    assert_string_equal(hw_model_error(model), "'lamp' must be on or off");
    hw_model_free(model);
}

static void a_null_argument_is_refused(void **state) {
    (void)state;
    assert_null(hw_library_find(NULL));
    hw_model *model = hw_model_new();
    assert_int_equal(hw_model_on_free(model, NULL, NULL), HW_BAD_INPUT);
    hw_model_free(model);
    model = hw_model_new();
    int position = 0;
    assert_int_equal(hw_value_choice(model, hw_value_new_text(model, "a"), "a", NULL, &position),
                     HW_BAD_INPUT);
    hw_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_version_is_told_alike_everywhere),
        cmocka_unit_test(a_null_model_is_one_that_has_failed),
        cmocka_unit_test(a_null_run_is_one_that_has_failed),
        cmocka_unit_test(a_null_argument_is_refused),
        cmocka_unit_test(library_types_are_joined_by_the_names_of_their_ports),
        cmocka_unit_test(a_wrong_port_is_named_with_the_nearest),
        cmocka_unit_test(a_model_file_names_a_type_of_the_program),
        cmocka_unit_test(a_type_that_cannot_be_offered_is_refused),
        cmocka_unit_test(switches_and_choices_are_read),
    };
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
