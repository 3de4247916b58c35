/* Windows of continuous parts, against closed forms. */
#include "walk.h"

static abstracted water_supply(const char *override) {
    return abstract_example("water-supply.yaml", override,
                            PORTS({"pump.power", 0}, {"pump.power", 1}),
                            PORTS({"tank.low"}, {"tank.high"}));
}

/* The marks are at 0.4 and 1.6 of 2. The level rises by 0.06 and falls by 0.04. */
static void a_linear_tank_remembers_how_it_entered_a_block(void **unused) {
    (void)unused;
    abstracted a = water_supply(NULL);
    const hw_net_part *tank = part_named(&a, "tank");
    assert_true(tank->samples > 0);
    assert_int_equal(part_named(&a, "pump")->samples, 0);
    assert_int_equal(part_named(&a, "wear")->state_count, 1);
    assert_window(tank->states, 0.6 / 0.04, 0.6 / 0.04);
    assert_sends(tank, by_itself(tank->states), "tank.low", 0);
    const hw_net_state *low = after_itself(tank, tank->states);
    assert_window(low, 0.4 / 0.04, 0.4 / 0.04);
    assert_true(has_fact(after_itself(tank, low), "tank", "exhausted"));
    assert_int_equal(count_ways(tank, low, "tank.water", 0), 0);
    const hw_net_state *rising = after_input(tank, low, "tank.water", 1);
    assert_window(rising, 0, 0.4 / 0.06);
    const hw_net_state *filling = after_itself(tank, rising);
    assert_window(filling, 1.2 / 0.06, 1.2 / 0.06);
    const hw_net_state *high = after_itself(tank, filling);
    assert_string_equal(high->name, "high_in (from filled_in)");
    assert_window(high, 0.4 / 0.06, 0.4 / 0.06);
    assert_true(has_fact(after_itself(tank, high), "tank", "overflow"));
    assert_near(after_itself(tank, high)->deadline, INFINITY, 0);
    const hw_net_state *falling = after_input(tank, high, "tank.water", 0);
    assert_window(falling, 0, 0.4 / 0.04);
    assert_window(after_input(tank, falling, "tank.water", 1), 0, 0.4 / 0.06);
    hw_arena_free(&a.arena);
}

static void a_sensor_near_the_top_leaves_little_time(void **unused) {
    (void)unused;
    abstracted a = water_supply("high_sensor=0.999");
    const hw_net_part *tank = part_named(&a, "tank");
    const hw_net_state *filling = after_input(tank, tank->states, "tank.water", 1);
    assert_window(after_itself(tank, filling), 0.002 / 0.06, 0.002 / 0.06);
    hw_arena_free(&a.arena);
}

static void the_mixer_has_exponential_windows(void **unused) {
    (void)unused;
    abstracted a = abstract_example("mixer.yaml", NULL, PORTS({"water.fill", 1}, {"water.pour", 1}),
                                    PORTS({"water.measured"}));
    const hw_net_part *tank = part_named(&a, "water");
    assert_near(tank->states->deadline, INFINITY, 0);
    const hw_net_state *filling = after_input(tank, tank->states, "water.fill", 1);
    assert_window(filling, log(1.5 / 0.7) / 0.1, log(1.5 / 0.7) / 0.1);
    const hw_net_state *full = after_itself(tank, filling);
    assert_window(full, log(0.7 / 0.5) / 0.1, log(0.7 / 0.5) / 0.1);
    assert_window(after_input(tank, full, "water.pour", 1), log(9) / 0.2, log(11) / 0.2);
    assert_window(after_input_at_once(tank, full, "water.pour", 1), log(9) / 0.2, log(9) / 0.2);
    hw_arena_free(&a.arena);
}

#define LAG                                                                                   \
    "components:\n"                                                                           \
    "  valve: {type: hold}\n"                                                                 \
    "  tank: {type: automaton, states: {x: 0}, signal_inputs: [u], flow: {x: (u - x) / 4}}\n" \
    "  mark: {type: threshold, level: 0.7}\n"                                                 \
    "couplings: [valve.out -> tank.u, tank.x -> mark.in]\n"

