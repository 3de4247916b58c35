/* The tables that component types declare. Runs on one rank. */
#include "tests/engine/harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char *const columns[] = {"index", "cause", NULL};
static const hw_output_table stops = {"stops", columns, "line"};

static void report(hw_context *context, void *state) {
    (void)state;
    hw_table_row(context, (hw_table_entry[]){{NULL, (double)hw_index(context)}, {"a, b"}}, 2);
}

static hw_type reporter(const hw_output_table *table) {
    return (hw_type){
        .version = HW_TYPE_VERSION, .name = "reporter", .init = report, .table = table};
}

static void remove_folder(const char *folder) {
    static const char *const files[] = {"events.csv", "samples.csv", "results.json",
                                        "stats.json", "stops.csv",   ".hywarp-tables"};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        char path[64];
        snprintf(path, sizeof path, "%s/%s", folder, files[i]);
        unlink(path);
    }
    assert_int_equal(rmdir(folder), 0);
}

/* Runs two elements of one type and perhaps one of another. Gives the table, or else the error. */
static void expect(const hw_output_table *first, const hw_output_table *second, hw_status status,
                   const char *text) {
    char folder[] = "tables-XXXXXX";
    assert_non_null(mkdtemp(folder));
    const hw_type types[] = {reporter(first), reporter(second)};
    hw_model *model = model_until(1);
    hw_model_add(model, &types[0], "a", 2, NULL);
    if (second) hw_model_add(model, &types[1], "b", HW_SINGLE, NULL);
    outcome run = simulate(model, MPI_COMM_WORLD, (const char *const[]){"out", folder, NULL});
    char path[64];
    char written[256] = {0};
    snprintf(path, sizeof path, "%s/stops.csv", folder);
    FILE *file = fopen(path, "r");
    if (file) {
        assert_true(fread(written, 1, sizeof written - 1, file) > 0);
        assert_int_equal(fclose(file), 0);
    }
    remove_folder(folder);
    assert_int_equal(run.status, status);
    assert_contains(status == HW_OK ? written : run.error, text);
    free_outcome(&run);
    hw_model_free(model);
}

static void types_share_a_table_that_names_the_owners(void **state) {
    (void)state;
    const hw_output_table copy = stops;
    expect(&stops, &copy, HW_OK,
           "index,cause,line\n0,\"a, b\",a[0]\n1,\"a, b\",a[1]\n0,\"a, b\",b\n");
}

static void misuse_is_refused(void **state) {
    (void)state;
    const hw_output_table narrow = {"stops", columns + 1, "line"};
    expect(NULL, NULL, HW_MODEL_FAILED, "needs a 'table'");
    expect(&narrow, NULL, HW_MODEL_FAILED, "needs 1 cells, not 2");
    expect(&stops, &narrow, HW_BAD_INPUT, "other columns");
    expect(&(hw_output_table){"events", columns, "line"}, NULL, HW_BAD_INPUT,
           "another output file");
    expect(&(hw_output_table){"a/b", columns, "line"}, NULL, HW_BAD_INPUT, "short name");
    expect(&(hw_output_table){"stops", columns}, NULL, HW_BAD_INPUT, "'owner_column'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(types_share_a_table_that_names_the_owners),
        cmocka_unit_test(misuse_is_refused),
    };
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
