#include "tests/unit.h"

#include "text/table.h"

#include <stdio.h>

enum { PART, UNIT_MASS, NOTE };

static const hw_column columns[] = {{"part"}, {"unit_mass"}, {"note", true}, {NULL}};

/* Gives the rows as LINE:PART=MASS, or the failure as LINE: CAUSE. */
static void describe(const char *text, char *found, size_t size) {
    hw_table table;
    bool sound = hw_table_parse(&table, text, columns);
    found[0] = '\0';
    for (size_t row = 0; sound && row < table.row_count; row++) {
        double part = 0, mass = 0;
        sound = hw_table_number(&table, row, PART, &part) &&
                hw_table_number(&table, row, UNIT_MASS, &mass);
        size_t used = strlen(found);
        snprintf(found + used, size - used, "%s%u:%g=%.10g", row ? " " : "",
                 hw_table_cell(&table, row, UNIT_MASS).line, part, mass);
    }
    if (!sound) snprintf(found, size, "%u: %s", table.error_line, table.error);
    hw_table_free(&table);
}

static void expect_all(const char *const (*cases)[2], size_t count, bool whole) {
    for (size_t i = 0; i < count; i++) {
        char found[600];
        describe(cases[i][0], found, sizeof found);
        assert_contains(found, cases[i][1]);
        if (whole) assert_string_equal(found, cases[i][1]);
    }
}

static void finds_the_header_and_the_rows(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"part,unit_mass\n1,2.5\n2,3", "2:1=2.5 3:2=3"},
        {"part,unit_mass\n", ""},
        {"unit_mass\tpart\n2.5\t1\n", "2:1=2.5"},
        {"part;unit_mass;note\n1;2,5;a, b, c\n", "2:1=2.5"},
        {"sep=;\npart;unit_mass\n1;2,5\n", "3:1=2.5"},
        {"\"sep=|\"\npart|unit_mass\n1|2\n", "3:1=2"},
        {" PART , \"Unit  Mass\"\xC2\xA0\n 1 ,\xC2\xA0\" 2 \" \n", "2:1=2"},
        {"Part, mass and more\n\n# part,unit_mass,note\npart;unit_mass\n1;2\n", "5:1=2"},
        {"\"An open quote\nExported,2024\n,,\npart,unit_mass\n1,2\n", "5:1=2"},
        {"part,unit_mass,,\n1,2,,,,\n,,,\n\n \n2,3\n,,,\n", "2:1=2 6:2=3"},
        {",part,unit_mass\n0,7,2\n", "2:7=2"},
        {"part,unit_mass\n# 1,2\n#end\n2,3\n", "4:2=3"},
        {"note,part,unit_mass\n#1,1,2\n5\" pipe,2,3\n", "2:1=2 3:2=3"},
        {"part,note,unit_mass\n1,\"a,\n\nb\",2\n2,,3\n", "4:1=2 5:2=3"},
    };
    expect_all(cases, sizeof cases / sizeof *cases, true);
}

static void reads_numbers_as_the_file_writes_them(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"part,unit_mass\n1,1.234\n", "2:1=1.234"},
        {"part;unit_mass\n1;1,234\n", "2:1=1.234"},
        {"part;unit_mass\n1;1.234\n2;0.5\n", "2:1=1.234 3:2=0.5"},
        {"part,unit_mass\n1,\"1,234\"\n2,\"0,125\"\n", "2:1=1.234 3:2=0.125"},
        {"part,unit_mass\n1,\"1,234.5\"\n2,\"1,234,567\"\n", "2:1=1234.5 3:2=1234567"},
        {"part;unit_mass\n1;1.234,5\n2;1\xC2\xA0"
         "234\n3;1'234.5\n",
         "2:1=1234.5 3:2=1234 4:3=1234.5"},
        {"part;unit_mass\n1;2,5E-02\n2;4,5 %\n3;+,5\n", "2:1=0.025 3:2=0.045 4:3=0.5"},
        {"part,unit_mass\n1.0,\xE2\x88\x92"
         "3\n2,-Inf\n3,-0\n",
         "2:1=-3 3:2=-inf 4:3=0"},
    };
    expect_all(cases, sizeof cases / sizeof *cases, true);
}

