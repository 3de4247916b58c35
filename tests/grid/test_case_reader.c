/* From a case file to the tables that the model uses. */
#include "models/grid/matpower/case_file.h"
#include "tests/unit.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define BUS_ROWS                          \
    "70 3  0 0 0 0 1 1 10 0 1 1.1 0.9;\n" \
    " 5 1 90 9 2 0 1 1  0 0 1 1.1 0.9;\n" \
    "12 4  7 0 0 0 1 1  0 0 1 1.1 0.9;\n"
#define GEN_ROWS                         \
    "70 60 0 Inf -Inf 1 100  1 Inf 0;\n" \
    "70 30 0 Inf -Inf 1 100  2  80 0;\n" \
    " 5 10 0   0    0 1 100 -1  20 0;\n" \
    "12 10 0   0    0 1 100  1  20 0;\n"
#define BRANCH_ROWS                    \
    "70  5 0  0.25 0 0 0 0 0   0 1;\n" \
    " 5 70 0 -0.5  0 0 0 0 0.8 3 1;\n" \
    " 5 70 0  0    0 0 0 0 0   0 0;\n" \
    " 5 12 0  0    0 0 0 0 0   0 1;\n"
/* Below one line of header, buses start on line 4, generators on 9 and branches on 15. */
#define TABLES(owner)                                                                     \
    owner "baseMVA = 100;\n" owner "bus = [\n" BUS_ROWS "];\n" owner "gen = [\n" GEN_ROWS \
          "];\n" owner "branch = [\n" BRANCH_ROWS "];\n"

/* What is appended starts on line 21. */
static const char small[] = "function mpc = small\n" TABLES("mpc.") "define_constants;\n";

static int new_model(void **state) {
    *state = hw_model_new();
    return *state ? 0 : -1;
}

static int free_model(void **state) {
    hw_model_free(*state);
    return 0;
}

static const hw_case *parse(void **state, const char *text, const char *more) {
    free_model(state);
    assert_int_equal(new_model(state), 0);
    return hw_case_parse(*state, "c.m", hw_model_format(*state, "%s%s", text, more));
}

static const hw_case *parse_sound(void **state, const char *text, const char *more) {
    const hw_case *grid = parse(state, text, more);
    assert_string_equal(hw_model_error(*state), "");
    assert_non_null(grid);
    return grid;
}

static void expect_small(const hw_case *grid) {
    assert_near(grid->base_mva, 100, 0);
    assert_int_equal(grid->bus_count, 3);
    assert_int_equal(hw_case_find_bus(grid, 70), 0);
    assert_int_equal(hw_case_find_bus(grid, 12), 2);
    assert_int_equal(hw_case_find_bus(grid, 6), HW_NOWHERE);
    assert_int_equal(grid->buses[0].type, HW_BUS_REFERENCE);
    assert_near(grid->buses[0].angle_degrees, 10, 0);
    assert_near(grid->buses[1].load_mw, 90, 0);
    assert_near(grid->buses[1].shunt_mw, 2, 0);
    assert_int_equal(grid->generator_count, 4);
    assert_int_equal(grid->branch_count, 4);
    for (unsigned i = 0; i < 4; i++) {
        assert_int_equal(grid->generators[i].in_service, i < 2);
        assert_int_equal(grid->generators[i].line, 9 + i);
        assert_int_equal(grid->branches[i].in_service, i < 2);
        assert_int_equal(grid->branches[i].line, 15 + i);
        assert_near(grid->branches[i].susceptance, ((double[]){4, -2.5, 0, 0})[i], 1e-15);
    }
    assert_near(grid->generators[0].max_mw, INFINITY, 0);
    assert_near(grid->generators[1].output_mw, 30, 0);
    assert_int_equal(grid->branches[1].from, 1);
    assert_int_equal(grid->branches[1].to, 0);
    assert_near(grid->branches[1].shift_degrees, 3, 0);
}

static void every_form_of_file_gives_the_same_case(void **state) {
    static const char *const forms[] = {
        small,
        "function [net] = small()\n" TABLES("net.") "end\nfunction unused\nnothing\nend",
        "function [baseMVA, bus, gen, branch, areas, gencost] = small\n" TABLES("") "return;",
        "function [a, b, c, d] = small\n" TABLES("") "a = baseMVA; b = bus; c = gen; d = branch;",
        "% a script\n" TABLES("mpc."),
        "clear all\n" TABLES("net."),
        "\n" TABLES(""),
    };
    for (size_t i = 0; i < COUNT(forms); i++) {
        assert_true(hw_case_text_recognised(forms[i]));
        expect_small(parse_sound(state, forms[i], ""));
        assert_null(hw_model_warning(*state, 0));
    }
}

