/* Couplings between `one`, `a[3]`, `b[2]` and the composites `box[2]`, which hold `part[2]`. */
#include "builder/description.h"
#include "modelfile/sections.h"
#include "modelfile/tree.h"
#include "tests/flat_lists.h"
#include "tests/modelfile/loading.h"
#include "tests/unit.h"

#include <stdio.h>

static void ignore(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)context, (void)state, (void)bag, (void)count;
}

static const hw_port inputs[] = {{"reset"}, {"in"}, {NULL}};
static const hw_port outputs[] = {{"alarm"}, {"spare"}, {"out"}, {NULL}};
static const hw_type node = {.version = HW_TYPE_VERSION,
                             .name = "node",
                             .inputs = inputs,
                             .outputs = outputs,
                             .receive = ignore};

static hw_status build_box(hw_model *model, hw_id self, const void *parameters) {
    (void)self, (void)parameters;
    hw_model_add(model, &node, "part", 2, NULL);
    return hw_model_status(model);
}

static const hw_type box = {.version = HW_TYPE_VERSION, .name = "box", .build = build_box};

static hw_model *coupled(const char *text) {
    hw_model *model = hw_model_new();
    hw_model_define(model, "n", 3);
    hw_model_add(model, &node, "one", HW_SINGLE, NULL);
    hw_model_add(model, &node, "a", 3, NULL);
    hw_model_add(model, &node, "b", 2, NULL);
    hw_model_add(model, &box, "box", 2, NULL);
    hw_read_couplings(model, HW_NO_ID, hw_tree_new_text(model, text, (hw_place){"m.yaml", 7, 1}));
    return model;
}

/* `expected` lists each coupling as FROM>TO, with @DELAY unless that is 0. */
static void assert_couples(const char *text, const char *expected) {
    hw_model *model = coupled(text);
    assert_string_equal(hw_model_error(model), "");
    char list[1024] = "", from[64], to[64];
    size_t used = 0;
    hw_arena arena = {0};
    hw_flat_model flat;
    assert_int_equal(hw_description_flatten(model, &arena, &flat, NULL, 0), HW_OK);
    flat_lists lists = lists_of(flat);
    for (size_t i = 0; i < flat.coupling_count; i++) {
        const hw_coupling *coupling = &lists.couplings[i];
        assert_int_equal(coupling->output, 2);
        assert_int_equal(coupling->input, 1);
        hw_model_name(model, coupling->from, from, sizeof from);
        hw_model_name(model, coupling->to, to, sizeof to);
        used +=
            (size_t)snprintf(list + used, sizeof list - used, "%s%s>%s", i ? " " : "", from, to);
        if (coupling->delay > 0)
            used += (size_t)snprintf(list + used, sizeof list - used, "@%g", coupling->delay);
    }
    assert_string_equal(list, expected);
    hw_arena_free(&arena);
    hw_model_free(model);
}

static void refused(const char *text, const char *cause) {
    hw_model *model = coupled(text);
    assert_failed(model, "m.yaml:7:", cause);
    hw_model_free(model);
}

static void i_runs_over_the_left_array(void **state) {
    (void)state;
    assert_couples("a[i].out -> a[(i + 1) % n].in after 0.25",
                   "a[0]>a[1]@0.25 a[1]>a[2]@0.25 a[2]>a[0]@0.25");
    assert_couples("b[i].out -> one.in after i + 1", "b[0]>one@1 b[1]>one@2");
    assert_couples("b[1 - i].out -> a[i].in", "b[1]>a[0] b[0]>a[1]");
    assert_couples("b[*].out -> a[i].in", "b[0]>a[0] b[1]>a[1]");
}

static void a_star_is_every_element(void **state) {
    (void)state;
    assert_couples("one.out -> b[*].in", "one>b[0] one>b[1]");
    assert_couples("b[*].out -> b[*].in", "b[0]>b[0] b[0]>b[1] b[1]>b[0] b[1]>b[1]");
    assert_couples("a[n - 1].out -> b[0].in", "a[2]>b[0]");
}

