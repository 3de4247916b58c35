/* What a composite written in C can do with its parts: ports, exposed variables and warnings. */
#include "tests/engine/harness.h"

/* A counter adds up its inputs, and gives out the sum. Variable i is the sum plus i. */
static void add_up(hw_context *context, void *state, const hw_message *bag, size_t count) {
    for (size_t i = 0; i < count; i++) *(double *)state += bag[i].value;
    hw_emit(context, 0, *(double *)state);
}

static double read_sum(hw_context *context, const void *state, size_t variable) {
    (void)context;
    return *(const double *)state + (double)variable;
}

#define COUNTER(...)                                                                               \
    {                                                                                              \
        .version = HW_TYPE_VERSION, .name = "counter", .state_size = sizeof(double),               \
        .inputs = (const hw_port[]){{"in"}, {0}}, .outputs = (const hw_port[]){{"sum"}, {0}},      \
        .variables = (const hw_variable[]){__VA_ARGS__, {0}}, .receive = add_up, .read = read_sum, \
    }

static const hw_type north_type = COUNTER({"level"}, {"tap[1].flow"}, {"tap[7].flow"});
static const hw_type south_type = COUNTER({"tap[4].flow"}, {"tap[4].heat"});
static const hw_type meter_type = COUNTER({"count"});

/* The input goes to `north` at once and to `south` a second later. Both feed the output. */
static hw_status build_works(hw_model *model, hw_id self, const void *parameters) {
    (void)parameters;
    hw_id north = hw_model_add(model, &north_type, "north", HW_SINGLE, NULL);
    hw_id south = hw_model_add(model, &south_type, "south", HW_SINGLE, NULL);
    hw_model_add(model, &meter_type, "meter", 2, NULL);
    for (hw_id part = north; part <= south && part != HW_NO_ID; part++) {
        hw_model_expose(model, part);
        hw_model_couple(model, self, 0, part, 0, part - north);
        hw_model_couple(model, part, 0, self, 0, 0);
    }
    hw_model_couple(model, north, 0, self, 1, 0);
    return hw_model_warn_at(model, (hw_place){"works.txt", 3}, "%d pipes leak", 2);
}

static const hw_type works_type = {
    .version = HW_TYPE_VERSION,
    .name = "works",
    .inputs = (const hw_port[]){{"in"}, {0}},
    .outputs = (const hw_port[]){{"total", NULL, true}, {"detail"}, {0}},
    .build = build_works,
};

static void send_ten(hw_context *context, void *state) {
    (void)state;
    hw_emit(context, 0, 10);
}

static const hw_type source_type = {.version = HW_TYPE_VERSION,
                                    .name = "source",
                                    .outputs = (const hw_port[]){{"out"}, {0}},
                                    .init = send_ten};

/* `works` gets 10 at time 0.5, and passes its totals to row[1]. */
static hw_model *new_plant(void) {
    hw_model *model = model_until(2);
    hw_id source = hw_model_add(model, &source_type, "source", HW_SINGLE, NULL);
    hw_id works = hw_model_add(model, &works_type, "works", HW_SINGLE, NULL);
    hw_id pair = hw_model_add(model, &works_type, "row", 2, NULL);
    hw_model_couple(model, source, 0, works, 0, 0.5);
    hw_model_couple(model, works, 0, pair + 1, 0, 0);
    assert_string_equal(hw_model_error(model), "");
    return model;
}

static void expect_refusal(hw_model *model, const char *cause) {
    assert_contains(hw_model_error(model), cause);
    assert_int_equal(hw_model_status(model), HW_BAD_INPUT);
    hw_model_free(model);
}

static void records_the_usual_outputs_of_composites(void **state) {
    (void)state;
    outcome run = one_answer(new_plant());
    assert_times(&run, "works.total", LIST(0.5, 1.5), 0);
    assert_values(&run, "row[1].total", LIST(10, 10, 20));
    assert_int_equal(run.row_count, 5);
    free_outcome(&run);
}

static void records_exposed_variables_without_the_part(void **state) {
    (void)state;
    hw_model *model = new_plant();
    hw_model_define(model, "n", 3);
    hw_model_record_events(model, "works.detail");
    hw_model_record_samples(model, "works.level", 1);
    hw_model_record_samples(model, "works.tap[*].flow", 1);
    hw_model_record_results(model, "row[*].tap[n + 1].heat");
    hw_model_record_results(model, "works.meter[1].count");
    hw_model_record_results(model, "works.north.level");
    outcome run = one_answer(model);
    assert_values(&run, "works.detail", LIST(10));
    assert_values(&run, "works.tap[1].flow", LIST(1, 11, 11));
    assert_values(&run, "works.tap[7].flow", LIST(2, 12, 12));
    assert_values(&run, "works.tap[4].flow", LIST(0, 0, 10));
    assert_near(result_of(&run, "row[0].tap[4].heat"), 1, 0);
    assert_near(result_of(&run, "row[1].tap[4].heat"), 11, 0);
    assert_near(result_of(&run, "works.meter[1].count"), 0, 0);
    assert_near(result_of(&run, "works.level"), 10, 0);
    assert_int_equal(run.row_count, 1 + 4 * 3 + 4);
    free_outcome(&run);
}

