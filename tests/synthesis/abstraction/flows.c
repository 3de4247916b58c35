/* Motions that miss a threshold, overshoot it or swing, against closed forms. */
#include "walk.h"

#include <stdio.h>

static abstracted abstract_automaton(const char *settings, const hw_named_port *commands) {
    char text[1024];
    snprintf(text, sizeof text,
             "components:\n  it: {type: automaton, inputs: [in], outputs: [out], %s}\n", settings);
    return abstract_text(text, commands, PORTS({"it.out"}));
}

/* x = limit (1 - exp(-t / 5)) */
static void a_lag_reaches_only_a_sensor_below_its_limit(void **unused) {
    (void)unused;
    abstracted a =
        abstract_automaton("states: {x: 0}, variables: {limit: 0}, modes: {"
                           "off: {transitions: [{input: in, set: {limit: value}, goto: on}]},"
                           "on: {flow: {x: (limit - x) / 5}, transitions: [{when: x >= 1, emit: "
                           "out, goto: hot}]}, hot: {}}",
                           PORTS({"it.in", 0.999}, {"it.in", 1.01}));
    const hw_net_part *part = part_named(&a, "it");
    const hw_net_state *short_of_it = after_input(part, part->states, "it.in", 0.999);
    assert_near(short_of_it->deadline, INFINITY, 0);
    assert_int_equal(count_ways(part, short_of_it, NULL, 0), 0);
    assert_window(after_input(part, part->states, "it.in", 1.01), 5 * log(101), 5 * log(101));
    hw_arena_free(&a.arena);
}

/* Heating, q = 1 - exp(-t) and x = t - q. Switched off there, x rises on by q, and so tends to t.
 * It reaches 1 at t = 1.8414, and from there 1.5 after -log(1 - 0.5 / 0.8414). */
static void a_heater_with_a_lag_overshoots(void **unused) {
    (void)unused;
    static const char *const plant =
        "states: {q: 0, x: 0}, flow: {x: q}, modes: {"
        "on: {flow: {q: 1 - q}, transitions: [{when: x >= 1, emit: out, goto: off}]},"
        "off: {flow: {q: -q}, transitions: [{when: x >= %g, goto: burnt}]}, burnt: {flow: {x: 0}}}";
    char text[512];
    snprintf(text, sizeof text, plant, 1.5);
    abstracted a = abstract_automaton(text, NO_PORTS);
    const hw_net_part *part = part_named(&a, "it");
    const double reached = 1.8414056604, coasting = -log(1 - 0.5 / (reached - 1));
    assert_window(part->states, reached, reached);
    assert_window(after_itself(part, part->states), coasting, coasting);
    hw_arena_free(&a.arena);

    snprintf(text, sizeof text, plant, 1.85);
    a = abstract_automaton(text, NO_PORTS);
    part = part_named(&a, "it");
    assert_int_equal(count_ways(part, after_itself(part, part->states), NULL, 0), 0);
    hw_arena_free(&a.arena);
}

/* Let go at the phase p, x = cos(p) - t sin(p). It hits a wall at 2 soonest for cos(p) = 1 / 2. */
static void a_steady_swing_may_stay_and_is_left_at_any_phase(void **unused) {
    (void)unused;
    abstracted a = abstract_automaton(
        "states: {x: 1, v: 0}, modes: {"
        "held: {flow: {x: v, v: -x}, transitions: [{when: x > 1.5, goto: hit}, {input: in, goto: "
        "free}]},"
        "free: {flow: {x: v}, transitions: [{when: abs(x) >= 2, emit: out, goto: hit}]}, hit: {}}",
        PORTS({"it.in", 1}));
    const hw_net_part *part = part_named(&a, "it");
    assert_near(part->states->deadline, INFINITY, 0);
    assert_int_equal(count_ways(part, part->states, NULL, 0), 0);
    /* Let go at a turning point, it stands still. Either may happen in any later swing. */
    assert_int_equal(part->states->transition_count, 2);
    const hw_net_transition *still = part->states->transitions, *moving = still + 1;
    assert_near(still->window.latest, INFINITY, 0);
    assert_near(moving->window.latest, INFINITY, 0);
    assert_near(part->states[still->next].deadline, INFINITY, 0);
    assert_true(by_itself(&part->states[moving->next])->window.earliest <= sqrt(3));
    hw_arena_free(&a.arena);
}

static void a_swing_that_drifts_is_refused(void **unused) {
    (void)unused;
    abstracted a = abstract_automaton("states: {x: 1, v: 0, wear: 0}, flow: {x: v, v: -x, wear: "
                                      "1e-6 * v * v}, transitions: [{when: wear > 1, emit: out}]",
                                      NO_PORTS);
    assert_int_equal(a.status, HW_BAD_INPUT);
    assert_contains(a.error, "nor to a steady swing");
    hw_arena_free(&a.arena);
}

int test_flows(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lag_reaches_only_a_sensor_below_its_limit),
        cmocka_unit_test(a_heater_with_a_lag_overshoots),
        cmocka_unit_test(a_steady_swing_may_stay_and_is_left_at_any_phase),
        cmocka_unit_test(a_swing_that_drifts_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
