/* Components, their types, composites, couplings and solver settings. */
#include "tests/builder/fixture.h"
#include "tests/flat_lists.h"

#include <stdio.h>

static void expect_name(const hw_model *model, hw_id component, const char *expected) {
    char name[HW_NAME_SIZE];
    assert_int_equal(hw_model_name(model, component, name, sizeof name), strlen(expected));
    assert_string_equal(name, expected);
}

static void numbers_and_names_components(void **state) {
    assert_int_equal(hw_model_add(*state, &room_type, "Küche-2", HW_SINGLE, NULL), 0);
    assert_int_equal(hw_model_add(*state, &room_type, "部屋", 50000000, NULL), 1);
    assert_int_equal(hw_model_add(*state, &room_type, "one", 1, NULL), 50000001);
    expect_name(*state, 0, "Küche-2");
    expect_name(*state, 50000000, "部屋[49999999]");
    expect_name(*state, 50000001, "one[0]");
    assert_int_equal(hw_description_id_count(*state), 50000002);
    assert_ptr_equal(hw_model_find(*state, "部屋"), hw_model_array(*state, 1));
    assert_null(hw_model_array_of(*state, 50000002));
    assert_null(hw_model_array(*state, 3));
}

static void finds_one_among_many(void **state) {
    char name[32];
    for (unsigned i = 0; i < 100000; i++) {
        snprintf(name, sizeof name, "room%u", i);
        assert_int_equal(hw_model_add(*state, &room_type, name, 2, NULL), 2 * i);
        assert_ptr_equal(hw_model_find(*state, name), hw_model_array_of(*state, 2 * i + 1));
    }
    assert_int_equal(hw_model_find(*state, "room777")->first, 1554);
    hw_model_add(*state, &room_type, "room777", HW_SINGLE, NULL);
    assert_refused(state, "already a component named 'room777'");
}

static void refuses_bad_names_and_counts(void **state) {
    const char *const names[] = {"", "a b", "a.b", "a[0]", "a,b", "a\u00A0b", "a→b", "\xFF", NULL};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        hw_model_add(*state, &room_type, names[i], 1, NULL);
        assert_refused(state, "cannot name a component");
    }
    hw_model_add(*state, &room_type, hw_model_format(*state, "%0241d", 0), 1, NULL);
    assert_refused(state, "longer than 240");
    hw_model_add(*state, &room_type, "room", 0, NULL);
    assert_refused(state, "at least 1");
    hw_model_add(*state, &room_type, "room", SIZE_MAX - 1, NULL);
    assert_refused(state, "limit of 100000000");
    hw_model_add(*state, &house_type, "house", 50000000, NULL);
    assert_refused(state, "limit of 2000000");
}

static void do_nothing(hw_context *context, void *state) {
    (void)context, (void)state;
}

static void flow(const hw_point *point, double *dx) {
    dx[0] = point->time;
}

static void expect_bad_type(void **state, hw_type type, const char *cause) {
    type.version = HW_TYPE_VERSION;
    type.name = "odd";
    hw_model_add(*state, &type, "x", 1, NULL);
    assert_refused(state, cause);
}

static void refuses_types_that_make_no_sense(void **state) {
    hw_model_add(*state, NULL, "x", 1, NULL);
    assert_refused(state, "needs a type");
    hw_model_add(*state, &(hw_type){.name = "old"}, "x", 1, NULL);
    assert_refused(state, "HW_TYPE_VERSION");
    expect_bad_type(state, (hw_type){.receive = room_type.receive, .internal = do_nothing}, "both");
    expect_bad_type(state, (hw_type){.inputs = room_type.inputs}, "'receive' or 'external'");
    expect_bad_type(state, (hw_type){.variables = room_type.variables}, "needs 'read'");
    expect_bad_type(state, (hw_type){.continuous_count = 1}, "needs 'derivatives'");
    expect_bad_type(state, (hw_type){.derivatives = flow}, "'continuous_count'");
    expect_bad_type(state, (hw_type){.derivatives = flow, .guard_count = 1}, "go together");
    expect_bad_type(state, (hw_type){.autonomous = true, .time_varying = true}, "both");
    expect_bad_type(state, (hw_type){.mode_size = 8}, "'mode_size'");
    expect_bad_type(state, (hw_type){.state_size = SIZE_MAX}, "the limit is");
    expect_bad_type(state, (hw_type){.build = house_type.build, .init = do_nothing}, "no state");
    expect_bad_type(state, (hw_type){.build = house_type.build, .variables = room_type.variables},
                    "no variables");
}

