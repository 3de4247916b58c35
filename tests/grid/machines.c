#include "tests/unit.h"

#include "models/grid/machines.h"
#include "tests/grid/small_case.h"

#include <stdlib.h>
#include <unistd.h>

static const hw_machine_data common = {0, 0, 10, 20, 0.05, 0, 0.25, 100, 0.25, 1.8};

static const hw_machine_data *read_bytes(hw_model *model, const char *bytes, size_t size) {
    char path[] = "machines-XXXXXX";
    int file = mkstemp(path);
    assert_true(file >= 0);
    assert_int_equal(write(file, bytes, size), size);
    assert_int_equal(close(file), 0);
    const hw_machine_data *machines = hw_machines_read(model, &small_case, &common, path);
    assert_int_equal(unlink(path), 0);
    return machines;
}

static const hw_machine_data *read_sound(hw_model *model, const char *text) {
    const hw_machine_data *machines = read_bytes(model, text, strlen(text));
    assert_string_equal(hw_model_error(model), "");
    return machines;
}

static void takes_the_rating_from_the_case(void **state) {
    (void)state;
    const double ratings[] = {100, 250, 250, 900, 1};
    hw_model *model = hw_model_new();
    const hw_machine_data *machines = hw_machines_read(model, &small_case, &common, "");
    for (size_t i = 0; i < small_case.generator_count; i++) {
        hw_machine_data expected = common;
        expected.rating_mw = ratings[i];
        expected.max_mw = small_case.generators[i].max_mw;
        assert_memory_equal(&machines[i], &expected, sizeof expected);
    }
    assert_null(hw_machines_read(model, &small_case, &common, "absent.csv"));
    assert_contains(hw_model_error(model), "absent.csv: no such file");
    hw_model_free(model);
}

static void puts_each_column_in_its_field(void **state) {
    (void)state;
    hw_model *model = hw_model_new();
    const hw_machine_data *machines = read_sound(
        model, "trip_hz,governor_lag,governor_gain,reactance,agc,droop,damping,inertia,max_mw,"
               "rating_mw,generator,bus,name,comment,note\n"
               "10,9,8,7,6,5,4,3,2,1,3,10,North,x,y\n"
               "0,,,0,,0,,,Inf,,1\n");
    assert_memory_equal(&machines[2], &((hw_machine_data){1, 2, 3, 4, 5, 6, 7, 8, 9, 10}),
                        sizeof common);
    assert_memory_equal(&machines[0],
                        &((hw_machine_data){100, (double)INFINITY, 10, 20, 0, 0, 0, 100, 0.25, 0}),
                        sizeof common);
    assert_near(machines[1].trip_hz, 1.8, 0);
    hw_model_free(model);
}

static void gives_a_row_to_all_generators_at_its_bus(void **state) {
    (void)state;
    const double inertias[] = {4, 10, 4, 10, 6};
    hw_model *model = hw_model_new();
    const hw_machine_data *machines = read_sound(model, "generator,bus,inertia\n,10,4\n5,,6\n");
    for (size_t i = 0; i < small_case.generator_count; i++)
        assert_near(machines[i].inertia, inertias[i], 0);
    hw_model_free(model);
}

static void reads_what_a_spreadsheet_calls_unicode_text(void **state) {
    (void)state;
    static const char text[] = "Bus\tDroop\r\n30\t0,04\r\n";
    char bytes[2 * sizeof text] = "\xFF\xFE";
    for (size_t i = 0; text[i]; i++) bytes[2 + 2 * i] = text[i];
    hw_model *model = hw_model_new();
    const hw_machine_data *machines = read_bytes(model, bytes, sizeof bytes);
    assert_string_equal(hw_model_error(model), "");
    assert_near(machines[4].droop, 0.04, 0);
    hw_model_free(model);
}

static void refuses_bad_tables_with_the_line(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"Title\ngenerator,intertia\n", ":2: unknown column 'intertia'; did you mean 'inertia'?"},
        {"name,inertia\nA,1\n", ":1: the table needs a column 'generator'"},
        {"generator,inertia\n,1\n", ":2: this row names no generator; fill in its 'generator'"},
        {"generator,inertia\n0,1\n", ":2: mpc.gen has no row 0; small.m has 5"},
        {"generator,inertia\n6,1\n", ":2: mpc.gen has no row 6"},
        {"generator,inertia\n1.5,1\n", ":2: mpc.gen has no row 1.5"},
        {"generator,inertia\nG1,1\n", ":2: 'generator' must be a number, not 'G1'"},
        {"generator,inertia\n1,1\n\n1,2\n", ":4: generator 1 is already given on line 2"},
        {"generator,bus,agc\n3,,1\n,10,2\n", ":3: generator 3 is already given on line 2"},
        {"generator,bus\n2,10\n", ":2: generator 2 is at bus 30 (small.m:22), not at bus 10"},
        {"bus,inertia\n11,1\n", ":2: small.m has no bus 11"},
        {"bus,inertia\n20,1\n", ":2: small.m has no generator at bus 20"},
        {"bus,inertia\n10,0\n", ":2: 'inertia' must be positive, but is 0"},
        {"bus,rating_mw\n10,inf\n", ":2: 'rating_mw' must be a finite number"},
        {"bus,max_mw\n10,-inf\n", ":2: 'max_mw' must be a number or inf"},
        {"bus,note,droop\n10,\"a\nb\",-1\n", ":3: 'droop' must not be negative, but is -1"},
        {"bus;rating_mw\n10;1.200\n", ":2: '1.200' in 'rating_mw' is ambiguous"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        hw_model *model = hw_model_new();
        assert_null(read_bytes(model, cases[i][0], strlen(cases[i][0])));
        assert_contains(hw_model_error(model), cases[i][1]);
        assert_contains(hw_model_error(model), "machines-");
        assert_int_equal(hw_model_status(model), HW_BAD_INPUT);
        hw_model_free(model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(takes_the_rating_from_the_case),
        cmocka_unit_test(puts_each_column_in_its_field),
        cmocka_unit_test(gives_a_row_to_all_generators_at_its_bus),
        cmocka_unit_test(reads_what_a_spreadsheet_calls_unicode_text),
        cmocka_unit_test(refuses_bad_tables_with_the_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