static void what_the_model_does_not_use_may_be_anything(void **state) {
    expect_small(parse_sound(state, small,
                             "mpc.bus(:, [QD 14:17]) = NaN; mpc.bus(2, VA) = NaN;\n"
                             "mpc.bus(3, [PD GS]) = Inf; mpc.gen(3:4, [PG PMAX]) = NaN;\n"
                             "mpc.gen(:, 25) = NaN; mpc.branch(3:4, [BR_X TAP SHIFT]) = NaN;\n"
                             "mpc.reserves.zones = [1 1]; mpc.bus_name = {'a'; 'b%'; 'c]'};\n"
                             "mpc.gencost = [2 0 0 1 5]; mpc.dcline = [];"));
    assert_null(hw_model_warning(*state, 0));
    const hw_case *grid = parse_sound(state, small, "mpc.gen = []; mpc.branch(:, :) = [];");
    assert_int_equal(grid->generator_count + grid->branch_count, 0);
}

static void rows_keep_their_lines_through_statements(void **state) {
    const hw_case *grid = parse_sound(state, small,
                                      "mpc.bus(:, [PD QD]) = mpc.bus(:, [PD QD]) / 1e3;\n"
                                      "mpc.branch = [1 * mpc.branch([2 1], :) zeros(2)];\n"
                                      "mpc.gen(1, :) = []; mpc.gen(end + 1, GEN_BUS) = 5;\n"
                                      "mpc.bus = [mpc.bus\n 8 1 zeros(1, 11)];");
    assert_near(grid->buses[1].load_mw, 0.09, 0);
    assert_int_equal(grid->buses[1].line, 5);
    assert_int_equal(grid->buses[3].line, 25);
    assert_int_equal(grid->branches[0].line, 16);
    assert_int_equal(grid->generators[0].line, 10);
    assert_int_equal(grid->generators[3].line, 23);
}

static void tables_that_are_left_out_get_a_warning(void **state) {
    parse_sound(state, small, "mpc.dcline = [\n70 5 1\n5 70 1];\nmpc.storage = [5 1];");
    assert_contains(hw_model_warning(*state, 0), "c.m:21: the table 'dcline' (2 rows) is left out");
    assert_contains(hw_model_warning(*state, 1), "c.m:24: the table 'storage' (1 row)");
    assert_null(hw_model_warning(*state, 2));
}

static void a_branch_status_scales_the_susceptance(void **state) {
    const hw_case *grid = parse_sound(state, small, "mpc.branch(1:2, BR_STATUS) = 2;");
    assert_near(grid->branches[0].susceptance, 8, 0);
    assert_contains(hw_model_warning(*state, 0), "c.m:15: branch row 1 has the status 2");
    assert_null(hw_model_warning(*state, 1));
}

static void bad_tables_are_refused_at_their_rows(void **state) {
    static const char *const faults[][2] = {
        {"mpc.bus(3, BUS_I) = 70",
         ":6: bus row 3: the number 70 is already that of row 1, on line 4"},
        {"mpc.bus(2, BUS_I) = 5.5", ":5: bus row 2: the bus number (column 1) is 5.5"},
        {"mpc.bus(2, BUS_I) = 0", ":5: bus row 2: the bus number"},
        {"mpc.bus(2, BUS_TYPE) = 5", ":5: bus row 2: the type (column 2) is 5"},
        {"mpc.bus(2, PD) = NaN", ":5: bus row 2: the load Pd (column 3) is nan"},
        {"mpc.bus(1, VA) = Inf", ":4: bus row 1: the angle Va"},
        {"mpc.gen(3, GEN_BUS) = 6", ":11: gen row 3: the bus (column 1) is 6, but no bus has"},
        {"mpc.gen(2, PG) = Inf", ":10: gen row 2: the output Pg"},
        {"mpc.gen(2, PMAX) = NaN", ":10: gen row 2: the limit Pmax"},
        {"mpc.gen(2, GEN_STATUS) = NaN", ":10: gen row 2: the status"},
        {"mpc.branch(2, T_BUS) = 6", ":16: branch row 2: the to bus"},
        {"mpc.branch(3, BR_STATUS) = 1", ":17: branch row 3: the reactance x (column 4) is 0"},
        {"mpc.branch(1, BR_X) = 1e-320", "out of range"},
        {"mpc.branch(:, BR_X) = mpc.branch(:, BR_X) / mpc.bus(1, BASE_KV)^2",
         ":15: branch row 1: the reactance x (column 4) is inf"},
        {"mpc.branch(:, end) = []", ":15: the branch table has 10 columns, but needs at least 11"},
        {"mpc.bus = []", ":21: the bus table is empty"},
        {"mpc.bus = []; mpc.bus3p = 1", ":21: the case has only three-phase buses"},
        {"mpc.gen = {1}", ":21: the gen table must be a matrix of numbers"},
        {"mpc.baseMVA = 0", ":21: baseMVA must be one positive"},
        {"mpc = rmfield(mpc, 'gen')", ":21: the case ends without 'gen'"},
        {"mpc = 1", ":1: 'mpc' is no struct"},
    };
    for (size_t i = 0; i < COUNT(faults); i++) {
        assert_null(parse(state, small, faults[i][0]));
        assert_int_equal(hw_model_status(*state), HW_BAD_INPUT);
        assert_contains(hw_model_error(*state), faults[i][1]);
    }
}

