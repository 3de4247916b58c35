/* Library types as parts. */
#include "walk.h"

static const hw_net_state *past_instants(const hw_net_part *part, const hw_net_state *state) {
    while (state->deadline < 1e-3) state = after_itself(part, state);
    return state;
}

/* level' = -0.1 sqrt(level) empties from a to b in 20 (sqrt(a) - sqrt(b)). */
static void a_tank_drains_by_torricelli(void **unused) {
    (void)unused;
    abstracted a = abstract_text(
        "components:\n"
        "  tank: {type: tank, height: 4, low: 0.25, high: 2.25, level: 1, drain: 0.1}\n"
        "  pump: {type: pump, rate: 0.18}\n"
        "couplings: [pump.flow -> tank.inflow]\n",
        PORTS({"pump.on", 1}, {"pump.off", 1}), PORTS({"tank.low"}, {"tank.high"}));
    const hw_net_part *part = part_named(&a, "tank + pump");
    assert_true(has_fact(part->states, "tank", "between"));
    assert_true(has_fact(part->states, "pump.running", "0"));
    assert_int_equal(part->states->fact_count, 2); /* neither the level nor the flow */
    assert_window(part->states, 10, 10);
    assert_sends(part, by_itself(part->states), "tank.low", 0.25);
    const hw_net_state *low = after_itself(part, part->states);
    assert_true(has_fact(low, "tank", "low"));
    assert_near(by_itself(low)->window.earliest, 10, 0.05);
    assert_true(has_fact(after_itself(part, low), "tank", "empty"));

    /* With r = sqrt(level), filling takes 20 (r0 - r1) + 36 log((1.8 - r0) / (1.8 - r1)). */
    const hw_net_state *filling = after_itself(part, after_input(part, low, "pump.on", 1));
    double rise = 20 * (0.5 - 1.5) + 36 * log(1.3 / 0.3);
    assert_window(filling, rise, rise);
    const hw_net_state *high = after_itself(part, filling);
    assert_true(has_fact(high, "tank", "high"));
    assert_near(high->deadline, INFINITY, 0); /* it tends to 3.24, below the brim */
    assert_window(after_input(part, high, "pump.off", 1), 0, 20 * (1.8 - 1.5));
    hw_arena_free(&a.arena);
}

static void a_quantiser_makes_blocks(void **unused) {
    (void)unused;
    abstracted a = abstract_text("components:\n"
                                 "  tank: {type: tank, level: 0.9, drain: 0.1}\n"
                                 "  gauge: {type: quantiser, quantum: 0.25}\n"
                                 "couplings: [tank.level -> gauge.in]\n",
                                 NO_PORTS, PORTS({"gauge.changed"}));
    const hw_net_part *part = part_named(&a, "tank + gauge");
    const hw_net_state *state = past_instants(part, part->states);
    assert_sends(part, by_itself(state), "gauge.changed", 0.75);
    state = after_itself(part, state);
    assert_true(has_fact(state, "gauge.level", "0.75"));
    assert_window(state, 20 * (sqrt(0.75) - sqrt(0.5)), 20 * (sqrt(0.75) - sqrt(0.5)));
    hw_arena_free(&a.arena);
}

static void a_schedule_is_exact(void **unused) {
    (void)unused;
    abstracted a = abstract_text(
        "components:\n"
        "  shift: {type: schedule, times: [1, 8, 8], values: [5, 6, 7], start: 6, period: 24}\n"
        "  once: {type: schedule, times: 3}\n"
        "  never: {type: schedule, times: []}\n",
        NO_PORTS, PORTS({"shift.out"}));
    const hw_net_part *shift = part_named(&a, "shift");
    assert_int_equal(shift->samples, 0);
    assert_int_equal(shift->state_count, 3);
    assert_near(shift->states->deadline, 7, 0);
    const hw_net_state *day = after_itself(shift, shift->states), *night = after_itself(shift, day);
    assert_near(day->deadline, 7, 0);
    assert_int_equal(by_itself(day)->output_count, 2);
    assert_near(night->deadline, 17, 0);
    assert_sends(shift, by_itself(night), "shift.out", 5);
    assert_ptr_equal(after_itself(shift, night), day);
    const hw_net_part *once = part_named(&a, "once");
    assert_near(once->states->deadline, 3, 0);
    assert_near(after_itself(once, once->states)->deadline, INFINITY, 0);
    assert_int_equal(part_named(&a, "never")->state_count, 1);
    hw_arena_free(&a.arena);
}

int test_described_types(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tank_drains_by_torricelli),
        cmocka_unit_test(a_quantiser_makes_blocks),
        cmocka_unit_test(a_schedule_is_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
