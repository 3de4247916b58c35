/* Parts without continuous states, against diagrams worked out by hand. */
#include "walk.h"

static void assert_due(const hw_net_state *state, double time, bool keeps_clock) {
    assert_near(state->deadline, time, 0);
    assert_near(by_itself(state)->window.earliest, time, 0);
    assert_near(by_itself(state)->window.latest, time, 0);
    assert_int_equal(by_itself(state)->keeps_clock, keeps_clock);
}

static void only_a_goto_restarts_the_clock(void **unused) {
    (void)unused;
    abstracted a = abstract_text("components:\n"
                                 "  oven:\n"
                                 "    type: automaton\n"
                                 "    variables: {lamp: 0}\n"
                                 "    inputs: [start, light]\n"
                                 "    outputs: [ring]\n"
                                 "    modes:\n"
                                 "      cold: {transitions: [{input: start, goto: hot}]}\n"
                                 "      hot:\n"
                                 "        transitions:\n"
                                 "          - {after: 0.1, emit: {ring: 7}}\n"
                                 "          - {after: 0.3, set: {lamp: 0}, goto: cold}\n"
                                 "          - {input: light, set: {lamp: 1}}\n"
                                 "          - {input: start, goto: hot}\n",
                                 PORTS({"oven.start", 1}, {"oven.light", 1}), NO_PORTS);
    const hw_net_part *oven = part_named(&a, "oven");
    assert_int_equal(oven->samples, 0);
    assert_int_equal(oven->state_count,
                     5); /* cold; and hot, lit or not, before or after the ring */
    assert_near(oven->states->deadline, INFINITY, 0);
    assert_int_equal(count_ways(oven, oven->states, "oven.light", 1), 0);
    const hw_net_state *hot = after_input(oven, oven->states, "oven.start", 1);
    assert_due(hot, 0.1, true);
    assert_sends(oven, by_itself(hot), "oven.ring", 7);
    const hw_net_state *rung = after_itself(oven, hot);
    assert_due(rung, 0.3, false);
    assert_ptr_equal(after_itself(oven, rung), oven->states);
    assert_true(by_input(oven, hot, "oven.light", 1)->keeps_clock);
    assert_true(has_fact(after_input(oven, hot, "oven.light", 1), "oven.lamp", "1"));
    assert_false(by_input(oven, hot, "oven.start", 1)->keeps_clock);
    assert_ptr_equal(after_input(oven, hot, "oven.start", 1), hot);
    assert_ptr_equal(after_input(oven, rung, "oven.start", 1), hot);
    hw_arena_free(&a.arena);
}

static void values_pass_through_arrays_and_hierarchy(void **unused) {
    (void)unused;
    abstracted a = abstract_text(
        "types:\n"
        "  cell:\n"
        "    inputs: [in]\n"
        "    outputs: [out]\n"
        "    components:\n"
        "      adder:\n"
        "        type: automaton\n"
        "        variables: {last: 0}\n"
        "        inputs: [in]\n"
        "        outputs: [out]\n"
        "        transitions:\n"
        "          - {input: in, if: value < 5, set: {last: value}, emit: {out: value + 1}}\n"
        "    couplings: [in -> adder.in after 0.5, adder.out -> out]\n"
        "components: {ring: {type: cell, count: 2}}\n"
        "couplings: [\"ring[i].out -> ring[1 - i].in after 1\"]\n",
        PORTS({"ring[1].adder.in", 1}), PORTS({"ring[0].adder.out"}));
    const hw_net_part *even = part_named(&a, "ring[0].adder");
    const hw_net_part *odd = part_named(&a, "ring[1].adder");
    assert_int_equal(even->state_count, 3); /* 0, 2 and 4 */
    assert_int_equal(odd->state_count, 3);  /* 0, 1 and 3 */
    assert_sends(even, by_input(even, even->states, "ring[0].adder.in", 4), "ring[0].adder.out", 5);
    assert_int_equal(count_ways(odd, odd->states, "ring[1].adder.in", 2), 0);
    assert_int_equal(a.net.link_count, 2);
    assert_near(a.net.links[0].delay, 1.5, 0);
    assert_ptr_equal(&a.net.parts[a.net.commands[0].input.part], odd);
    assert_ptr_equal(&a.net.parts[a.net.sensors[0].part], even);
    hw_arena_free(&a.arena);
}