static void spaces_are_free(void **state) {
    (void)state;
    assert_couples("one.out->b[0].in after(2)", "one>b[0]@2");
    assert_couples(" one . out  ->\n b [ * ] . in \n", "one>b[0] one>b[1]");
}

static void a_condition_leaves_elements_out(void **state) {
    (void)state;
    assert_couples("a[i].out -> a[i + 1].in where i < n - 1", "a[0]>a[1] a[1]>a[2]");
    assert_couples("a[i + 1].out -> a[i].in after if(i, 2, 1) where i < 2",
                   "a[1]>a[0]@1 a[2]>a[1]@2");
    assert_couples("one.out -> b[0].in where n > 3", "");
}

static void parts_of_composites_are_reached(void **state) {
    (void)state;
    assert_couples("box[i].part[1].out -> box[1 - i].part[0].in",
                   "box[0].part[1]>box[1].part[0] box[1].part[1]>box[0].part[0]");
    assert_couples("box[*].part[i].out -> b[i].in",
                   "box[0].part[0]>b[0] box[0].part[1]>b[1] box[1].part[0]>b[0] "
                   "box[1].part[1]>b[1]");
}

static void unknown_names_get_a_suggestion(void **state) {
    (void)state;
    refused("onne.out -> b[0].in", "unknown component 'onne'; did you mean 'one'?");
    refused("one.alram -> b[0].in", "no output 'alram'; did you mean 'alarm'?");
    refused("one.out -> b[0].rest", "no input 'rest'; did you mean 'reset'?");
    refused("one.out -> box[0].prat[0].in", "did you mean 'box[0].part'?");
    refused("one.x.out -> b[0].in", "only a composite has parts");
    refused("box[0].out -> one.in", "none at all");
}

static void indices_must_fit(void **state) {
    (void)state;
    refused("a[i].out -> b[i].in", "no b[2] for i = 2");
    refused("a[-1].out -> one.in", "no a[-1]");
    refused("a[0.5].out -> one.in", "no a[0.5]");
    refused("a[0 / 0].out -> one.in", "no a[nan]");
    refused("a.out -> one.in", "'a' is an array");
    refused("one[0].out -> one.in", "'one' is no array");
    refused("one.out -> a[i].in", "write [*]");
    refused("a[j].out -> one.in", "'j'");
}

static void delays_must_be_times(void **state) {
    (void)state;
    refused("a[i].out -> one.in after 1 - i", "a[2].out -> one.in is negative");
    refused("one.out -> one.in after 0 / 0", "not a number");
    refused("one.out -> one.in after 1 / 0", "infinite");
    refused("one.out -> one.in where 0 / 0", "not a number");
}

static void bad_syntax_shows_the_form(void **state) {
    (void)state;
    refused("one.out => one.in", "expected '->' before '=> one.in'");
    refused("one -> one.in", "expected '.' and a port");
    refused("one.out ->", "expected a name at the end");
    refused("a[i.out -> one.in", "its ']'");
    refused("a[].out -> one.in", "an index or '*'");
    refused("one.out -> one.in delay 1", "expected 'after'");
    refused("one.out -> one.in after", "expected a delay");
    refused("one.out -> one.in after 1 where", "expected a condition");
    refused("a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.out -> one.in", "16 names deep");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(i_runs_over_the_left_array),
        cmocka_unit_test(a_star_is_every_element),
        cmocka_unit_test(spaces_are_free),
        cmocka_unit_test(a_condition_leaves_elements_out),
        cmocka_unit_test(parts_of_composites_are_reached),
        cmocka_unit_test(unknown_names_get_a_suggestion),
        cmocka_unit_test(indices_must_fit),
        cmocka_unit_test(delays_must_be_times),
        cmocka_unit_test(bad_syntax_shows_the_form),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
