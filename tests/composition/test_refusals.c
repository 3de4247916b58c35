/* What is wrong with a composition is said by name, and at its place. */
#include "builder/description.h"
#include "tests/modelfile/loading.h"
#include "tests/unit.h"

#include <stdio.h>

typedef struct {
    const char *line;
    const char *place;
    const char *cause;
} refusal;

/* Puts each line after `start`, and expects loading or else flattening to fail. */
static void expect_all(const char *start, const refusal *cases) {
    for (; cases->line; cases++) {
        char text[8192], error[1024];
        snprintf(text, sizeof text, "hywarp: 1\n%s%s\n", start, cases->line);
        hw_model *model = try_load(text, NULL);
        hw_arena arena = {0};
        hw_flat_model flat;
        snprintf(error, sizeof error, "%s", hw_model_error(model));
        hw_status status = hw_model_status(model);
        if (status == HW_OK)
            status = hw_description_flatten(model, &arena, &flat, error, sizeof error);
        assert_contains(error, cases->cause);
        assert_contains(error, cases->place);
        assert_int_equal(status, HW_BAD_INPUT);
        hw_arena_free(&arena);
        hw_model_free(model);
    }
}

static void bad_types(void **state) {
    (void)state;
    const refusal cases[] = {
        {"[a]", ":3:8:", "'types' must be a map"},
        {"{a: 3}", ":3:12:", "the type 'a' must be a map"},
        {"{a b: {}}", ":3:9:", "cannot name a type"},
        {"{automaton: {}}", ":3:9:", "the name 'automaton' is reserved"},
        {"{coupled: {}}", ":3:9:", "the name 'coupled' is reserved"},
        {"{a: {type: filler}, filler: {type: a}}", ":3:43:", "itself: a -> filler -> a"},
        {"{a: {type: a}}", ":3:19:", "the type 'a' uses itself: a -> a"},
        {"{a: {type: b}, b: {components: {c: {type: a}}}}", ":3:50:", "itself: a -> b -> a"},
        {"{a: {type: tnak}, tank: {type: filler}}", ":3:19:", "did you mean 'tank'?"},
        {"{a: {type: [b]}}", ":3:19:", "must be the name of a type"},
        {"{a: {type: filler, count: 2}}", ":3:34:", "a type has no 'count'"},
        {"{a: {type: filler, aera: 2}}", ":3:27:", "did you mean 'area'?"},
        {"{a: {type: filler, help: [b]}}", ":3:33:", "'help' must be text"},
        {"{a: {type: filler, parameters: [b]}}", ":3:39:", "'parameters' must be a map"},
        {"{a: {type: filler, parameters: {t: 1}}}", ":3:40:", "cannot name a parameter"},
        {"{a: {type: filler, parameters: {count: 1}}}", ":3:40:", "a key of every component"},
        {"{a: {type: filler, parameters: {b: [1]}}}", ":3:43:", "the default of 'b' must be"},
        {"{a: {type: filler, parameters: {b: }}}", ":2:14:", "'b' of 'x' is required"},
        {"{a: {type: filler, parameters: {b: c, c: 1}}}", ":3:43:", "'c'"},
        {"{a: {type: filler, parameters: {b: 0 / 0}}}", ":3:43:", "must be a number"},
        {"{a: {type: filler, parameters: {b: 1}, area: -b}}", ":3:53:", "'area' of 'x' must be"},
        {"{a: {type: filler, parameters: {b: index}, solver: {atol: b}}}", ":3:66:", "whole array"},
        {"{a: {parameters: {k: 1}, components: {c: {type: b}}}, b: {type: filler, area: k}}",
         ":3:86:", "'k'"},
        {NULL},
    };
    expect_all("components: {x: {type: a}}\ntypes: ", cases);
}

static void long_chains_of_types(void **state) {
    (void)state;
    char upward[4096] = "  t0: {type: filler}\n", downward[4096] = "";
    for (int i = 0; i < 100; i++) {
        size_t up = strlen(upward), down = strlen(downward);
        snprintf(upward + up, sizeof upward - up, "  t%d: {type: t%d}\n", i + 1, i);
        snprintf(downward + down, sizeof downward - down, "  t%d: {type: t%d}\n", i, i + 1);
    }
    expect_all("types:\n", (const refusal[]){{upward, ":35:", "more than 32 deep under 't32'"},
                                             {downward, ":66:", "more than 64 deep"},
                                             {NULL}});
}