static void a_truncated_case_is_claimed_and_refused(void **state) {
    char text[sizeof small];
    size_t complete = (size_t)(strrchr(small, ']') - small) + 1;
    for (size_t length = strlen("function"); length < complete; length++) {
        snprintf(text, length + 1, "%s", small);
        assert_true(hw_case_text_recognised(text));
        assert_null(parse(state, text, ""));
        assert_contains(hw_model_error(*state), "c.m:");
    }
}

static void other_kinds_of_file_are_not_claimed(void **state) {
    (void)state;
    static const char *const others[] = {
        "",
        "# only a comment\n",
        "%YAML 1.2\n---\nhywarp: 1\n",
        "# mpc.bus = [\nhywarp: 1\nnote: |\n  mpc.bus = [\n",
        "% not a YAML comment\nhywarp: 1\n",
        "{\"hywarp\": 1}",
        "function: 1\n",
        "2 2\n0 1 1 2\n1 3 0 4\n",
        "function of two machines\n1 2\n0 1.5 1 2\n",
    };
    for (size_t i = 0; i < COUNT(others); i++) assert_false(hw_case_text_recognised(others[i]));
    assert_true(hw_case_text_recognised("%{\nAuthor: someone\n%}\nmpc.bus = ["));
    assert_true(hw_case_text_recognised("Copied from a page\nfunction mpc = c\n"));
}

static void other_formats_get_advice(void **state) {
    static const char raw[] = " 0,   100.00, 33, 0, 1, 60.00  / PSS(R)E-33\ntitle\n";
    assert_true(hw_case_text_recognised(raw));
    assert_null(parse(state, raw, ""));
    assert_contains(hw_model_error(*state), "psse2mpc");

    char folder[] = "/tmp/hywarp-case-XXXXXX";
    assert_non_null(mkdtemp(folder));
    free_model(state);
    assert_int_equal(new_model(state), 0);
    const char *path = hw_model_format(*state, "%s/c.mat", folder);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_true(fputs("MATLAB 5.0 MAT-file\x01IM\x0f", file) >= 0);
    assert_int_equal(fclose(file), 0);
    assert_null(hw_case_read(*state, path));
    assert_int_equal(unlink(path), 0);
    assert_int_equal(rmdir(folder), 0);
    assert_contains(hw_model_error(*state), "savecase");
}

/* The figures are those of GNU Octave running the same files. */
static void public_cases_have_their_known_figures(void **state) {
    static const struct {
        const char *name;
        uint32_t buses, generators, branches;
        double load_mw, susceptance;
    } cases[] = {
        {"t_case9_pf", 9, 3, 9, 315, 108.963285502},
        {"case14", 14, 5, 20, 259, 138.450423324},
        {"case33bw", 33, 1, 37, 3.715, 1964.24020733},
        {"case300", 300, 69, 411, 23525.85, 20505.502421},
        {"case_RTS_GMLC", 73, 158, 120, 8550, 2720.50691119},
        {"case9241pegase", 9241, 1445, 16049, 312354.12, 4959842.38904},
        {"case_ACTIVSg10k", 10000, 2485, 12706, 150916.88, 3316993.96685},
    };
    const char *data = getenv("HYWARP_DATA");
    if (!data || access(hw_model_format(*state, "%s/grid", data), R_OK) != 0) skip();
    for (size_t i = 0; i < COUNT(cases); i++) {
        const hw_case *grid =
            hw_case_read(*state, hw_model_format(*state, "%s/grid/%s.m", data, cases[i].name));
        assert_string_equal(hw_model_error(*state), "");
        assert_int_equal(grid->bus_count, cases[i].buses);
        assert_int_equal(grid->generator_count, cases[i].generators);
        assert_int_equal(grid->branch_count, cases[i].branches);
        double load = 0;
        double susceptance = 0;
        for (uint32_t k = 0; k < grid->bus_count; k++) load += grid->buses[k].load_mw;
        for (uint32_t k = 0; k < grid->branch_count; k++)
            susceptance += grid->branches[k].susceptance;
        assert_near(load, cases[i].load_mw, 1e-9 * load);
        assert_near(susceptance, cases[i].susceptance, 1e-9 * susceptance);
    }
    assert_contains(hw_model_warning(*state, 0), "case_RTS_GMLC.m:682: the table 'dcline'");
    assert_null(hw_model_warning(*state, 1));
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, new_model, free_model)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(every_form_of_file_gives_the_same_case),
        TEST(what_the_model_does_not_use_may_be_anything),
        TEST(rows_keep_their_lines_through_statements),
        TEST(tables_that_are_left_out_get_a_warning),
        TEST(a_branch_status_scales_the_susceptance),
        TEST(bad_tables_are_refused_at_their_rows),
        TEST(a_truncated_case_is_claimed_and_refused),
        TEST(other_kinds_of_file_are_not_claimed),
        TEST(other_formats_get_advice),
        TEST(public_cases_have_their_known_figures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
