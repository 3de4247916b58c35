/* Whole files: the sections, and what is refused in each. */
#include "builder/description.h"
#include "tests/modelfile/loading.h"
#include "tests/unit.h"

#include <hywarp/modelfile.h>

#define TANK "hywarp: 1\ncomponents: {tank: {type: filler}}\n"

static void refused(const char *text, const char *place, const char *cause) {
    assert_refused(text, NULL, place, cause);
}

static void every_section_reaches_the_model(void **state) {
    (void)state;
    hw_model *model = load("hywarp: 1\n"
                           "until: 10 * n\n"
                           "seed: 18446744073709551615\n"
                           "max_steps: 5e4\n"
                           "solver: {rtol: 1e-8, atol: 1e-11}\n"
                           "components:\n"
                           "  tank: {type: filler, count: n, area: half + index}\n"
                           "  spare: {type: filler, solver: {rtol: 1e-4}}\n"
                           "couplings:\n"
                           "  - tank[i].overfilled -> spare.stop after 0.25\n"
                           "parameters: {n: 3, half: n / 2}\n",
                           NULL);
    assert_near(hw_model_until(model), 30, 0);
    assert_int_equal(hw_model_seed(model), UINT64_MAX);
    assert_int_equal(hw_description_max_steps(model), 50000);
    assert_near(parameter_of(model, "tank", 2, "area"), 3.5, 0);
    assert_int_equal(hw_model_coupling_count(model), 3);
    const hw_array *tank = hw_model_find(model, "tank"), *spare = hw_model_find(model, "spare");
    assert_near(hw_description_solver(model, tank).rtol, 1e-8, 0);
    assert_near(hw_description_solver(model, spare).rtol, 1e-4, 0);
    assert_near(hw_description_solver(model, spare).atol, 1e-11, 0);
    assert_true(hw_description_records_usual(model));
    hw_model_free(model);
}

static void blank_sections_are_absent(void **state) {
    (void)state;
    hw_model *model = load(TANK "until:\nseed:\nsolver:\nparameters:\ncouplings:\n", NULL);
    assert_near(hw_model_until(model), HW_NEVER, 0);
    assert_int_equal(hw_model_seed(model), 1);
    hw_model_free(model);
}

static void parameters_draw_from_a_computed_seed(void **state) {
    (void)state;
    hw_model *plain = load(TANK "seed: 7\nparameters: {base: 6, x: 'uniform(0, 1)'}", NULL);
    hw_model *sum = load(TANK "seed: base + 1\nparameters: {base: 6, x: 'uniform(0, 1)'}", NULL);
    hw_model *other = load(TANK "parameters: {base: 6, x: 'uniform(0, 1)'}", NULL);
    assert_near(defined(sum, "x"), defined(plain, "x"), 0);
    assert_true(defined(other, "x") != defined(plain, "x"));
    hw_model_free(plain);
    hw_model_free(sum);
    hw_model_free(other);
}

static void record_selects_events_samples_and_results(void **state) {
    (void)state;
    hw_model *model = load(TANK "until: 1\n"
                                "record:\n"
                                "  events: [tank.overfilled, tank.underfilled]\n"
                                "  samples:\n"
                                "    - {every: 0.5, of: [tank.level]}\n"
                                "    - {every: 1 / 4, of: tank.poured}\n"
                                "  results: tank.level\n",
                           NULL);
    size_t count = 0;
    hw_description_selections(model, HW_RECORD_EVENTS, &count);
    assert_int_equal(count, 2);
    hw_description_selections(model, HW_RECORD_RESULTS, &count);
    assert_int_equal(count, 1);
    const hw_selection *samples = hw_description_selections(model, HW_RECORD_SAMPLES, &count);
    assert_int_equal(count, 2);
    assert_near(samples[0].every, 0.5, 0);
    assert_near(samples[1].every, 0.25, 0);
    hw_model_free(model);
}

static void an_empty_record_records_nothing(void **state) {
    (void)state;
    hw_model *model = load(TANK "record: {}\n", NULL);
    assert_false(hw_description_records_usual(model));
    hw_model_free(model);
}

static void a_job_shop_file_is_a_model_of_one_shop(void **state) {
    (void)state;
    hw_model *model = load("# two jobs\n2 2\n0 3 1 2\n1 4 0 1\n", NULL);
    assert_string_equal(hw_model_array(model, 0)->name, "shop");
    assert_string_equal(hw_model_array(model, 0)->type->name, "shop");
    hw_model_free(model);
    refused("2 2\n0 3 1 2\n1 4", "model-", "job");
}

