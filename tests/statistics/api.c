/* hw_run_statistic, and the option `trace`. */
#include "tests/engine/folders.h"
#include "tests/engine/harness.h"
#include "tests/engine/random_model.h"

#include <jansson.h>
#include <stdio.h>

static void assert_gives(const hw_run *run, const char *name, const json_t *value) {
    if (json_is_number(value)) {
        assert_near(hw_run_statistic(run, name), json_number_value(value), 0);
    } else {
        assert_false(isfinite(hw_run_statistic(run, name)));
    }
}

static void assert_gives_all(const hw_run *run, json_t *stats) {
    const char *key = NULL;
    json_t *value = NULL;
    size_t position = 0;
    char name[64];
    assert_true(json_object_size(stats) > 40);
    json_object_foreach(stats, key, value) assert_gives(run, key, value);
    json_object_foreach(json_object_get(stats, "seconds"), key, value) {
        snprintf(name, sizeof name, "seconds.%s", key);
        assert_gives(run, name, value);
    }
    json_array_foreach(json_object_get(stats, "rollback_depths"), position, value) {
        snprintf(name, sizeof name, "rollback_depths.%zu", position);
        assert_gives(run, name, value);
    }
}

static json_t *read_stats(const folder *out) {
    char path[sizeof out->path + sizeof "/stats.json"];
    snprintf(path, sizeof path, "%s/stats.json", out->path);
    return json_load_file(path, JSON_REJECT_DUPLICATES, NULL);
}

static void every_rank_has_the_numbers_of_the_file(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 6; seed++) {
        folder out = make_folder();
        hw_model *model = random_model(seed);
        hw_run *run = hw_run_new(model, MPI_COMM_WORLD);
        assert_int_equal(hw_run_set(run, "out", out.path), HW_OK);
        assert_int_equal(hw_run_set(run, "sync", seed % 3 ? "optimistic" : "conservative"), HW_OK);
        hw_status status = hw_run_execute(run);
        assert_true(status == HW_OK || status == HW_MODEL_FAILED);
        json_t *stats = read_stats(&out);
        assert_gives_all(run, stats);
        outcome without_files = simulate_sequentially(model);
        assert_near(hw_run_statistic(run, "events_committed"), without_files.events, 0);
        free_outcome(&without_files);
        json_decref(stats);
        hw_run_free(run);
        hw_model_free(model);
        remove_folder(&out);
    }
}

static void other_names_and_other_times_give_nan(void **state) {
    (void)state;
    hw_model *model = random_model(1);
    hw_run *run = hw_run_new(model, MPI_COMM_WORLD);
    assert_true(isnan(hw_run_statistic(run, "rollbacks")));
    hw_run_execute(run);
    assert_true(hw_run_statistic(run, "rollbacks") >= 0);
    const char *names[] = {NULL, "", "lookahead", "executing_seconds", "rollback_depths.16"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        assert_true(isnan(hw_run_statistic(run, names[i])));
    hw_run_free(run);
    hw_model_free(model);
}

static void any_name_of_a_type_stays_text(void **state) {
    (void)state;
    static const hw_type odd = {.version = HW_TYPE_VERSION, .name = "\"a\", \\ %s\n\xc3\xa9\xff"};
    folder out = make_folder();
    hw_model *model = model_until(1);
    hw_model_add(model, &odd, "odd", 3, NULL);
    outcome run = simulate(model, MPI_COMM_WORLD, (const char *[]){"out", out.path, NULL});
    assert_string_equal(run.error, "");
    json_t *stats = read_stats(&out);
    const json_t *entry = json_array_get(json_object_get(stats, "per_type"), 0);
    assert_non_null(entry);
    assert_string_equal(json_string_value(json_object_get(entry, "type")),
                        "\"a\", \\ %s\n\xc3\xa9?");
    json_decref(stats);
    free_outcome(&run);
    hw_model_free(model);
    remove_folder(&out);
}

static void a_trace_needs_a_folder(void **state) {
    (void)state;
    hw_model *model = random_model(1);
    outcome run = simulate(model, MPI_COMM_WORLD, (const char *[]){"trace", "on", NULL});
    assert_int_equal(run.status, HW_BAD_INPUT);
    assert_string_equal(run.error, "trace needs a folder for its files; set out");
    assert_true(isnan(run.events));
    free_outcome(&run);
    hw_model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_rank_has_the_numbers_of_the_file),
                                       cmocka_unit_test(other_names_and_other_times_give_nan),
                                       cmocka_unit_test(any_name_of_a_type_stays_text),
                                       cmocka_unit_test(a_trace_needs_a_folder)};
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
