#include "models/shop/instance.h"
#include "tests/unit.h"

#include <hywarp/model.h>
#include <stdio.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const char or_library[] = "2 3\n0 10 1 20 2 30\n2 4 0 5 1 6\n";
static const char taillard[] =
    "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n"
    "  2  3  840612802  398197754  66  60\n"
    "Times\n 10 20 30\n 4 5 6\nMachines\n 1 2 3\n 3 1 2\n";
static const char shuffled_routings[] =
    "Week: 9\nOp;Job;Machine;Duration\n"
    "3;J10;2;6\n1;J10;3;4\n2;J10;1;5\n30;J9;3;30,0\n4;J9;1;10\n20;J9;2;20\n";

static hw_model *new_model(void) {
    hw_model *model = hw_model_new();
    assert_non_null(model);
    return model;
}

static void expect_the_sample(const char *text) {
    static const hw_shop_operation expected[] = {
        {10, 60, 0, 0}, {20, 50, 0, 1}, {30, 30, 0, 2}, {4, 15, 1, 2}, {5, 11, 1, 0}, {6, 6, 1, 1},
    };
    static const uint32_t starts[] = {0, 3, 6};
    hw_model *model = new_model();
    const hw_shop_instance *shop = hw_shop_parse(model, "sample", text);
    assert_string_equal(hw_model_error(model), "");
    assert_true(hw_shop_text_recognised(text));
    assert_int_equal(shop->job_count, 2);
    assert_int_equal(shop->machine_count, 3);
    assert_memory_equal(shop->job_starts, starts, sizeof starts);
    for (uint32_t i = 0; i < COUNT(expected); i++) {
        assert_memory_equal(&shop->operations[i], &expected[i], offsetof(hw_shop_operation, step));
        assert_int_equal(shop->operations[i].step, i % 3);
        assert_int_equal(shop->operations[i].alternative_count, 1);
    }
    assert_near(shop->mean_time, 12.5, 0);
    hw_model_free(model);
}

static void expect_refusal(const char *text, const char *place, const char *cause) {
    hw_model *model = new_model();
    assert_null(hw_shop_parse(model, "bad", text));
    assert_int_equal(hw_model_status(model), HW_BAD_INPUT);
    assert_contains(hw_model_error(model), place);
    assert_contains(hw_model_error(model), cause);
    hw_model_free(model);
}

static void every_spelling_gives_the_same_instance(void **state) {
    (void)state;
    static const char *const spellings[] = {
        or_library,
        taillard,
        "#+++\n# instance: small\n\n2 3 # size\n\n0 10 1 20 2 30\n# next\n2 4 0 5 1 6",
        " +++\n instance a\n 2x3 (Table 3: first)\n 2 3\n 0 10 1 20 2 30\n 2 4 0 5 1 6\n +++\n",
        "2\t3\r\n0\t10\t1\t20\t2\t30\t\r\n2\t4\t0\t5\t1\t6\r\n\r\n",
        "2 3\n0 10 1 20 2 30 -1 -1\n2 4 0 5 1 6 -1 -1 -1 -1\n",
        "2 3\n1 10 2 20 3 30\n3 4 1 5 2 6\n",
        "2,3,,,,\n0,10,1,20,2,30\n2,4,0,5,1,6\n",
        "\"2\";\"3\";\"\"\n0;10.0;1;2e1;2;30\n2;4;0;5;1;6\n",
        "2\xc2\xa0 3\n0 10 1 20 2 30\n2 4 0 5 1 6\n",
        "2 3\n10 20 30\n4 5 6\n1 2 3\n3 1 2\n",
        "2 3 1\n3 1 1 10 1 2 20 1 3 30\n3 1 3 4 1 1 5 1 2 6\n",
        "2 3\n3 1 0 10 1 1 20 1 2 30\n3 1 2 4 1 0 5 1 1 6\n",
        "2 3 1,00\n3 1 1 10 1 2 20 1 3 30 3 1 3 4 1 1 5 1 2 6",
        "2\t3\r\n3\r\n1 1 10 1 2\r\n20 1 3 30\r\n\r\n3 1 3 4\r\n1 1 5 1 2 6\r\n",
        "job,machine,time\na,z,10\na,y,20\nb,x,4\nb,z,5\na,x,30\nb,y,6\n",
        shuffled_routings,
        "2 3\nTIMES\n10 20 30\n4 5 6\nmachines:\n0 1 2\n2 0 1\n",
    };
    for (size_t i = 0; i < COUNT(spellings); i++) expect_the_sample(spellings[i]);
}