static void refuses_bad_tables(void **state) {
    expect_bad_type(state, (hw_type){.outputs = (hw_port[]){{"a"}, {"b"}, {"a"}, {0}}},
                    "output 'a' appears twice");
    expect_bad_type(state, (hw_type){.outputs = (hw_port[]){{"a b"}, {0}}}, "needs a name");
    expect_bad_type(state, (hw_type){.parameters = house_type.parameters}, "outside the struct");
    const hw_parameter choice[] = {{"rule", HW_CHOICE}, {0}};
    expect_bad_type(state, (hw_type){.parameters = choice, .parameters_size = 8}, "'choices'");
    hw_port *ports = hw_model_alloc(*state, HW_MAX_PORTS + 2, sizeof *ports);
    for (int i = 0; i <= HW_MAX_PORTS; i++) ports[i].name = "p";
    expect_bad_type(state, (hw_type){.outputs = ports}, "65536 outputs");
}

static void builds_each_element_of_a_composite(void **state) {
    const hw_value *settings = settings_of(*state, "rooms", "index + 1");
    assert_int_equal(hw_model_add_configured(*state, &house_type, "house", 2, settings), 0);
    assert_int_equal(hw_model_add(*state, &room_type, "hall", HW_SINGLE, NULL), 7);
    const char *const names[] = {"house[0]",         "house[1]",      "house[0].hall",
                                 "house[0].room[0]", "house[1].hall", "house[1].room[0]",
                                 "house[1].room[1]", "hall"};
    const hw_id parents[] = {HW_NO_ID, HW_NO_ID, 0, 0, 1, 1, 1, HW_NO_ID};
    for (hw_id id = 0; id < 8; id++) {
        expect_name(*state, id, names[id]);
        assert_int_equal(hw_model_array_of(*state, id)->parent, parents[id]);
    }
    assert_int_equal(hw_model_coupling_count(*state), 2);
    hw_model_add_configured(*state, &house_type, "hut", 3,
                            settings_of(*state, "rooms", "1 + index / 2"));
    assert_refused(state, "1:10: parameter 'rooms' of 'hut[1]' must be a whole number");
}

static hw_status build_itself(hw_model *model, hw_id self, const void *parameters) {
    hw_model_add(model, hw_model_array_of(model, self)->type, "in", 2, parameters);
    return hw_model_status(model);
}

static hw_status build_nothing(hw_model *model, hw_id self, const void *parameters) {
    (void)model, (void)self, (void)parameters;
    return HW_BAD_INPUT;
}

static void stops_composites_that_fail(void **state) {
    expect_bad_type(state, (hw_type){.build = build_itself}, "does type 'odd' contain itself?");
    expect_bad_type(state, (hw_type){.build = build_nothing}, "could not build 'x[0]'");
}

static void expect_bad_coupling(void **state, hw_coupling coupling, const char *cause) {
    hw_model_add(*state, &room_type, "room", 2, NULL);
    hw_model_couple(*state, coupling.from, coupling.output, coupling.to, coupling.input,
                    coupling.delay);
    assert_refused(state, cause);
}