static void a_condition_fires_only_when_it_starts_to_hold(void **unused) {
    (void)unused;
    abstracted a = abstract_text("components:\n"
                                 "  count:\n"
                                 "    type: automaton\n"
                                 "    variables: {n: 0}\n"
                                 "    inputs: [up]\n"
                                 "    outputs: [many]\n"
                                 "    transitions:\n"
                                 "      - {input: up, set: {n: (n + 1) % 4}}\n"
                                 "      - {when: n >= 2, emit: {many: n}}\n",
                                 PORTS({"count.up", 1}), NO_PORTS);
    const hw_net_part *count = part_named(&a, "count");
    const hw_net_state *state = count->states;
    for (int i = 0; i < 2; i++) state = after_input(count, state, "count.up", 1);
    assert_due(state, 0, false);
    assert_sends(count, by_itself(state), "count.many", 2);
    state = after_input(count, after_itself(count, state), "count.up", 1);
    assert_true(has_fact(state, "count.n", "3"));
    assert_near(state->deadline, INFINITY, 0);
    assert_ptr_equal(after_input(count, state, "count.up", 1), count->states);
    assert_int_equal(count->samples, 0);
    hw_arena_free(&a.arena);
}

static void converters_without_a_flow_are_finite(void **unused) {
    (void)unused;
    abstracted a =
        abstract_text("components: {dial: {type: hold}, mark: {type: threshold, level: 2}}\n"
                      "couplings: [dial.out -> mark.in]\n",
                      PORTS({"dial.value", 1}, {"dial.value", 3}), NO_PORTS);
    const hw_net_part *part = part_named(&a, "dial + mark");
    const hw_net_state *rest = after_itself(part, part->states);
    assert_near(after_input(part, rest, "dial.value", 1)->deadline, INFINITY, 0);
    const hw_net_state *turned = after_input(part, rest, "dial.value", 3);
    assert_due(turned, 0, false);
    assert_sends(part, by_itself(turned), "mark.rising", 3);
    const hw_net_state *above = after_itself(part, turned);
    assert_true(has_fact(above, "mark", "above"));
    assert_sends(part, by_itself(after_input(part, above, "dial.value", 1)), "mark.falling", 1);
    assert_int_equal(part->samples, 0);
    hw_arena_free(&a.arena);
}

#define TWO_CLOCKS                                                             \
    "types:\n"                                                                 \
    "  clock:\n"                                                               \
    "    parameters: {period: }\n"                                             \
    "    inputs: [reset]\n"                                                    \
    "    outputs: [tick]\n"                                                    \
    "    modes:\n"                                                             \
    "      going:\n"                                                           \
    "        transitions:\n"                                                   \
    "          - {after: period, emit: tick, goto: going}\n"                   \
    "          - {input: reset, goto: going}\n"                                \
    "components: {a: {type: clock, period: 2}, b: {type: clock, period: 3}}\n" \
    "select: [b, a]\n"

static void a_select_makes_one_part_with_its_order(void **unused) {
    (void)unused;
    abstracted a = abstract_text(TWO_CLOCKS, NO_PORTS, NO_PORTS);
    const hw_net_part *both = part_named(&a, "a + b");
    const double waits[] = {2, 1, 1, 2, 0};
    const char *const ticks[] = {"a.tick", "b.tick", "a.tick", "b.tick", "a.tick"};
    const hw_net_state *state = both->states;
    for (size_t i = 0; i < 5; i++, state = after_itself(both, state)) {
        assert_due(state, waits[i], false);
        assert_sends(both, by_itself(state), ticks[i], 1);
    }
    assert_ptr_equal(state, both->states);
    assert_int_equal(both->samples, 0);
    hw_arena_free(&a.arena);
}

static void timers_that_an_input_sets_apart_are_sampled(void **unused) {
    (void)unused;
    abstracted a = abstract_text(TWO_CLOCKS, PORTS({"a.reset", 1}), PORTS({"a.tick"}, {"b.tick"}));
    const hw_net_part *both = part_named(&a, "a + b");
    assert_true(both->samples > 0);
    assert_due(both->states, 2, false);
    hw_arena_free(&a.arena);
}

int test_finite_parts(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_goto_restarts_the_clock),
        cmocka_unit_test(values_pass_through_arrays_and_hierarchy),
        cmocka_unit_test(a_condition_fires_only_when_it_starts_to_hold),
        cmocka_unit_test(converters_without_a_flow_are_finite),
        cmocka_unit_test(a_select_makes_one_part_with_its_order),
        cmocka_unit_test(timers_that_an_input_sets_apart_are_sampled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