static void converters_join_a_lag_into_one_part(void **unused) {
    (void)unused;
    abstracted a = abstract_text(LAG, PORTS({"valve.value", 0}, {"valve.value", 1}),
                                 PORTS({"mark.rising"}, {"mark.falling"}));
    const hw_net_part *part = part_named(&a, "valve + tank + mark");
    assert_window(part->states, 0, 0); /* the threshold's first step */
    const hw_net_state *rest = after_itself(part, part->states);
    assert_near(rest->deadline, INFINITY, 0);
    assert_true(has_fact(rest, "mark", "below"));
    const hw_net_state *rising = after_input(part, rest, "valve.value", 1);
    assert_true(has_fact(rising, "valve.held", "1"));
    assert_window(rising, 4 * log(1 / 0.3), 4 * log(1 / 0.3)); /* it has rested at 0 */
    assert_sends(part, by_itself(rising), "mark.rising", 0.7);
    const hw_net_state *above = after_itself(part, rising);
    assert_true(has_fact(above, "mark.above", "1"));
    assert_near(above->deadline, INFINITY, 0);
    assert_int_equal(count_ways(part, above, NULL, 0), 0);
    const hw_net_state *falling = after_input(part, above, "valve.value", 0);
    assert_window(falling, 0, 4 * log(1 / 0.7));
    assert_sends(part, by_itself(falling), "mark.falling", 0.7);
    hw_arena_free(&a.arena);
}

/* Without modes, only the conditions that hold tell the blocks apart. */
static void a_state_that_has_run_away_has_no_deadline(void **unused) {
    (void)unused;
    abstracted a =
        abstract_text("components:\n"
                      "  cart:\n"
                      "    type: automaton\n"
                      "    states: {x: 0}\n"
                      "    variables: {v: 2}\n"
                      "    inputs: [speed]\n"
                      "    outputs: [past]\n"
                      "    flow: {x: v}\n"
                      "    transitions:\n"
                      "      - {when: x >= 3, emit: {past: 1}}\n"
                      "      - {when: x <= -1, emit: {past: 0}}\n"
                      "      - {input: speed, set: {v: value}}\n",
                      PORTS({"cart.speed", 2}, {"cart.speed", -1}), PORTS({"cart.past"}));
    const hw_net_part *cart = part_named(&a, "cart");
    assert_window(cart->states, 1.5, 1.5);
    const hw_net_state *past = after_itself(cart, cart->states);
    assert_int_equal(count_ways(cart, past, NULL, 0), 0);
    size_t returns = 0;
    for (size_t i = 0; i < past->transition_count; i++, returns++) {
        const hw_net_state *back = &cart->states[past->transitions[i].next];
        assert_true(has_fact(back, "cart.v", "-1"));
        assert_sends(cart, by_itself(back), "cart.past", 0);
        assert_true(by_itself(back)->window.earliest <= 4);
        assert_near(back->deadline, INFINITY, 0);
    }
    assert_true(returns > 0);
    hw_arena_free(&a.arena);
}

/* The level passes 0.3 at time 3, and ten halvings of an eighth of 10 leave 0.0013. */
static void an_input_has_a_window_for_each_effect(void **unused) {
    (void)unused;
    abstracted a = abstract_text("components:\n"
                                 "  pan:\n"
                                 "    type: automaton\n"
                                 "    states: {x: 0}\n"
                                 "    inputs: [take]\n"
                                 "    modes:\n"
                                 "      frying:\n"
                                 "        flow: {x: 0.1}\n"
                                 "        transitions:\n"
                                 "          - {when: x >= 1, goto: burnt}\n"
                                 "          - {input: take, if: x > 0.3, goto: done}\n"
                                 "      burnt: {}\n"
                                 "      done: {}\n",
                                 PORTS({"pan.take", 1}), NO_PORTS);
    const hw_net_part *pan = part_named(&a, "pan");
    assert_int_equal(count_ways(pan, pan->states, "pan.take", 1), 2);
    for (size_t i = 0; i < pan->states->transition_count; i++) {
        const hw_net_transition *way = &pan->states->transitions[i];
        if (!way->is_external) continue;
        assert_int_equal(has_fact(&pan->states[way->next], "pan", "done"), !way->keeps_clock);
        assert_near(way->window.earliest, way->keeps_clock ? 0 : 3 - 0.00065, 0.00065);
        assert_near(way->window.latest, way->keeps_clock ? 3 + 0.00065 : INFINITY, 0.00065);
    }
    hw_arena_free(&a.arena);
}

