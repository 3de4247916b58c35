/* The parameters of components, from maps and from structs. */
#include "tests/builder/fixture.h"

typedef struct {
    double low, high, area, leak, share;
    uint32_t valves;
    int rule;
    const char *label, *file;
    const hw_value *plan;
} tank;

static const char *check_tank(const void *parameters) {
    const tank *settings = parameters;
    return settings->low < settings->high ? NULL : "low must be below high";
}

static const hw_type tank_type = {
    .version = HW_TYPE_VERSION,
    .name = "tank",
    .parameters =
        (const hw_parameter[]){{"low", HW_NUMBER, offsetof(tank, low), "-1"},
                               {"high", HW_NUMBER, offsetof(tank, high), "10"},
                               {"area", HW_POSITIVE, offsetof(tank, area), "2 * pi"},
                               {"leak", HW_NONNEGATIVE, offsetof(tank, leak), "0"},
                               {"share", HW_FRACTION, offsetof(tank, share), "1"},
                               {"valves", HW_COUNT, offsetof(tank, valves), "3"},
                               {"rule", HW_CHOICE, offsetof(tank, rule), "spt",
                                .choices = (const char *const[]){"fifo", "spt", "mwkr", NULL}},
                               {"label", HW_TEXT, offsetof(tank, label), "none"},
                               {"file", HW_PATH, offsetof(tank, file), "default.csv"},
                               {"plan", HW_TREE, offsetof(tank, plan), ""},
                               {0}},
    .parameters_size = sizeof(tank),
    .check = check_tank,
};

/* Gives the error, or "". */
static const char *evaluate(hw_model *model, hw_id component, tank *result) {
    const hw_array *array = hw_model_array_of(model, component);
    hw_arena arena = {0};
    const void *parameters = NULL;
    char error[300] = "";
    hw_status status = hw_description_parameters(model, array, component - array->first, &arena,
                                                 &parameters, error, sizeof error);
    assert_int_equal(status, error[0] ? HW_BAD_INPUT : HW_OK);
    if (status == HW_OK) *result = *(const tank *)parameters;
    hw_arena_free(&arena);
    return hw_model_format(model, "%s", error);
}

static tank parameters_of(hw_model *model, hw_id component) {
    tank result = {0};
    assert_string_equal(hw_model_error(model), "");
    assert_string_equal(evaluate(model, component, &result), "");
    return result;
}

static hw_id add(hw_model *model, const char *name, size_t count, const hw_value *settings) {
    return hw_model_add_configured(model, &tank_type, name, count, settings);
}

static void uses_the_defaults(void **state) {
    hw_model_blame(*state, text_at(*state, "tank", 1, 1));
    tank made = parameters_of(*state, hw_model_add(*state, &tank_type, "tank", HW_SINGLE, NULL));
    assert_near(made.low, -1, 0);
    assert_near(made.area, 6.283185307179586, 0);
    assert_int_equal(made.valves, 3);
    assert_int_equal(made.rule, 1);
    assert_string_equal(made.label, "none");
    assert_string_equal(made.file, "default.csv");
    assert_null(made.plan);
}

static void reads_each_kind(void **state) {
    hw_model_define(*state, "n", 4);
    const hw_value *settings = settings_of(*state, "valves", "n^2", "share", "1 / n", "rule",
                                           "mwkr", "label", "n + 1", "plan", "any");
    tank made = parameters_of(*state, add(*state, "tank", 3, settings));
    assert_int_equal(made.valves, 16);
    assert_near(made.share, 0.25, 0);
    assert_int_equal(made.rule, 2);
    assert_string_equal(made.label, "n + 1");
    assert_ptr_equal(made.plan, hw_value_get(settings, "plan"));
}

static void expect_path(hw_model *model, const char *path, hw_place place, const char *expected) {
    hw_value *value = hw_value_new_text(model, path);
    hw_value *settings = hw_value_new_map(model);
    hw_value_set_place(value, place);
    hw_value_put(model, settings, hw_value_new_text(model, "file"), value);
    const char *name = hw_model_format(model, "tank%zu", hw_model_array_count(model));
    assert_string_equal(parameters_of(model, add(model, name, 1, settings)).file, expected);
}

static void starts_paths_where_they_were_written(void **state) {
    expect_path(*state, "../ta41", (hw_place){"a/b/model.yaml", 3, 1}, "a/b/../ta41");
    expect_path(*state, "ta41", (hw_place){"model.yaml", 3, 1}, "ta41");
    expect_path(*state, "ta41", (hw_place){"/model.yaml", 3, 1}, "/ta41");
    expect_path(*state, "/data/ta41", (hw_place){"a/model.yaml", 3, 1}, "/data/ta41");
    expect_path(*state, "data/ta41", (hw_place){"--set file=data/ta41", 0, 0}, "data/ta41");
}