static void bad_coupled_models(void **state) {
    (void)state;
    const refusal cases[] = {
        {"input: [a]", ":7:5:", "did you mean 'inputs'?"},
        {"inputs: [a, a]", ":7:17:", "already a port named 'a'"},
        {"inputs: [a.b]", ":7:14:", "cannot name a port"},
        {"signal_outputs: [done]", ":7:22:", "already a port named 'done'"},
        {"signal_inputs: {u: 0}", ":7:20:", "a list of names"},
        {"couplings: s[0].out -> dome", ":7:16:", "'x' has no output 'dome'; did you mean 'done'?"},
        {"couplings: done -> h.value", ":7:16:", "'x' has no input 'done'"},
        {"couplings: x.s[0].out -> done", ":7:16:", "unknown component 'x.x'"},
        {"couplings: s[0].out -> done after 1\nrecord: {events: x.done}",
         ":8:18:", "cannot record 'x.done', which is fed through a delay; record 'x.s[0].out'"},
        {"\nrecord: {events: x.dome}", ":8:18:", "did you mean 'done'?"},
        {"select: [z]", ":7:14:", "unknown component 'x.z'"},
        {"select: [s, 's[1]']", ":7:13:", "'select' names 'x.s[1]' twice"},
        {"select: s[2]", ":7:13:", "there is no x.s[2]"},
        {"select: h[0]", ":7:13:", "'x.h' is no array"},
        {"select: h.out", ":7:13:", "expected the end before '.out'; 'select' lists"},
        {"select: {h: 1}", ":7:13:", "'select' lists"},
        {NULL},
    };
    expect_all("components:\n  x:\n    type: coupled\n    outputs: done\n"
               "    components: {h: {type: hold}, s: {type: schedule, times: 1, count: 2}}\n    ",
               cases);
    expect_all("components: ",
               (const refusal[]){{"{x: {type: coupled, components: {self: {type: hold}}}}",
                                  ":2:", "'self' means the coupled model"},
                                 {NULL}});
}

static void bad_connections(void **state) {
    (void)state;
    const refusal cases[] = {
        {"h.out -> box.u after 1", ":13:12:", "a signal cannot have a delay"},
        {"box.z -> box.u", ":13:12:",
         "'z' gives events, but 'u' takes a signal; put a component of "
         "type 'hold'"},
        {"h.out -> h.value", ":13:12:", "'threshold' or 'quantiser'"},
        {"h.out -> box.v", ":13:12:", "'box' has no input 'v'"},
        {"[h.out -> box.u, box.y -> box.u]",
         ":13:29:", "the signal 'box.u' has two sources, 'h.out' and 'box.y'"},
        {"h.out -> box.q.in", ":13:12:", "'box.q.in' has two sources, 'box.u' and 'h.out'"},
        {"", ":11:3:", "the signal 'box.u' is not connected, but 'box.q.in' needs it"},
        {"box.y -> box.u", ":8:", "a circle: box.u -> box.y -> box.u"},
        {"box.z -> box.a after 1", ":8:", "a circle: box.a -> box.z -> box.a"},
        {NULL},
    };
    expect_all("types:\n  box:\n    inputs: a\n    outputs: z\n    signal_inputs: u\n"
               "    signal_outputs: y\n    couplings: [a -> z, u -> y, u -> q.in]\n"
               "    components: {q: {type: quantiser}}\n"
               "components:\n  box: {type: box}\n  h: {type: hold}\ncouplings: ",
               cases);
    expect_all("components: ", (const refusal[]){{"{q: {type: quantiser, count: 2}}", ":2:14:",
                                                  "'q[0].in' is not connected, and has no default"},
                                                 {NULL}});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_types),
        cmocka_unit_test(long_chains_of_types),
        cmocka_unit_test(bad_coupled_models),
        cmocka_unit_test(bad_connections),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