static void suggests_the_nearest_name(void **state) {
    (void)state;
    const struct {
        hw_status (*record)(hw_model *, const char *);
        const char *pattern, *cause;
    } cases[] = {
        {hw_model_record_results, "works.levle", "no variable 'levle'; did you mean 'level'?"},
        {hw_model_record_results, "row[1].tap[4].haet", "did you mean 'tap[4].heat'?"},
        {hw_model_record_results, "works.tap[2].flow", "'works' has no variable 'tap[2].flow'"},
        {hw_model_record_results, "works.metre[0].count", "did you mean 'works.meter'?"},
        {hw_model_record_results, "works.meter[0].cont", "did you mean 'count'?"},
        {hw_model_record_results, "works.total", "'total' is an output, not a variable"},
        {hw_model_record_events, "works.totl", "no output 'totl'; did you mean 'total'?"},
        {hw_model_record_events, "works.level", "'level' is a variable, not an output"},
        {hw_model_record_events, "works.tap[*].heat", "is a variable, not an output"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hw_model *model = new_plant();
        cases[i].record(model, cases[i].pattern);
        expect_refusal(model, cases[i].cause);
    }
}

static hw_status build_twins(hw_model *model, hw_id self, const void *parameters) {
    (void)self, (void)parameters;
    hw_id first = hw_model_add(model, &south_type, "a", HW_SINGLE, NULL);
    hw_model_expose(model, first);
    hw_model_expose(model, first);
    return hw_model_expose(model, hw_model_add(model, &south_type, "b", HW_SINGLE, NULL));
}

static void refuses_what_cannot_be_exposed(void **state) {
    (void)state;
    static const hw_type twins = {.version = HW_TYPE_VERSION, .name = "t", .build = build_twins};
    hw_model *model = hw_model_new();
    hw_model_add(model, &twins, "twins", HW_SINGLE, NULL);
    expect_refusal(model, "cannot expose 'twins.b': 'twins.a' has a variable 'tap[4].flow' too");
    const char *const cases[][2] = {{"source", "no part of a composite"},
                                    {"works.meter", "the elements of an array"},
                                    {"nothing", "no component has the id"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        model = new_plant();
        const hw_array *array = hw_model_find(model, cases[i][0]);
        hw_model_expose(model, array ? array->first : HW_NO_ID);
        expect_refusal(model, cases[i][1]);
    }
}

/* One part with 60,000 cells, and a thousand with one each. Each cell reads as its position. */
static hw_status build_archipelago(hw_model *model, hw_id self, const void *parameters) {
    (void)self, (void)parameters;
    for (unsigned part = 0, cell = 0; part <= 1000; part++) {
        unsigned count = part == 0 ? 60000 : 1;
        hw_type *type = hw_model_alloc(model, 1, sizeof *type);
        hw_variable *variables = hw_model_alloc(model, count + 1, sizeof *variables);
        if (!type || !variables) break;
        for (unsigned i = 0; i < count; i++)
            variables[i].name = hw_model_format(model, "cell[%u].x", cell++);
        *type = meter_type;
        type->variables = variables;
        const char *name = hw_model_format(model, "part%u", part);
        hw_model_expose(model, hw_model_add(model, type, name, HW_SINGLE, NULL));
    }
    return hw_model_status(model);
}

static void exposes_many_variables_of_many_parts(void **state) {
    (void)state;
    static const hw_type sea = {
        .version = HW_TYPE_VERSION, .name = "s", .build = build_archipelago};
    hw_model *model = model_until(1);
    hw_model_add(model, &sea, "sea", HW_SINGLE, NULL);
    hw_model_record_results(model, "sea.cell[*].x");
    outcome run = simulate_sequentially(model);
    assert_int_equal(run.row_count, 61000);
    assert_near(result_of(&run, "sea.cell[59999].x"), 59999, 0);
    assert_near(result_of(&run, "sea.cell[60999].x"), 0, 0);
    free_outcome(&run);
    hw_model_free(model);
}

static void keeps_each_warning_once(void **state) {
    (void)state;
    hw_model *model = new_plant();
    assert_int_equal(hw_model_warn_at(model, (hw_place){"works.txt", 4}, "2 pipes leak"), HW_OK);
    assert_string_equal(hw_model_warning(model, 0), "works.txt:3: 2 pipes leak");
    assert_string_equal(hw_model_warning(model, 1), "works.txt:4: 2 pipes leak");
    assert_null(hw_model_warning(model, 2));
    hw_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(records_the_usual_outputs_of_composites),
        cmocka_unit_test(records_exposed_variables_without_the_part),
        cmocka_unit_test(suggests_the_nearest_name),
        cmocka_unit_test(refuses_what_cannot_be_exposed),
        cmocka_unit_test(exposes_many_variables_of_many_parts),
        cmocka_unit_test(keeps_each_warning_once),
    };
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