static void a_message_within_a_part_keeps_the_window_tight(void **unused) {
    (void)unused;
    abstracted a =
        abstract_text("components:\n"
                      "  tank:\n"
                      "    type: automaton\n"
                      "    states: {x: 0}\n"
                      "    inputs: [turn]\n"
                      "    modes:\n"
                      "      up: {flow: {x: 1}, transitions: [{input: turn, goto: down}]}\n"
                      "      down: {flow: {x: -0.5}, transitions: [{when: x <= 1, goto: low}]}\n"
                      "      low: {}\n"
                      "  mark: {type: threshold, level: 3}\n"
                      "couplings: [tank.x -> mark.in, mark.rising -> tank.turn]\n",
                      NO_PORTS, NO_PORTS);
    const hw_net_part *part = part_named(&a, "tank + mark");
    const hw_net_state *up = after_itself(part, part->states);
    assert_window(up, 3, 3);
    const hw_net_state *turned = after_input(part, after_itself(part, up), "tank.turn", 3);
    assert_near(by_itself(turned)->window.latest, 0, 1e-9); /* it falls below the mark again */
    assert_window(after_itself(part, turned), 4, 4);
    hw_arena_free(&a.arena);
}

/* With x = 1 - exp(-t) and y = 1 - (1 + t) exp(-t), y is 1 - 3 exp(-2) at time 2. */
/* Shut at s, the second lag peaks at a exp(b / a - 1), where a and b are the two at s. */
static double last_time_to_shut(double mark) {
    double early = 0, late = 2;
    while (late - early > 1e-9) {
        double s = (early + late) / 2, a = 1 - exp(-s), b = a - s * exp(-s);
        *(a * exp(b / a - 1) < mark ? &early : &late) = s;
    }
    return early;
}

static void two_lags_in_a_row_close_their_entries(void **unused) {
    (void)unused;
    abstracted a = abstract_text(
        "types: {lag: {states: {x: 0}, signal_inputs: [u], flow: {x: u - x}}}\n"
        "components:\n"
        "  valve: {type: hold, initial: 1}\n"
        "  a: {type: lag}\n"
        "  b: {type: lag}\n"
        "  mark: {type: threshold, level: 1 - 3 * exp(-2), hysteresis: 0}\n"
        "couplings: [valve.out -> a.u, a.x -> b.u, b.x -> mark.in]\n",
        PORTS({"valve.value", 0}, {"valve.value", 1}), PORTS({"mark.rising"}, {"mark.falling"}));
    const hw_net_part *part = part_named(&a, "valve + a + b + mark");
    const hw_net_state *start = after_itself(part, part->states);
    assert_window(start, 2, 2);
    /* Shut early, it comes to rest below the mark; shut late, it still coasts across. */
    assert_int_equal(count_ways(part, start, "valve.value", 0), 2);
    const hw_net_transition *early = start->transitions,
                            *late = early + start->transition_count - 1;
    while (!early->is_external || early->window.earliest == 0) early++; /* not that of the start */
    double turn = last_time_to_shut(1 - 3 * exp(-2));
    assert_true(late->window.earliest <= turn && turn <= early->window.latest);
    assert_near(early->window.latest, late->window.earliest, 2.0 / 8 / 1000);
    assert_near(part->states[early->next].deadline, INFINITY, 0);
    const hw_net_state *shut = &part->states[late->next];
    assert_sends(part, by_itself(shut), "mark.rising", by_itself(start)->outputs[0].value);
    assert_near(by_itself(shut)->window.earliest, 0, 0);
    hw_arena_free(&a.arena);
}

int test_sampled_parts(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_linear_tank_remembers_how_it_entered_a_block),
        cmocka_unit_test(a_sensor_near_the_top_leaves_little_time),
        cmocka_unit_test(the_mixer_has_exponential_windows),
        cmocka_unit_test(converters_join_a_lag_into_one_part),
        cmocka_unit_test(a_state_that_has_run_away_has_no_deadline),
        cmocka_unit_test(an_input_has_a_window_for_each_effect),
        cmocka_unit_test(a_message_within_a_part_keeps_the_window_tight),
        cmocka_unit_test(two_lags_in_a_row_close_their_entries),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
