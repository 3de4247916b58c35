#include "text/duration.h"

#include "tests/unit.h"

static void spans_are_read_as_people_and_slurm_write_them(void **unused) {
    (void)unused;
    static const struct {
        const char *text;
        double seconds;
    } cases[] = {{"90", 90},         {"0.5", 0.5},         {"1e-3", 0.001},      {"45s", 45},
                 {"90m", 5400},      {"10 min", 600},      {"1.5h", 5400},       {"2d", 172800},
                 {"10:30", 630},     {"01:30:00", 5400},   {"48:00:00", 172800}, {"2-12", 216000},
                 {"1-00:30", 88200}, {"1-01:01:01", 90061}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_near(hw_duration_parse(cases[i].text), cases[i].seconds, 0);
}

static void anything_else_is_no_number(void **unused) {
    (void)unused;
    static const char *const cases[] = {"",   "h",   "1x",  "1:",      ":30",    "1:2:3:4",
                                        "1-", "inf", "nan", "1:30-00", "1e999s", "1h30m"};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_true(isnan(hw_duration_parse(cases[i])));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spans_are_read_as_people_and_slurm_write_them),
        cmocka_unit_test(anything_else_is_no_number)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