static void refuses_wrong_settings(void **state) {
    const char *const cases[][3] = {
        {"aera", "1", "1:3: unknown key 'aera' in 'tank' (type 'tank'); did you mean 'area'?"},
        {"area", "0", "1:10: parameter 'area' of 'tank' must be positive, but is 0"},
        {"leak", "-0.5", "must not be negative"},
        {"share", "1.01", "from 0 to 1"},
        {"valves", "2.5", "whole number"},
        {"valves", "2^32", "whole number"},
        {"valves", "-1", "whole number"},
        {"low", "1 / 0", "finite"},
        {"low", "0 / 0", "finite"},
        {"low", "2 * indx", "1:14: in '2 * indx': unknown name 'indx'; did you mean 'index'?"},
        {"low", "10", "'tank': low must be below high"},
        {"rule", "lifo", "one of fifo, spt, mwkr, not 'lifo'; did you mean 'fifo'?"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_equal(add(*state, "tank", 2, settings_of(*state, cases[i][0], cases[i][1])),
                         HW_NO_ID);
        assert_refused(state, cases[i][2]);
    }
    hw_value *settings = hw_value_new_map(*state);
    hw_value_put(*state, settings, hw_value_new_text(*state, "low"), hw_value_new_list(*state));
    add(*state, "tank", 1, settings);
    assert_refused(state, "must be a number or an expression, not a list");
}

static void asks_for_what_is_required(void **state) {
    const hw_parameter table[] = {{"file", HW_PATH, 0, NULL, "the instance to read"}, {0}};
    const hw_type type = {HW_TYPE_VERSION, "shop", .parameters = table,
                          .parameters_size = sizeof(char *)};
    hw_model_add(*state, &type, "shop", HW_SINGLE, NULL);
    assert_refused(state, "parameter 'file' of 'shop' is required; add it: the instance to read");
    hw_model_add(*state, &type, "shop", HW_SINGLE, &(const char *){NULL});
    assert_refused(state, "is required");
}

static void a_tree_is_required_or_optional(void **state) {
    hw_parameter table[] = {{"plan", HW_TREE}, {0}};
    const hw_type type = {HW_TYPE_VERSION, "shop", .parameters = table,
                          .parameters_size = sizeof(hw_value *)};
    hw_model_add_configured(*state, &type, "shop", HW_SINGLE, NULL);
    assert_refused(state, "parameter 'plan' of 'shop' is required");
    hw_model_add(*state, &type, "shop", HW_SINGLE, &(const hw_value *){NULL});
    assert_refused(state, "is required");
    table[0].fallback = "[1]";
    hw_model_add_configured(*state, &type, "shop", HW_SINGLE, NULL);
    assert_refused(state, "has no default");
    table[0].fallback = "";
    assert_int_equal(hw_model_add_configured(*state, &type, "shop", HW_SINGLE, NULL), 0);
}

static void checks_a_struct(void **state) {
    hw_model_add(*state, &tank_type, "tank", 1, &(tank){.high = 1});
    assert_refused(state, "'area' of 'tank' must be positive");
    hw_model_add(*state, &tank_type, "tank", 1, &(tank){.high = 1, .area = 1, .rule = 3});
    assert_refused(state, "from 0 to 2");
    hw_model_add(*state, &tank_type, "tank", 1, &(tank){.area = 1});
    assert_refused(state, "low must be below high");
    const tank good = {.high = 7, .area = 1};
    assert_near(parameters_of(*state, hw_model_add(*state, &tank_type, "tank", 2, &good) + 1).high,
                7, 0);
}

static void evaluates_each_element_when_asked(void **state) {
    add(*state, "tank", 1000000, settings_of(*state, "low", "index", "leak", "20 - index"));
    tank made = parameters_of(*state, 9);
    assert_near(made.low, 9, 0);
    assert_near(made.leak, 11, 0);
    assert_int_equal(made.valves, 3);
    assert_contains(evaluate(*state, 10, &made), "'tank[10]': low must be below high");
    assert_string_equal(
        evaluate(*state, 21, &made),
        "plant/model.yaml:2:10: parameter 'leak' of 'tank[21]' must not be negative, but is -1");
}

static hw_id add_drawing(hw_model *model, const char *name, size_t count) {
    return add(model, name, count,
               settings_of(model, "low", "uniform(0, 1)", "leak", "uniform(0, 1)"));
}

static void draws_by_seed_names_and_index_alone(void **state) {
    hw_id first = add_drawing(*state, "tank", 5);
    tank drawn = parameters_of(*state, first + 3);
    assert_true(drawn.low != drawn.leak);
    assert_true(drawn.low != parameters_of(*state, first + 2).low);

    close_model(state);
    assert_int_equal(open_model(state), 0);
    assert_true(parameters_of(*state, add_drawing(*state, "other", 5) + 3).low != drawn.low);
    first = add_drawing(*state, "tank", 50);
    assert_near(parameters_of(*state, first + 3).low, drawn.low, 0);
    hw_model_set_seed(*state, 2);
    assert_true(parameters_of(*state, first + 3).low != drawn.low);
}

static void draws_uniformly_across_elements(void **state) {
    enum { COUNT = 4000 };
    add_drawing(*state, "tank", COUNT);
    double mean = 0;
    double mean_product = 0;
    for (hw_id id = 0; id < COUNT; id++) {
        tank drawn = parameters_of(*state, id);
        mean += drawn.low / COUNT;
        mean_product += drawn.low * drawn.leak / COUNT;
    }
    /* Four standard errors; equal streams would give a product of 1/3. */
    assert_near(mean, 0.5, 4 * sqrt(1.0 / 12 / COUNT));
    assert_near(mean_product, 0.25, 4 * sqrt(7.0 / 144 / COUNT));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        model_test(uses_the_defaults),
        model_test(reads_each_kind),
        model_test(starts_paths_where_they_were_written),
        model_test(refuses_wrong_settings),
        model_test(asks_for_what_is_required),
        model_test(a_tree_is_required_or_optional),
        model_test(checks_a_struct),
        model_test(evaluates_each_element_when_asked),
        model_test(draws_by_seed_names_and_index_alone),
        model_test(draws_uniformly_across_elements),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
