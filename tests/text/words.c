/* CSV fields, suggestions and excerpts. */
#include "tests/unit.h"

#include "text/csv.h"
#include "text/excerpt.h"
#include "text/suggest.h"

#include <string.h>

static void expect_field(const char *text, const char *expected) {
    char written[64] = "";
    FILE *file = fmemopen(written, sizeof written, "w");
    assert_true(hw_csv_write_text(file, text));
    assert_int_equal(fclose(file), 0);
    assert_string_equal(written, expected);
    char put[64];
    assert_int_equal(hw_csv_put_text(put, text) - put, strlen(expected));
    assert_string_equal(put, expected);
    assert_true(strlen(expected) < HW_CSV_ROOM(strlen(text)));
}

static void quotes_fields_only_when_needed(void **unused) {
    (void)unused;
    expect_field("", "");
    expect_field("room[3].heating", "room[3].heating");
    expect_field("a,b", "\"a,b\"");
    expect_field("say \"hi\"\n", "\"say \"\"hi\"\"\n\"");
    expect_field(" a", "\" a\"");
}

static void keeps_formulas_as_text(void **unused) {
    (void)unused;
    expect_field("-a.out", "'-a.out");
    expect_field("@a", "'@a");
    expect_field("=SUM(1,2)", "\"'=SUM(1,2)\"");
    expect_field("a-b", "a-b");
}

static void reports_a_failed_write(void **unused) {
    (void)unused;
    char contents[4] = "";
    FILE *read_only = fmemopen(contents, sizeof contents, "r");
    assert_false(hw_csv_write_text(read_only, "plain"));
    assert_false(hw_csv_write_text(read_only, "a,b"));
    fclose(read_only);
}

static hw_hint hint_for(const char *word) {
    static const char *const known[] = {"atol", "rtol", "method", "rate", "RATIO"};
    hw_suggestion suggestion = {.word = word};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        hw_suggestion_offer(&suggestion, known[i]);
    return hw_suggestion_hint(&suggestion);
}

static void suggests_the_nearest_word(void **unused) {
    (void)unused;
    assert_string_equal(hint_for("trol").text, "; did you mean 'rtol'?");
    assert_string_equal(hint_for("methd").text, "; did you mean 'method'?");
    assert_string_equal(hint_for("ratio").text, "; did you mean 'RATIO'?");
    assert_string_equal(hint_for("xtol").text, "; did you mean 'atol'?"); /* the first of a tie */
    assert_string_equal(hint_for("integration_method").text, "; the nearest known is 'method'");
    assert_string_equal(hw_suggestion_hint(&(hw_suggestion){.word = "x"}).text, "");
}

static void cuts_excerpts_between_characters(void **unused) {
    (void)unused;
    assert_string_equal(hw_excerpt("a\nb").text, "a b");
    char text[302] = "x";
    for (size_t at = 1; at < 301; at += 3) memcpy(text + at, "€", sizeof "€");
    hw_excerpt_buffer excerpt = hw_excerpt(text);
    assert_string_equal(excerpt.text + strlen(excerpt.text) - strlen("€..."), "€...");
    assert_contains(hint_for(text).text, "nearest");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quotes_fields_only_when_needed),
        cmocka_unit_test(keeps_formulas_as_text),
        cmocka_unit_test(reports_a_failed_write),
        cmocka_unit_test(suggests_the_nearest_word),
        cmocka_unit_test(cuts_excerpts_between_characters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