static void checks_couplings(void **state) {
    expect_bad_coupling(state, (hw_coupling){.to = 2}, "no component has the id 2");
    expect_bad_coupling(state, (hw_coupling){.output = 2}, "'room[0]' has no output number 2");
    expect_bad_coupling(state, (hw_coupling){.to = 1, .input = 1},
                        "'room[1]' has no input number 1");
    expect_bad_coupling(state, (hw_coupling){.to = 1, .delay = -1},
                        "room[0].heating -> room[1].draught is negative (-1)");
    expect_bad_coupling(state, (hw_coupling){.delay = NAN}, "not a number");
    expect_bad_coupling(state, (hw_coupling){.delay = INFINITY}, "infinite");

    hw_model_add(*state, &room_type, "room", 4, NULL);
    assert_int_equal(hw_model_couple(*state, 3, 1, 2, 0, 0.25), HW_OK);
    hw_arena arena = {0};
    hw_flat_model flat;
    assert_int_equal(hw_description_flatten(*state, &arena, &flat, NULL, 0), HW_OK);
    flat_lists lists = lists_of(flat);
    const hw_coupling *made = lists.couplings;
    assert_true(made->from == 3 && made->output == 1 && made->to == 2 && made->input == 0);
    assert_near(made->delay, 0.25, 0);
    hw_arena_free(&arena);
}

static void expect_solver(const hw_model *model, const char *name, hw_solver_settings expected) {
    hw_solver_settings solver = hw_description_solver(model, hw_model_find(model, name));
    assert_int_equal(solver.method, expected.method);
    assert_near(solver.rtol, expected.rtol, 0);
    assert_near(solver.atol, expected.atol, 0);
    assert_near(solver.sampling_interval, expected.sampling_interval, 0);
}

static void inherits_solver_settings_key_by_key(void **state) {
    hw_id house = hw_model_add(*state, &house_type, "house", HW_SINGLE, NULL);
    hw_id hall = hw_model_find(*state, "house.hall")->first;
    hw_model_add(*state, &room_type, "shed", HW_SINGLE, NULL);
    expect_solver(*state, "house.hall", (hw_solver_settings){HW_METHOD_AUTO, 1e-6, 1e-9, 0});
    hw_model_set_solver(*state, hall, settings_of(*state, "method", "auto"));
    hw_model_set_solver(*state, house, settings_of(*state, "method", "rk", "rtol", "1e-3"));
    hw_model_set_solver(*state, HW_NO_ID, settings_of(*state, "method", "bdf", "rtol", "1e-8"));
    hw_model_set_solver(*state, HW_NO_ID, settings_of(*state, "atol", "1e-4"));
    hw_model_set_solver(*state, hall, settings_of(*state, "sampling_interval", "1 / 4"));
    expect_solver(*state, "house.hall", (hw_solver_settings){HW_METHOD_AUTO, 1e-3, 1e-4, 0.25});
    expect_solver(*state, "house.room", (hw_solver_settings){HW_METHOD_RK, 1e-3, 1e-4, 0});
    expect_solver(*state, "shed", (hw_solver_settings){HW_METHOD_BDF, 1e-8, 1e-4, 0});
}

static void checks_solver_settings(void **state) {
    const char *const cases[][3] = {
        {"method", "euler", "one of auto, adams, bdf, rk"},
        {"rtol", "0", "1:10: the solver's 'rtol' must be positive"},
        {"rtol", "1e6", "below 1"},
        {"atol", "-1", "positive"},
        {"sampling_interval", "-1", "not negative"},
        {"rtoll", "1", "did you mean 'rtol'?"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hw_model_set_solver(*state, HW_NO_ID, settings_of(*state, cases[i][0], cases[i][1]));
        assert_refused(state, cases[i][2]);
    }
    hw_model_set_solver(*state, 3, NULL);
    assert_refused(state, "no component has the id 3");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        model_test(numbers_and_names_components),
        model_test(finds_one_among_many),
        model_test(refuses_bad_names_and_counts),
        model_test(refuses_types_that_make_no_sense),
        model_test(refuses_bad_tables),
        model_test(builds_each_element_of_a_composite),
        model_test(stops_composites_that_fail),
        model_test(checks_couplings),
        model_test(inherits_solver_settings_key_by_key),
        model_test(checks_solver_settings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
