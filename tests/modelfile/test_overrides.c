/* NAME=VALUE from outside the file. */
#include "builder/description.h"
#include "tests/modelfile/loading.h"
#include "tests/unit.h"

static const char twins[] = "hywarp: 1\n"
                            "until: 5\n"
                            "parameters: {size: 2, twice: 2 * size}\n"
                            "components:\n"
                            "  left: &line {type: filler, count: size, area: 3}\n"
                            "  right: *line\n";

static void refused(const char *override, const char *place, const char *cause) {
    assert_refused(twins, OVERRIDES(override), place, cause);
}

static void a_parameter_changes_what_depends_on_it(void **state) {
    (void)state;
    hw_model *model = load(twins, OVERRIDES("size=9", " size = max(1, 4) "));
    assert_near(defined(model, "twice"), 8, 0);
    assert_int_equal(hw_model_find(model, "left")->count, 4);
    hw_model_free(model);
}

static void settings_need_not_be_in_the_file(void **state) {
    (void)state;
    hw_model *model =
        load(twins, OVERRIDES("until=10 * twice", "seed=42", "max_steps=99", "solver.rtol=1e-10",
                              "left.solver.atol=1e-3", "right.solver={atol: 1e-4}"));
    assert_near(hw_model_until(model), 40, 0);
    assert_int_equal(hw_model_seed(model), 42);
    assert_int_equal(hw_description_max_steps(model), 99);
    hw_solver_settings left = hw_description_solver(model, hw_model_find(model, "left"));
    assert_near(left.rtol, 1e-10, 0);
    assert_near(left.atol, 1e-3, 0);
    assert_near(hw_description_solver(model, hw_model_find(model, "right")).atol, 1e-4, 0);
    hw_model_free(model);
}

static void a_parameter_hides_a_setting_of_its_name(void **state) {
    (void)state;
    hw_model *model = load("hywarp: 1\nmax_steps: 50\nparameters: {max_steps: 1, until: 2}\n"
                           "components: {end: {type: sink}}\n",
                           OVERRIDES("max_steps=7", "until=9"));
    assert_near(defined(model, "max_steps"), 7, 0);
    assert_int_equal(hw_description_max_steps(model), 50);
    assert_near(defined(model, "until"), 2, 0);
    assert_near(hw_model_until(model), 9, 0);
    hw_model_free(model);
}

static void the_end_can_be_lifted(void **state) {
    (void)state;
    hw_model *model = load(twins, OVERRIDES("until=inf"));
    assert_near(hw_model_until(model), HW_NEVER, 0);
    hw_model_free(model);
}

static void an_alias_keeps_its_own_values(void **state) {
    (void)state;
    hw_model *model = load(twins, OVERRIDES("left.area=4 + index", "left.count=3"));
    assert_near(parameter_of(model, "left", 2, "area"), 6, 0);
    assert_near(parameter_of(model, "right", 1, "area"), 3, 0);
    assert_int_equal(hw_model_find(model, "right")->count, 2);
    hw_model_free(model);
}

static void a_job_shop_file_takes_overrides(void **state) {
    (void)state;
    assert_refused("1 1\n0 3\n", OVERRIDES("shop.machines=termal"),
                   "--set shop.machines=termal: ", "did you mean 'thermal'?");
}

static void unknown_names_suggest_the_nearest(void **state) {
    (void)state;
    refused("sise=1", "--set sise=1: ", "did you mean 'size'?");
    refused("solver.rtl=1", "--set solver.rtl=1: ", "did you mean 'solver.rtol'?");
    refused("rtol=1", "--set rtol=1: ", "did you mean 'solver.rtol'?");
    refused("rihgt.area=1", "--set rihgt.area=1: ", "did you mean 'right.area'?");
    refused("area=1", "--set area=1: ", "did you mean 'left.area'?");
    refused("left.aera=1", "--set left.aera=1: ", "did you mean 'area'?");
}

static void bad_overrides_are_blamed_and_not_the_file(void **state) {
    (void)state;
    refused("size", "--set: ", "expected NAME=VALUE");
    refused("size=", "--set: ", "expected NAME=VALUE");
    refused("=3", "--set: ", "expected NAME=VALUE");
    refused("until=-1", "--until -1: ", "negative");
    refused("seed=soon", "--seed soon: ", "'soon'");
    refused("left.area=0 / 0", "--set left.area=0 / 0: ", "area");
    refused("left[0].area=1", "--set left[0].area=1: ", "a whole array");
    refused("left.area.x=1", "--set left.area.x=1: ", "no map");
    refused("left.solver={rtol", "--set left.solver={rtol: ", "invalid YAML");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_parameter_changes_what_depends_on_it),
        cmocka_unit_test(settings_need_not_be_in_the_file),
        cmocka_unit_test(a_parameter_hides_a_setting_of_its_name),
        cmocka_unit_test(the_end_can_be_lifted),
        cmocka_unit_test(an_alias_keeps_its_own_values),
        cmocka_unit_test(a_job_shop_file_takes_overrides),
        cmocka_unit_test(unknown_names_suggest_the_nearest),
        cmocka_unit_test(bad_overrides_are_blamed_and_not_the_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
