/* YAML text to values: places, aliases, limits and explanations. */
#include "modelfile/yaml_tree.h"
#include "tests/modelfile/loading.h"
#include "tests/unit.h"

#include <stdio.h>

static const hw_value *read_text(hw_model *model, const char *text) {
    return hw_yaml_read(model, text, (hw_place){"m.yaml", 1, 1});
}

static void refused(const char *text, const char *place, const char *cause) {
    hw_model *model = hw_model_new();
    assert_null(read_text(model, text));
    assert_failed(model, place, cause);
    hw_model_free(model);
}

static void assert_place(const hw_value *value, unsigned line, unsigned column) {
    assert_int_equal(hw_value_place(value).line, line);
    assert_int_equal(hw_value_place(value).column, column);
}

static void values_know_where_their_text_starts(void **state) {
    (void)state;
    hw_model *model = hw_model_new();
    const hw_value *root = read_text(model, "a: 1\nb: [x, \"y\"]\nc: &name é + 1\n");
    assert_place(hw_value_get(root, "a"), 1, 4);
    assert_place(hw_value_item(hw_value_get(root, "b"), 1), 2, 9);
    assert_place(hw_value_get(root, "c"), 3, 10);
    assert_place(hw_value_key(root, 2), 3, 1);
    hw_model_free(model);
}

static void only_a_plain_null_is_blank(void **state) {
    (void)state;
    hw_model *model = hw_model_new();
    const hw_value *root = read_text(model, "---\na:\nb: ~\nc: 'null'\n---\n");
    assert_string_equal(hw_value_text(hw_value_get(root, "a")), "");
    assert_string_equal(hw_value_text(hw_value_get(root, "b")), "");
    assert_string_equal(hw_value_text(hw_value_get(root, "c")), "null");
    hw_model_free(model);
}

static void own_keys_and_earlier_sources_win_a_merge(void **state) {
    (void)state;
    hw_model *model = hw_model_new();
    const hw_value *root = read_text(model, "a: &a {w: 1, x: 1, y: 1}\nb: &b {y: 2, z: 2}\n"
                                            "c: {w: 3, <<: [*a, *b], x: 3}\n");
    const hw_value *merged = hw_value_get(root, "c");
    assert_int_equal(hw_value_count(merged), 4);
    assert_string_equal(hw_value_text(hw_value_get(merged, "w")), "3");
    assert_string_equal(hw_value_text(hw_value_get(merged, "x")), "3");
    assert_string_equal(hw_value_text(hw_value_get(merged, "y")), "1");
    assert_string_equal(hw_value_text(hw_value_get(merged, "z")), "2");
    hw_model_free(model);
}

static void slips_are_explained(void **state) {
    (void)state;
    refused("a: 1\nb: 2\na: 3\n", "m.yaml:3:1:", "'a' is given twice, first on line 1");
    refused("a:\n\tb: 1\n", "m.yaml:2:1:", "indent with spaces");
    refused("a: 1\n---\nb: 2\n", "m.yaml:2:1:", "a second YAML document");
    refused("a: [1, 2\nb: 3\n", "m.yaml:2:2:", "closing bracket");
    refused("a: \"open\nb: 3\n", "starts on line 1", "check the quotes");
    refused("a:\n    b: 1\n  c: 2\n", "m.yaml:3:3:", "check the indentation");
    refused("of: [room[*].temp]\n", "m.yaml:1:", "in quotes");
    refused("a: {b: max(1, 2)}\n", "m.yaml:1:8:", "expression with commas in quotes");
    refused("a: 1\nb: x\033y\n", "m.yaml:2:5:", "remove this character");
}

static void pasted_text_is_explained(void **state) {
    (void)state;
    refused("```yaml\na: 1\n```\n", "m.yaml:1:1:", "Markdown");
    refused("a: {b: 2,5}\n", "m.yaml:1:10:", "write numbers as in 1234.5");
}

static void special_spaces_are_plain_outside_quotes(void **state) {
    (void)state;
    hw_model *model = hw_model_new();
    const hw_value *root = hw_yaml_read(model,
                                        "# it's 5\u00a0kg\na:\u00a0'b''\u00a0c'\u00a0# x\n\t\n"
                                        "d\u200b:\n\u00a0\u202f-\t1\u00a0+ 2\n\t# y\n",
                                        (hw_place){"m.yaml", 1, 1});
    assert_string_equal(hw_value_text(hw_value_get(root, "a")), "b'\u00a0c");
    const hw_value *sum = hw_value_item(hw_value_get(root, "d"), 0);
    assert_string_equal(hw_value_text(sum), "1 + 2");
    assert_int_equal(hw_value_place(sum).line, 5);
    hw_model_free(model);
}

static void features_without_a_meaning_are_refused(void **state) {
    (void)state;
    refused("a: !include other.yaml\n", "m.yaml:1:4:", "the tag '!include'");
    refused("[a]: 1\n", "m.yaml:1:1:", "a key must be a name");
    refused("a: \"x\\0y\"\n", "m.yaml:1:5:", "NUL");
    refused("a: *nowhere\n", "m.yaml:1:4:", "&nowhere");
    refused("a: &self [*self]\n", "m.yaml:1:11:", "ends before it");
    refused("a: {<<: 1}\n", "m.yaml:1:5:", "'<<' takes a map");
}

/* Each line is a list with `width` aliases of the line before. */
static void refuse_alias_chain(int lines, int width, const char *cause) {
    char text[8192] = "- &a0 x\n";
    size_t used = strlen(text);
    for (int line = 1; line < lines; line++) {
        used += (size_t)snprintf(text + used, sizeof text - used, "- &a%d [", line);
        for (int i = 0; i < width; i++)
            used += (size_t)snprintf(text + used, sizeof text - used, "*a%d, ", line - 1);
        used += (size_t)snprintf(text + used, sizeof text - used, "]\n");
    }
    refused(text, "m.yaml:", cause);
}

static void size_and_depth_have_limits(void **state) {
    (void)state;
    refuse_alias_chain(30, 10, "the aliases stand for more than");
    refuse_alias_chain(100, 1, "nested more than 64 deep");
    char brackets[20000] = "";
    memset(brackets, '[', sizeof brackets - 1);
    refused(brackets, "m.yaml:1:65:", "nested more than 64 deep");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_know_where_their_text_starts),
        cmocka_unit_test(only_a_plain_null_is_blank),
        cmocka_unit_test(own_keys_and_earlier_sources_win_a_merge),
        cmocka_unit_test(slips_are_explained),
        cmocka_unit_test(pasted_text_is_explained),
        cmocka_unit_test(special_spaces_are_plain_outside_quotes),
        cmocka_unit_test(features_without_a_meaning_are_refused),
        cmocka_unit_test(size_and_depth_have_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
