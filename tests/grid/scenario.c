#include "tests/unit.h"

#include "modelfile/yaml_tree.h"
#include "models/grid/scenario.h"
#include "tests/grid/small_case.h"

#include <stdio.h>

static const hw_machine_data machines[] = {{100}, {250}, {250}, {900}, {1}};
static const double output_mw[] = {50, 50, 50, 0, 1};

static hw_model *read_scenario(const char *yaml, hw_scenario *scenario) {
    hw_model *model = hw_model_new();
    hw_model_define(model, "n", 2);
    const hw_value *written = hw_yaml_read(model, yaml, (hw_place){"m.yaml", 1, 1});
    assert_string_equal(hw_model_error(model), "");
    hw_status status = hw_scenario_read(model, written, &small_case, machines, output_mw, scenario);
    assert_int_equal(status, hw_model_status(model));
    return model;
}

/* Each incident is written as TIME:KIND:POSITION:MW. */
static void expect_incidents(const char *yaml, const char *expected) {
    static const char *const kinds[] = {[HW_ADD_LOAD] = "add",
                                        [HW_SET_LOAD] = "set",
                                        [HW_TRIP_GENERATOR] = "trip",
                                        [HW_OPEN_BRANCH] = "open"};
    hw_scenario scenario;
    hw_model *model = read_scenario(yaml, &scenario);
    assert_string_equal(hw_model_error(model), "");
    char text[200] = "";
    for (size_t i = 0; i < scenario.count; i++) {
        const hw_incident *each = &scenario.incidents[i];
        size_t used = strlen(text);
        snprintf(text + used, sizeof text - used, "%s%g:%s:%u:%g", i ? " " : "", each->time,
                 kinds[each->kind], each->target, each->mw);
    }
    assert_string_equal(text, expected);
    hw_model_free(model);
}

static void sorts_by_time_and_then_as_written(void **state) {
    (void)state;
    expect_incidents("- {at: 9, open_branch: n + 1}\n"
                     "- {at: n / 2, bus: 20, load_mw: 0}\n"
                     "- {at: 1, bus: 10 * n, add_load_mw: -150 * n}\n"
                     "- {at: -0, trip_generator: 5}\n",
                     "0:trip:4:0 1:set:2:0 1:add:2:-300 9:open:2:0");
}

static void takes_nothing_or_a_lone_entry(void **state) {
    (void)state;
    expect_incidents("", "");
    expect_incidents("~", "");
    expect_incidents("[]", "");
    expect_incidents("{at: 2, open_branch: 1}", "2:open:0:0");
}

static void finds_the_largest_that_still_runs(void **state) {
    (void)state;
    expect_incidents("{at: 1, trip_generator: largest}", "1:trip:1:0");
    expect_incidents("[{at: 2, trip_generator: largest}, {at: 1, trip_generator: 2}]",
                     "1:trip:1:0 2:trip:2:0");
    expect_incidents("[&a {at: 1, trip_generator: largest}, *a, *a, *a, {at: 2, open_branch: 1}]",
                     "1:trip:1:0 1:trip:2:0 1:trip:0:0 2:open:0:0");
}

static void refuses_bad_entries_at_their_place(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"{at: 1, trip_generatr: 1}", ":2:11: unknown key 'trip_generatr' in a scenario entry; did "
                                      "you mean 'trip_generator'?"},
        {"{at: 1, bus: 11, load_mw: 1}", ":2:16: small.m has no bus 11"},
        {"{at: 1, bus: 10.5, load_mw: 1}", "has no bus 10.5"},
        {"{at: 1, bus: 7, load_mw: 1}", "bus 7 is isolated (type 4 at small.m:14)"},
        {"{at: 1, add_load_mw: 1}", "'add_load_mw' needs a 'bus'"},
        {"{at: 1, bus: 10, load_mw: inf}", "'load_mw' must be a finite number"},
        {"{at: 1, bus: 10, load_mw: }", "'load_mw' needs one number"},
        {"{at: 1, trip_generator: 0}", "mpc.gen has no row 0; small.m has 5, counted from 1"},
        {"{at: 1, trip_generator: 6}", "mpc.gen has no row 6"},
        {"{at: 1, trip_generator: 1.5}", "mpc.gen has no row 1.5"},
        {"{at: 1, trip_generator: [1, 2]}", "'trip_generator' needs one number"},
        {"{at: 1, trip_generator: 4}", "generator 4 is out of service from the start (small.m:24)"},
        {"{at: 1, trip_generator: 1, bus: 10}", "takes a row of mpc.gen and no 'bus'"},
        {"{at: 1, open_branch: 4}", "mpc.branch has no row 4; small.m has 3"},
        {"{at: 1, open_branch: 2}", "branch 2 is out of service from the start (small.m:32)"},
        {"{at: 1, open_branch: largest}", "in 'largest'"},
        {"{at: -1, open_branch: 1}", "'at' must be a time that is not negative, but is -1"},
        {"{at: inf, open_branch: 1}", "'at' must be a finite number"},
        {"{open_branch: 1}", ":2:3: this scenario entry has no time"},
        {"{at: 1, bus: 10}", "has no action"},
        {"{at: 1, open_branch: 1, trip_generator: 1}", "both 'trip_generator' and 'open_branch'"},
        {"trip", "a scenario is a list of entries such as"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char yaml[200];
        snprintf(yaml, sizeof yaml, "- {at: 0, open_branch: 1}\n- %s", cases[i][0]);
        hw_scenario scenario;
        hw_model *model = read_scenario(yaml, &scenario);
        assert_contains(hw_model_error(model), cases[i][1]);
        assert_contains(hw_model_error(model), "m.yaml:2:");
        assert_int_equal(hw_model_status(model), HW_BAD_INPUT);
        hw_model_free(model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sorts_by_time_and_then_as_written),
        cmocka_unit_test(takes_nothing_or_a_lone_entry),
        cmocka_unit_test(finds_the_largest_that_still_runs),
        cmocka_unit_test(refuses_bad_entries_at_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