static void the_version_is_checked_first(void **state) {
    (void)state;
    refused("until: 1\n", ":1:1:", "start the file with 'hywarp: 1'");
    refused("novelty: 1\nhywarp: 2\n", ":2:9:", "use a newer hywarp");
    refused("hywarp: yes\n", ":1:9:", "write 'hywarp: 1'");
    refused("hywarp: [1]\n", ":1:9:", "write 'hywarp: 1'");
}

static void other_files_are_no_models(void **state) {
    (void)state;
    refused("", "model-", "the file is empty");
    refused("# nothing\n", "model-", "the file is empty");
    refused("Dear reader\n", ":1:1:", "this is no model");
    refused("hywarp: 1\n", ":1:1:", "no components");
    hw_model *model = hw_model_new();
    hw_model_load(model, "absent.yaml", NULL);
    assert_failed(model, "absent.yaml: ", "no such file");
    hw_model_free(model);
}

static void bad_settings_are_refused(void **state) {
    (void)state;
    refused(TANK "untill: 1\n", ":3:1:", "did you mean 'until'?");
    refused(TANK "until: -1\n", ":3:8:", "negative");
    refused(TANK "seed: 1.5\n", ":3:7:", "whole number");
    refused(TANK "seed: 18446744073709551616\n", ":3:7:", "below 2^64");
    refused(TANK "max_steps: 0\n", ":3:12:", "whole number from 1");
    refused(TANK "solver: bdf\n", ":3:9:", "must be a map");
    refused(TANK "solver: {rtoll: 1}\n", ":3:10:", "did you mean 'rtol'?");
    refused(TANK "parameters: {a: 1 + b, b: 1}\n", ":3:21:", "'b'");
    refused(TANK "parameters: {pi: 3}\n", ":3:14:", "cannot name a parameter");
    refused(TANK "couplings:\n  - tank.overfilled: tank.stop\n", ":4:5:", "no colon");
}

static void bad_components_are_refused(void **state) {
    (void)state;
    refused("hywarp: 1\ncomponents: [tank]\n", ":2:13:", "must be a map");
    refused("hywarp: 1\ncomponents:\n  a: filler\n", ":3:6:", "{type: filler}");
    refused("hywarp: 1\ncomponents:\n  a: {count: 2}\n", ":3:3:", "needs 'type: NAME'");
    refused("hywarp: 1\ncomponents:\n  a: {type: filer}\n", ":3:13:", "did you mean 'filler'?");
    refused("hywarp: 1\ncomponents:\n  a: {type: filler, cuont: 2}\n", ":3:21:", "mean 'count'?");
    refused("hywarp: 1\ncomponents:\n  a: {type: filler, aera: 2}\n", ":3:21:", "mean 'area'?");
    refused("hywarp: 1\ncomponents:\n  a: {type: filler, count: 2.5}\n", ":3:28:", "whole number");
    refused("hywarp: 1\ncomponents:\n  a.b: {type: filler}\n", ":3:3:", "cannot name a component");
}

static void bad_records_are_refused(void **state) {
    (void)state;
    refused(TANK "record: {event: []}\n", ":3:10:", "did you mean 'events'?");
    refused(TANK "record: {events: [tank.overfiled]}\n", ":3:", "did you mean 'overfilled'?");
    refused(TANK "record: {events: [[tank.overfilled]]}\n", ":3:19:", "expected a name");
    refused(TANK "record: {samples: {every: 1, of: tank.level}}\n", ":3:19:", "need an end time");
    refused(TANK "record: {samples: {of: tank.level}}\n", ":3:19:", "needs 'every'");
    refused(TANK "record: {samples: {every: 0, of: tank.level}}\n", ":3:27:", "above 0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_section_reaches_the_model),
        cmocka_unit_test(blank_sections_are_absent),
        cmocka_unit_test(parameters_draw_from_a_computed_seed),
        cmocka_unit_test(record_selects_events_samples_and_results),
        cmocka_unit_test(an_empty_record_records_nothing),
        cmocka_unit_test(a_job_shop_file_is_a_model_of_one_shop),
        cmocka_unit_test(the_version_is_checked_first),
        cmocka_unit_test(other_files_are_no_models),
        cmocka_unit_test(bad_settings_are_refused),
        cmocka_unit_test(bad_components_are_refused),
        cmocka_unit_test(bad_records_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