static void jobs_may_differ_in_length(void **state) {
    (void)state;
    static const char *const spellings[] = {
        "3 2\n0 1 1 2 0 3 -1 -1\n1 4 0 0 -1 -1\n1 2.5 -1 -1\n",
        "3 2\n0 1 1 2 0 3\n1 4 0 0\n1 2.5\n",
    };
    static const uint32_t starts[] = {0, 3, 5, 6};
    for (size_t i = 0; i < COUNT(spellings); i++) {
        hw_model *model = new_model();
        const hw_shop_instance *shop = hw_shop_parse(model, "ragged", spellings[i]);
        assert_string_equal(hw_model_error(model), "");
        assert_memory_equal(shop->job_starts, starts, sizeof starts);
        assert_near(shop->operations[5].time, 2.5, 0);
        hw_model_free(model);
    }
}

/* Only the final newline may go. */
static void expect_every_cut_refused(const char *text) {
    char cut[256];
    for (int length = 0; length < (int)strlen(text) - 1; length++) {
        snprintf(cut, sizeof cut, "%.*s", length, text);
        expect_refusal(cut, "bad:", "");
    }
}

static void a_cut_at_any_byte_is_refused(void **state) {
    (void)state;
    expect_every_cut_refused(or_library);
    expect_every_cut_refused(taillard);
    expect_every_cut_refused("2 2\n0 10 -1 -1\n1 4 0 15 1 6 -1 -1\n");
    expect_every_cut_refused("2 3 1.5\n2 1 1 5 2 2 4 3 6\n1 1 2 7\n");
}

