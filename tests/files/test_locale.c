/* A program that embeds the library may have set a locale with a decimal comma. */
#include "tests/unit.h"

#include "text/number.h"

#include <hywarp/hywarp.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

static void write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fclose(file), 0);
}

static void use_decimal_commas(void) {
    if (setlocale(LC_NUMERIC, "comma")) {
        assert_string_equal(localeconv()->decimal_point, ",");
        return;
    }
    print_message("localedef could not make a locale; install the package locales\n");
    skip();
}

static void numbers_keep_their_point(void **unused) {
    (void)unused;
    use_decimal_commas();
    double number = 0;
    assert_int_equal(hw_number_parse("2.5,1", &number), 3);
    assert_true(number == 2.5);
    assert_string_equal(hw_number_text(0.25).text, "0.25");
    assert_string_equal(hw_number_rounded(2.0 / 3, 4).text, "0.6667");
    assert_string_equal(hw_number_rounded(-1234567.8, 6).text, "-1234570");
}

static void a_run_reads_and_writes_points(void **unused) {
    (void)unused;
    use_decimal_commas();
    write_file("locale.yaml", "hywarp: 1\nuntil: 2.5\n"
                              "components:\n"
                              "  clock: {type: schedule, times: [0.75], values: [-1.5]}\n"
                              "  pump: {type: pump, rate: 0.5}\n"
                              "couplings: [clock.out -> pump.set]\n");
    hw_model *model = hw_model_new();
    assert_int_equal(hw_model_load(model, "locale.yaml", NULL), HW_OK);
    hw_run *run = hw_run_new(model, MPI_COMM_WORLD);
    assert_int_not_equal(hw_run_execute(run), HW_OK);
    assert_contains(hw_run_error(run), "0.75");
    assert_contains(hw_run_error(run), "but got -1.5");
    hw_run_free(run);
    hw_model_free(model);
}

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    setenv("LOCPATH", "locales", 1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_keep_their_point),
        cmocka_unit_test(a_run_reads_and_writes_points),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    MPI_Finalize();
    return failures;
}