static void reads_decimal_commas_in_a_single_column(void **state) {
    (void)state;
    const char *const texts[] = {"part\n1,5\n2,125\n", "part\n1.5\n2.125\n", "part\n1,500\n2,125",
                                 "part\n1.500\n2.125"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        hw_table table;
        double first = 0, second = 0;
        assert_true(hw_table_parse(&table, texts[i], columns) && table.row_count == 2);
        assert_true(hw_table_number(&table, 0, PART, &first));
        assert_true(hw_table_number(&table, 1, PART, &second));
        assert_near(first, 1.5, 0);
        assert_near(second, 2.125, 0);
        hw_table_free(&table);
    }
}

static void names_the_line_and_the_cause(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {" \n", "0: the file is empty"},
        {"1,2\n", "0: there is no header"},
        {"part unit_mass\n", "semicolons or tabs, from: part, unit_mass, note"},
        {"1,2\npart,unit_mass\n3,4\n", "1: this row of numbers is above the header on line 2"},
        {"part,Unit Mas\n", "1: unknown column 'Unit Mas'; did you mean 'unit_mass'?"},
        {"part,unit_mass,Part\n", "1: the column 'part' appears twice"},
        {"part,unit_mass\n1,2,5\n", "2: '5' is in column 3, which has no name on line 1"},
        {"part,,unit_mass\n1,2,5\n", "2: '2' is in column 2"},
        {"part,unit_mass\n1,\"2\n2,3\n", "2: the quote that opens \"2 does not close"},
        {"part,unit_mass\n1,\"2\"5\n", "2: the quote that opens"},
        {"part,unit_mass\n1\n", "2: 'unit_mass' is empty"},
        {"part,unit_mass\n#N/A,2\n", "2: 'part' must be a number, not '#N/A'"},
        {"part,unit_mass\n1,2 kg\n", "must be a number, not '2 kg'"},
        {"part,unit_mass\n1,nan\n", "must be a number"},
        {"part,unit_mass\n1,1e999\n", "must be a number"},
        {"part,unit_mass\n1,--1\n", "must be a number"},
        {"part;unit_mass\n1;1.2.2024\n", "must be a number"},
        {"part;unit_mass\n1;12 34\n", "must be a number"},
        {"part,unit_mass\n1,\"1,234\"\n", "2: '1,234' in 'unit_mass' is ambiguous: the ','"},
        {"part;unit_mass;note\n1;1.234;0.5\n", "2: '1.234' in 'unit_mass' is ambiguous"},
        {"part\tunit_mass\n1\t1.234\n", "is ambiguous"},
        {"part;unit_mass\n1;0.5\n2;1,234\n", "3: '1,234' in 'unit_mass' is ambiguous"},
    };
    expect_all(cases, sizeof cases / sizeof *cases, false);
}

static void keeps_the_text_of_cells(void **state) {
    (void)state;
    hw_table table;
    assert_true(hw_table_parse(&table, "Note;Part\n\"a \"\"b\"\";\nc\";1\n", columns));
    assert_int_equal(table.row_count, 1);
    assert_string_equal(hw_table_cell(&table, 0, NOTE).text, "a \"b\";\nc");
    assert_int_equal(hw_table_cell(&table, 0, NOTE).line, 2);
    assert_true(hw_table_has(&table, PART));
    assert_false(hw_table_has(&table, UNIT_MASS));
    assert_string_equal(hw_table_cell(&table, 0, UNIT_MASS).text, "");
    hw_table_free(&table);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_the_header_and_the_rows),
        cmocka_unit_test(reads_numbers_as_the_file_writes_them),
        cmocka_unit_test(reads_decimal_commas_in_a_single_column),
        cmocka_unit_test(names_the_line_and_the_cause),
        cmocka_unit_test(keeps_the_text_of_cells),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
