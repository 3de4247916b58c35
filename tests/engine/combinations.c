/* The examples give the sequential run's files under every combination of mechanisms. */
#include "tests/engine/folders.h"
#include "tests/engine/harness.h"
#include "tests/engine/mechanisms.h"

#include <stdio.h>
#include <stdlib.h>

#ifdef __SANITIZE_ADDRESS__
enum { STRIDE = 11 }; /* which still meets every choice of each mechanism */
#else
enum { STRIDE = 1 };
#endif

static double run_into(const hw_model *model, MPI_Comm ranks, combination mechanisms,
                       const folder *out) {
    add_option(&mechanisms, "out", out->path);
    hw_run *run = hw_run_new(model, ranks);
    for (const char *const *option = mechanisms.options; *option; option += 2)
        hw_run_set(run, option[0], option[1]);
    hw_run_execute(run);
    assert_string_equal(hw_run_error(run), "");
    double rollbacks = hw_run_statistic(run, "rollbacks");
    hw_run_free(run);
    return rollbacks;
}

static void check_example(const char *file, const char *const *overrides, const char *span) {
    char path[4096];
    snprintf(path, sizeof path, "%s/examples/%s", getenv("HYWARP_SOURCE"), file);
    hw_model *model = hw_model_new();
    assert_int_equal(hw_model_load(model, path, overrides), HW_OK);
    folder expected = make_folder(), actual = make_folder();
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    if (rank == 0) run_into(model, MPI_COMM_SELF, (combination){0}, &expected);
    double rollbacks = 0;
    for (size_t number = 0; number < COMBINATIONS; number += STRIDE) {
        combination mechanisms = combination_of(number, span);
        add_option(&mechanisms, "partition", number % 5 < 3 ? "round-robin" : "block");
        rollbacks += run_into(model, MPI_COMM_WORLD, mechanisms, &actual);
        if (!same_files(&expected, &actual)) fail_msg("%s differs with%s", file, mechanisms.text);
    }
    assert_true(rollbacks > 0);
    remove_folder(&expected);
    remove_folder(&actual);
    hw_model_free(model);
}

static void bottling(void **unused) {
    (void)unused;
    check_example("bottling.yaml", (const char *[]){"lines=12", "until=60", NULL}, "0.4");
}

static void shop(void **unused) {
    (void)unused;
    check_example("shop.yaml", NULL, "0.7");
}

static void grid(void **unused) {
    (void)unused;
    check_example("load-control.yaml", NULL, "0.03");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(bottling), cmocka_unit_test(shop),
                                       cmocka_unit_test(grid)};
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