static void refusals_name_the_line_and_the_cause(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"# nothing\n", "bad:1", "no job-shop instance"},
        {"title\n0 2\n", "bad:2", "numbers of jobs"},
        {"1 2.5\n0 1\n", "bad:1", "numbers of jobs"},
        {"1 1e12\n0 1\n", "bad:1", "numbers of jobs"},
        {"2 1 0 3\n1 8 2 5\n", "bad:1", "found 4 numbers"},
        {"90000000 2\n0 1 1 2\n", "bad:2", "ends after 1 of 90000000 rows"},
        {"2 2\n0 1 1 2\n1 3\n", "bad:3", "1 operations instead of 2"},
        {"2 2\n0 1 1\n1 3 0 4\n", "bad:2", "do not make pairs"},
        {"2 2\n\n0 1 1 2\n1 3 5 4\n", "bad:4", "no machine 5"},
        {"2 2\n0 1 1 2\n1 3 2 4\n", "bad:3", "no machine 2"},
        {"1 2\n0.5 1 1 2\n", "bad:2", "no machine 0.5"},
        {"1 2\n0 1 -1 -1 1 2\n", "bad:2", "no machine -1"},
        {"1 2\n0 -4 1 2\n", "bad:2", "not -4"},
        {"1 2\n0 1e300 1 2\n", "bad:2", "time must be"},
        {"1 2\n0 1O 1 2\n", "bad:2", "'1O' is not a number"},
        {"1 2\n0 2,5 1 3,5\n", "bad:2", "'2,5' is not a number"},
        {"1,2\n0,\"1,000\",1,\"2,000\"\n", "bad:2", "'1,000' is not a number"},
        {"2;2\n0;1;#N/A;2\n1;3;0;4\n", "bad:2", "'#N/A' is not a number"},
        {"2,3\n0,,1,,2,5\n0,1,1,2,2,3\n", "bad:2", "empty cell"},
        {"2 1\n-1 -1\n0 1 -1 -1\n", "bad:2", "no operations"},
        {"1 2\n0 1 1 2\n1 3 0 4\n", "bad:3", "more numbers follow the 1 jobs"},
        {"1 2\nTimes\n1 2 3\nMachines\n1 2\n", "bad:3", "expected 2 times but found 3"},
        {"2 2\nTimes\n1 2\nMachines\n1 2\n2 1\n", "bad:4", "row 2 of 2 rows of times"},
        {"1 2\nTimes\n1 2\nMachines\n0 2\n", "bad:5", "no machine 0"},
        {"2 3 2\n2 1 1 5 2 2 4 3 6\n1 1", "bad:3", "after 1 of 2 flexible jobs"},
        {"2 3\n2 1 1 5 2 2 4 3 6\n1 1", "bad:3", "after 1 of 2 flexible jobs"},
        {"1 3 2\n1 4 1 5 2 2 3 3 1 1\n", "bad:2", "number of machines (1 to 3)"},
        {"1 3 2\n0\n", "bad:2", "number of operations"},
        {"1 3 2\n1 2 1 5\n1 6\n", "bad:3", "machine 1 twice"},
        {"1 3 2\n1 2 1 5\n4 6\n", "bad:3", "no machine 4"},
        {"1 3 2\n1 2 3 5\n0 6\n", "bad:3", "no machine 0"},
        {"1 3 2\n1 1 1 -5\n", "bad:2", "not -5"},
        {"1 3 2\n1 1 1 x\n", "bad:2", "'x' is not a number"},
        {"1 3 2\n1 1 1 5 x\n", "bad:2", "'x' is not a number"},
        {"1 3 2\n1 1 1 5 7\n", "bad:2", "more numbers follow"},
        {"title\njob,machine\na,x\n", "bad:2", "no column 'time'"},
        {"job,machine,time\n", "bad:1", "no rows"},
        {"job,machine,tme\na,x,1\n", "bad:1", "did you mean 'time'"},
        {"job,machine,time,duration\na,x,1,1\n", "bad:1", "mean the same"},
        {"job,machine,time\na,x,1\n,y,2\n", "bad:3", "'job' is empty"},
        {"job,machine,time\na,#N/A,1\n", "bad:2", "error #N/A"},
        {"job,machine,time\na,x,-1\n", "bad:2", "not -1"},
        {"job,machine,time\na,x,inf\n", "bad:2", "not inf"},
        {"job,operation,machine,time\na,drill,x,1\n", "bad:2", "not 'drill'"},
        {"job,step,machine,time\na,1,x,1\na,1,x,2\n", "bad:3", "machine 'x' on line 2"},
        {"job,machine,time,release\na,x,1,4\na,y,1,5\n", "bad:3", "5 here but 4 on line 2"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) expect_refusal(cases[i][0], cases[i][1], cases[i][2]);
}

static void a_missing_file_is_named(void **state) {
    (void)state;
    hw_model *model = new_model();
    assert_null(hw_shop_read(model, "no/such/instance"));
    assert_contains(hw_model_error(model), "no/such/instance");
    hw_model_free(model);
}

static void instances_are_told_from_model_files(void **state) {
    (void)state;
    static const char *const instances[] = {"6", "# ft06\n6 6\n2 1 0", "10\t6\t1.5\n",
                                            "Nb of jobs, Nb of"};
    static const char *const others[] = {
        "",
        "# 6 6\n",
        "hywarp: 1\n",
        "---\n6 6\n",
        "{\"hywarp\": 1}",
        "until : 5\nx: [\n1, 2\n]\n",
        "plain words\n",
        "inputs: [a, job, machine, time, b]\nhywarp: 1\n",
    };
    for (size_t i = 0; i < COUNT(instances); i++)
        assert_true(hw_shop_text_recognised(instances[i]));
    for (size_t i = 0; i < COUNT(others); i++) assert_false(hw_shop_text_recognised(others[i]));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_gives_the_same_instance),
        cmocka_unit_test(jobs_may_differ_in_length),
        cmocka_unit_test(a_cut_at_any_byte_is_refused),
        cmocka_unit_test(refusals_name_the_line_and_the_cause),
        cmocka_unit_test(a_missing_file_is_named),
        cmocka_unit_test(instances_are_told_from_model_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
