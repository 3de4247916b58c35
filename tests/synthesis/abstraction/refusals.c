#include "walk.h"

#include <stdio.h>

static void assert_refused(const char *settings, const hw_named_port *commands, const char *subject,
                           const char *cause) {
    char text[1024];
    snprintf(text, sizeof text,
             "components:\n  it: {type: automaton, inputs: [in], outputs: [out], %s}\n", settings);
    abstracted a = abstract_text(text, commands, PORTS({"it.out"}));
    assert_int_equal(a.status, HW_BAD_INPUT);
    assert_contains(a.error, subject);
    assert_contains(a.error, cause);
    hw_arena_free(&a.arena);
}

static void what_is_not_finite_is_refused(void **unused) {
    (void)unused;
    static const char *const cases[][2] = {
        {"variables: {n: 0}, transitions: [{input: in, set: {n: n + 1}}]",
         "more than 10000 states, such as \"n 9999\""},
        {"variables: {n: 0}, transitions: [{input: in, set: {n: n + 1}, emit: {out: n}}]",
         "it.out passes more than 256 different values"},
        {"transitions: [{after: 'normal(2, 1)', emit: out}]", "'normal(2, 1)' draws"},
        {"transitions: [{after: 1, emit: {out: exponential(2)}}]", "'exponential(2)' draws"},
        {"variables: {m: 1}, transitions: [{after: exponential(m)}]", "with fixed arguments"},
        {"transitions: [{after: 'uniform(-0.001, 9)'}]", "can be negative"},
        {"states: {x: 1}, flow: {x: -x}, transitions: [{after: exponential(2)}]",
         "a sampled part may not"},
        {"variables: {v: 0}, transitions: [{after: exponential(2)}, {input: in, set: {v: 1}}, "
         "{when: v > 0}]",
         "a sampled part may not"},
        {"transitions: [{when: t > 3, emit: out}]", "reads the time t"},
        {"states: {x: 0}, flow: {x: sin(t)}", "'sin(t)' reads the time t"},
        {"states: {x: 1, y: 0}, flow: {x: y, y: 0.0001 * y - x}",
         "neither to an event nor to rest"},
        {"variables: {d: 1}, modes: {a: {transitions: [{after: d}, {input: in, set: {d: -1}, goto: "
         "a}]}}",
         "the delay 'd'"},
        {"states: {x: 1}, flow: {x: -1}, transitions: [{when: sqrt(x) > 2}]", "not a number"},
        {"states: {x: 1}, modes: {a: {transitions: [{after: 1, set: {x: 1.01 * x}, goto: a}]}}",
         "2000 points of entry"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_refused(cases[i][0], PORTS({"it.in", 1}), "'it' cannot be abstracted", cases[i][1]);
}

static void other_types_are_refused(void **unused) {
    (void)unused;
    abstracted a =
        abstract_text("components: {ring: {type: phold, count: 2}}\n", NO_PORTS, NO_PORTS);
    assert_int_equal(a.status, HW_BAD_INPUT);
    assert_contains(a.error, "'ring' cannot be abstracted: the states of type 'phold'");
    hw_arena_free(&a.arena);
}

static void ports_are_checked(void **unused) {
    (void)unused;
    hw_place place = {.source = "plant.yaml", .line = 3, .column = 4};
    assert_refused("", PORTS({"it.inn", 1, place}), "plant.yaml:3:4", "did you mean 'it.in'");
    assert_refused("", PORTS({"it.out", 1, place}), "plant.yaml:3:4", "cannot be a command");
}

int test_refusals(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_not_finite_is_refused),
        cmocka_unit_test(other_types_are_refused),
        cmocka_unit_test(ports_are_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
