/* Values, formulas, top-level settings and the model's one failure. */
#include "tests/builder/fixture.h"

static void keeps_the_first_failure(void **state) {
    assert_string_equal(hw_model_error(*state), "");
    hw_model_fail(*state, text_at(*state, "x", 4, 7), "first %d", 1);
    assert_int_equal(hw_model_fail(*state, NULL, "second"), HW_BAD_INPUT);
    assert_int_equal(hw_model_fail_memory(*state), HW_BAD_INPUT);
    assert_int_equal(hw_model_set_seed(*state, 9), HW_BAD_INPUT);
    assert_int_equal(hw_model_add(*state, &room_type, "room", 1, NULL), HW_NO_ID);
    assert_int_equal(hw_model_seed(*state), 1);
    assert_string_equal(hw_model_error(*state), "plant/model.yaml:4:7: first 1");
}

static void writes_as_much_of_a_place_as_is_known(void **state) {
    hw_model_fail_at(*state, (hw_place){"--set n=x", 0, 0}, "cause");
    assert_refused(state, "--set n=x: cause");
    hw_model_fail_at(*state, (hw_place){"ta41", 12, 0}, "cause");
    assert_refused(state, "ta41:12: cause");
    hw_model_blame(*state, text_at(*state, "x", 2, 3));
    hw_model_fail(*state, hw_value_new_list(*state), "cause");
    assert_refused(state, "model.yaml:2:3: cause");
    hw_model_fail(*state, NULL, "cause");
    assert_string_equal(hw_model_error(*state), "cause");
}

static void fails_without_memory(void **state) {
    assert_null(hw_model_alloc(*state, SIZE_MAX, 8));
    assert_int_equal(hw_model_status(*state), HW_NO_MEMORY);
    assert_int_equal(hw_model_add(NULL, &room_type, "room", 1, NULL), HW_NO_ID);
    assert_int_equal(hw_model_record_nothing(NULL), HW_NO_MEMORY);
}

static void checks_top_level_settings(void **state) {
    assert_near(hw_model_until(*state), INFINITY, 0);
    assert_int_equal(hw_description_max_steps(*state), 20000);
    assert_int_equal(hw_model_set_until(*state, 0), HW_OK);
    assert_near(hw_model_until(*state), 0, 0);
    hw_model_set_until(*state, -1);
    assert_refused(state, "negative");
    hw_model_set_until(*state, NAN);
    assert_refused(state, "nan");
    hw_model_set_max_steps(*state, 0);
    assert_refused(state, "from 1 to 1000000000");
    const char *const names[] = {"pi", "t", "index", "a-b", "2n", ""};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        hw_model_define(*state, names[i], 1);
        assert_refused(state, "cannot name a parameter");
    }
}

static void treats_null_as_absent(void **state) {
    assert_int_equal(hw_value_kind_of(NULL), HW_VALUE_NONE);
    assert_int_equal(hw_value_count(NULL), 0);
    assert_null(hw_value_text(NULL));
    assert_null(hw_value_get(NULL, "a"));
    assert_null(hw_value_item(text_at(*state, "text", 1, 1), 0));
    assert_int_equal(hw_value_check_keys(*state, NULL, "it", NULL), HW_OK);
    hw_value_number(*state, NULL, &(double){0});
    assert_refused(state, "expected a number");
}

static void keeps_entries_in_order_at_any_size(void **state) {
    enum { ENTRIES = 100000 };
    hw_value *list = hw_value_new_list(*state);
    hw_value *map = hw_value_new_map(*state);
    for (int i = 0; i < ENTRIES; i++) {
        hw_value *number = hw_value_new_number(*state, i);
        hw_value_append(*state, list, number);
        hw_value_put(*state, map, number, list);
        hw_value_put(*state, map, number, number);
    }
    hw_value_put(*state, map, hw_value_new_text(*state, "3"), list);
    assert_int_equal(hw_value_count(map), ENTRIES);
    assert_string_equal(hw_value_text(hw_value_item(list, 99999)), "99999");
    assert_string_equal(hw_value_text(hw_value_key(map, 5000)), "5000");
    assert_ptr_equal(hw_value_get(map, "7"), hw_value_item(list, 7));
    assert_ptr_equal(hw_value_item(map, 3), list);
    assert_null(hw_value_get(map, "100000"));
    assert_null(hw_value_key(list, 0));
}

