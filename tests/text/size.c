#include "tests/unit.h"

#include "text/size.h"

static void sizes_are_read_as_people_write_them(void **unused) {
    (void)unused;
    const char *same[] = {"256M",    "256m",  "256MB", "256MiB",
                          "256 mib", "256Mi", "0.25G", "262144k"};
    assert_int_equal(hw_size_parse("268435456"), 256 << 20);
    for (size_t i = 0; i < sizeof same / sizeof *same; i++)
        assert_int_equal(hw_size_parse(same[i]), 268435456);
    assert_int_equal(hw_size_parse("1.5g"), 1610612736);
    assert_int_equal(hw_size_parse("2T"), 2199023255552);
    assert_int_equal(hw_size_parse("4096B"), 4096);
}

static void anything_else_is_no_size(void **unused) {
    (void)unused;
    const char *bad[] = {"",     "M",    "256",   "0M",   "-1G",  "1,5G",  "256X", "256MM",
                         "256i", "1MBs", "256iB", "infG", "nanM", "1e30G", "0.5B", "1G 2M"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        if (hw_size_parse(bad[i]) != 0) fail_msg("'%s' was taken", bad[i]);
}

static void a_size_is_never_shown_too_small(void **unused) {
    (void)unused;
    assert_string_equal(hw_size_text(268435456).text, "256 MiB");
    assert_string_equal(hw_size_text(268435457).text, "256.1 MiB");
    assert_string_equal(hw_size_text(1610612736).text, "1.5 GiB");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(sizes_are_read_as_people_write_them),
                                       cmocka_unit_test(anything_else_is_no_size),
                                       cmocka_unit_test(a_size_is_never_shown_too_small)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
