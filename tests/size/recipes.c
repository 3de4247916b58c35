/* The same part of many coupled models shares its settings, unless they could differ. */
#include "builder/model.h"
#include "tests/modelfile/loading.h"
#include "tests/unit.h"

static const char *const units =
    "hywarp: 1\n"
    "types:\n"
    "  fussy: {type: filler, solver: {rtol: 'uniform(0.001, 0.002)'}}\n"
    "  unit:\n"
    "    parameters: {size: 1}\n"
    "    components:\n"
    "      fixed: {type: filler, area: 3, solver: {rtol: 0.125}}\n"
    "      sized: {type: filler, area: size}\n"
    "      tuned: {type: filler, solver: {rtol: size / 8}}\n"
    "      drawn: {type: filler, area: 'uniform(1, 2)'}\n"
    "      fussy: {type: fussy}\n"
    "components:\n"
    "  unit: {type: unit, count: 3, size: 1 + floor(index / 2)}\n";

static bool are_shared(const hw_model *model, const char *first, const char *second) {
    return hw_entry_of(hw_model_find(model, first))->recipe ==
           hw_entry_of(hw_model_find(model, second))->recipe;
}

static double rtol_of(const hw_model *model, const char *name) {
    return hw_description_solver(model, hw_model_find(model, name)).rtol;
}

static void a_part_is_read_again_only_if_what_it_uses_has_changed(void **unused) {
    (void)unused;
    hw_model *model = load(units, NULL);
    assert_true(are_shared(model, "unit[0].fixed", "unit[2].fixed"));
    assert_true(are_shared(model, "unit[0].sized", "unit[1].sized"));
    assert_near(parameter_of(model, "unit[1].sized", 0, "area"), 1, 0);
    assert_near(parameter_of(model, "unit[2].sized", 0, "area"), 2, 0);
    assert_near(rtol_of(model, "unit[1].tuned"), 0.125, 0);
    assert_near(rtol_of(model, "unit[2].tuned"), 0.25, 0);
    hw_model_free(model);
}

static void each_part_keeps_its_own_draws(void **unused) {
    (void)unused;
    hw_model *model = load(units, NULL);
    assert_true(are_shared(model, "unit[0].drawn", "unit[1].drawn"));
    assert_true(parameter_of(model, "unit[0].drawn", 0, "area") !=
                parameter_of(model, "unit[1].drawn", 0, "area"));
    assert_true(rtol_of(model, "unit[0].fussy") != rtol_of(model, "unit[1].fussy"));
    hw_model_free(model);
}

static void a_solver_that_is_set_later_holds_for_one_part(void **unused) {
    (void)unused;
    hw_model *model = load(units, NULL);
    hw_value *settings = hw_value_new_map(model);
    hw_value_put(model, settings, hw_value_new_text(model, "rtol"),
                 hw_value_new_number(model, 0.5));
    hw_id part = hw_model_find(model, "unit[1].fixed")->first;
    assert_int_equal(hw_model_set_solver(model, part, settings), HW_OK);
    assert_near(rtol_of(model, "unit[0].fixed"), 0.125, 0);
    assert_near(rtol_of(model, "unit[1].fixed"), 0.5, 0);
    hw_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_part_is_read_again_only_if_what_it_uses_has_changed),
        cmocka_unit_test(each_part_keeps_its_own_draws),
        cmocka_unit_test(a_solver_that_is_set_later_holds_for_one_part),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
