/* Numbers as text. The C library, whose conversions are exact, is the reference. */
#include "tests/unit.h"

#include "support/random.h"
#include "text/number.h"

#include <fenv.h>
#include <float.h>
#include <stdio.h>
#include <stdlib.h>

static void writes_known_numbers(void **unused) {
    (void)unused;
    static const struct {
        double number;
        const char *text;
    } cases[] = {
        {0, "0"},
        {-0.0, "-0"},
        {88, "88"},
        {-1200, "-1200"},
        {0.1, "0.1"},
        {-12.5, "-12.5"},
        {0.1 + 0.2, "0.30000000000000004"},
        {1e-9, "1e-09"},
        {1e-4, "0.0001"},
        {1.5e-5, "1.5e-05"},
        {1e15, "1000000000000000"},
        {9.5e15, "9500000000000000"},
        {1e16, "1e+16"},
        {1e23, "1e+23"},
        {0x1p53, "9007199254740992"},
        {DBL_MAX, "1.7976931348623157e+308"},
        {-DBL_MIN, "-2.2250738585072014e-308"},
        {0x1p-1074, "5e-324"},
        {INFINITY, "inf"},
        {-INFINITY, "-inf"},
        {NAN, "nan"},
        {-NAN, "nan"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_string_equal(hw_number_text(cases[i].number).text, cases[i].text);
    }
}

/* Copies the significant digits, and returns their number. */
static int significant_digits(const char *text, char *digits) {
    int count = 0;
    for (; *text && *text != 'e'; text++) {
        if (*text != '.' && (count > 0 || *text != '0')) digits[count++] = *text;
    }
    while (count > 1 && digits[count - 1] == '0') count--;
    digits[count] = '\0';
    return count;
}

static double round_to_digits(double number, int count, int direction, char *digits) {
    char text[40];
    fesetround(direction);
    snprintf(text, sizeof text, "%.*e", count - 1, number);
    fesetround(FE_TONEAREST);
    significant_digits(text, digits);
    return strtod(text, NULL);
}

static void expect_shortest_and_nearest(double number) {
    if (!isfinite(number) || number == 0) return;
    hw_number_buffer written = hw_number_text(number);
    double parsed = 0;
    assert_near(strtod(written.text, NULL), number, 0);
    assert_int_equal(hw_number_parse(written.text, &parsed), strlen(written.text));
    assert_near(parsed, number, 0);

    char digits[40];
    char other[40];
    int count = significant_digits(written.text, digits);
    if (round_to_digits(number, count, FE_TONEAREST, other) == number)
        assert_string_equal(digits, other);
    if (count == 1) return;
    assert_true(round_to_digits(number, count - 1, FE_DOWNWARD, other) != number);
    assert_true(round_to_digits(number, count - 1, FE_UPWARD, other) != number);
}

static void writes_every_power_of_two_and_its_neighbours(void **unused) {
    (void)unused;
    for (int power = -1074; power <= 1023; power++) {
        double number = ldexp(1, power);
        expect_shortest_and_nearest(number);
        expect_shortest_and_nearest(nextafter(number, 0));
        expect_shortest_and_nearest(nextafter(number, INFINITY));
    }
}

static void writes_random_numbers(void **unused) {
    (void)unused;
    for (uint64_t i = 0; i < 50000; i++) {
        uint64_t bits = hw_mix(i) >> 1;
        double any = 0;
        memcpy(&any, &bits, sizeof any);
        expect_shortest_and_nearest(any);
        expect_shortest_and_nearest(1000 * hw_random_to_unit(bits));
        expect_shortest_and_nearest((double)(bits % 100000) * pow(10, (double)(i % 60) - 30));
        expect_shortest_and_nearest(ldexp((double)(bits >> 10), (int)(i % 20) - 10));
    }
}

static void expect_parse(const char *text, size_t length, double expected) {
    double number = 0;
    assert_int_equal(hw_number_parse(text, &number), length);
    assert_near(number, expected, 0);
}

static void parses_only_a_decimal_prefix(void **unused) {
    (void)unused;
    expect_parse("-1.5e3,", 6, -1500);
    expect_parse("+.5", 3, 0.5);
    expect_parse("007.", 4, 7);
    expect_parse("1,5", 1, 1);
    expect_parse("2e+", 1, 2);
    expect_parse("25E-2x", 5, 0.25);
    expect_parse("0x10", 1, 0);
    expect_parse("1e99999999999999999999", 22, INFINITY);
    expect_parse("1e-99999999999999999999", 23, 0);
    const char *const none[] = {"", ".", "-", " 1", "e5", "inf", "nan", "--1"};
    for (size_t i = 0; i < sizeof none / sizeof *none; i++) expect_parse(none[i], 0, 0);
}

static void lets_a_distant_digit_break_a_tie(void **unused) {
    (void)unused;
    char text[2000];
    snprintf(text, sizeof text, "9007199254740993.%01500d", 0); /* midway from 2^53 to 2^53 + 2 */
    expect_parse(text, strlen(text), 0x1p53);
    text[strlen(text) - 1] = '1';
    expect_parse(text, strlen(text), 0x1p53 + 2);
    snprintf(text, sizeof text, "0.%01500de1500", 3);
    expect_parse(text, strlen(text), 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(writes_known_numbers),
        cmocka_unit_test(writes_every_power_of_two_and_its_neighbours),
        cmocka_unit_test(writes_random_numbers),
        cmocka_unit_test(parses_only_a_decimal_prefix),
        cmocka_unit_test(lets_a_distant_digit_break_a_tie),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
