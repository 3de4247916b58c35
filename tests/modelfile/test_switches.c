/* Words for on and off. */
#include "tests/unit.h"

#include "modelfile/yaml_tree.h"
#include "tests/modelfile/loading.h"

static const hw_type lamp_type = {
    .version = HW_TYPE_VERSION,
    .name = "lamp",
    .parameters = (const hw_parameter[]){{"lit", HW_SWITCH, 0, "on"},
                                         {"watts", HW_NUMBER, sizeof(double), "60 * lit"},
                                         {0}},
    .parameters_size = 2 * sizeof(double),
};

static hw_model *two_lamps(const char *settings) {
    hw_model *model = hw_model_new();
    hw_model_add_configured(model, &lamp_type, "lamp", 2,
                            hw_yaml_read(model, settings, (hw_place){"m.yaml", 1, 1}));
    return model;
}

static void a_switch_takes_words_and_expressions(void **state) {
    (void)state;
    const char *const off_and_on[] = {"lit: off",   "{}",        "lit: False", "lit: TRUE",
                                      "lit: no",    "lit: yes",  "lit: 0",     "lit: 1",
                                      "lit: 2 < 1", "lit: index"};
    for (size_t i = 0; i < sizeof off_and_on / sizeof *off_and_on; i++) {
        hw_model *model = two_lamps(off_and_on[i]);
        assert_near(parameter_of(model, "lamp", 1, "lit"), i % 2 ? 1 : 0, 0);
        assert_near(parameter_of(model, "lamp", 1, "watts"), i % 2 ? 60 : 0, 0);
        hw_model_free(model);
    }
}

static void switches_and_numbers_stay_apart(void **state) {
    (void)state;
    const char *const cases[][2] = {{"lit: 0.5", "must be on (1) or off (0), but is 0.5"},
                                    {"watts: yes", "in 'yes'"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hw_model *model = two_lamps(cases[i][0]);
        assert_failed(model, "m.yaml:1:", cases[i][1]);
        hw_model_free(model);
    }
}

static void the_parameters_of_a_file_take_the_words(void **state) {
    (void)state;
    hw_model *model = load("hywarp: 1\n"
                           "parameters: {a: true, b: 1, no: 7, c: no}\n"
                           "types: {tank: {type: filler, parameters: {big: off}, area: 2 + big}}\n"
                           "components: {small: {type: tank}, large: {type: tank, big: yes}}\n",
                           OVERRIDES("b=off"));
    assert_near(defined(model, "a"), 1, 0);
    assert_near(defined(model, "b"), 0, 0);
    assert_near(defined(model, "c"), 7, 0); /* a name comes before a word */
    assert_near(parameter_of(model, "small", 0, "area"), 2, 0);
    assert_near(parameter_of(model, "large", 0, "area"), 3, 0);
    hw_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_switch_takes_words_and_expressions),
        cmocka_unit_test(switches_and_numbers_stay_apart),
        cmocka_unit_test(the_parameters_of_a_file_take_the_words),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