static void checks_keys(void **state) {
    const char *const keys[] = {"events", "samples", NULL};
    hw_value_check_keys(*state, settings_of(*state, "events", "1", "sampels", "2"), "'record'",
                        keys);
    assert_refused(state, "yaml:2:3: unknown key 'sampels' in 'record'; did you mean 'samples'?");
    hw_value_check_keys(*state, hw_value_new_list(*state), "'record'", keys);
    assert_refused(state, "must be a map");
}

static double number_of(hw_model *model, const hw_value *value) {
    double number = 0;
    assert_int_equal(hw_value_number(model, value, &number), HW_OK);
    return number;
}

static void evaluates_over_the_parameters(void **state) {
    hw_model_define(*state, "größe", 1);
    hw_model_define(*state, "größe", 8);
    assert_near(number_of(*state, text_at(*state, "größe / 2", 1, 1)), 4, 0);
    assert_near(number_of(*state, hw_value_new_number(*state, 0.1 + 0.2)), 0.1 + 0.2, 0);
    assert_near(number_of(*state, hw_value_new_number(*state, -INFINITY)), -INFINITY, 0);
    hw_value_number(*state, text_at(*state, "größe + gröse", 3, 10), &(double){0});
    assert_refused(state, "3:18: in 'größe + gröse': unknown name 'gröse'; did you mean 'größe'?");
    hw_value_number(*state, text_at(*state, "0 / 0", 3, 10), &(double){0});
    assert_refused(state, "3:10: '0 / 0' is not a number");
}

static void draws_apart_for_equal_texts(void **state) {
    const hw_value *first = text_at(*state, "uniform(0, 1)", 1, 1);
    const hw_value *second = text_at(*state, "uniform(0, 1)", 2, 1);
    double drawn = number_of(*state, first);
    assert_true(number_of(*state, second) != drawn);
    assert_near(number_of(*state, first), drawn, 0);
    hw_model_set_seed(*state, 2);
    assert_true(number_of(*state, first) != drawn);
}

static void compiles_part_of_a_text(void **state) {
    hw_model_define(*state, "n", 4);
    const hw_value *value = text_at(*state, "a[(i - 1) % n] 125 uniform(0, 1) j", 2, 5);
    const hw_formula *index = hw_formula_new(*state, value, 2, 11, "i");
    assert_true(hw_formula_uses_argument(index));
    assert_near(hw_formula_evaluate(index, 0), 3, 0);
    assert_near(hw_formula_evaluate(hw_formula_new(*state, value, 15, 2, "i"), 0), 12, 0);

    const hw_formula *delay = hw_formula_new(*state, value, 19, 13, "i");
    assert_false(hw_formula_uses_argument(delay));
    assert_true(hw_formula_evaluate(delay, 0) != hw_formula_evaluate(delay, 1));
    assert_null(hw_formula_new(*state, value, 33, 1, "i"));
    assert_refused(state, "2:38: in 'j': unknown name");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        model_test(keeps_the_first_failure),
        model_test(writes_as_much_of_a_place_as_is_known),
        model_test(fails_without_memory),
        model_test(checks_top_level_settings),
        model_test(treats_null_as_absent),
        model_test(keeps_entries_in_order_at_any_size),
        model_test(checks_keys),
        model_test(evaluates_over_the_parameters),
        model_test(draws_apart_for_equal_texts),
        model_test(compiles_part_of_a_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
