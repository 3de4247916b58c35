/* Where actuators are and live, what they serve, and when they say so. */
#include "tests/grid/control_rig.h"

#include <stdio.h>
#include <stdlib.h>

static void two_monitors(rig *r) {
    r->settings.enabled = 1;
    rig_buses(r, 1, 10);
    rig_generator(r, 0, 100);
    rig_generator(r, 0, 50);
}

static void nothing_is_added_unless_asked_for(void **state) {
    rig *r = *state;
    two_monitors(r);
    r->settings.enabled = 0;
    r->settings.relays = hw_value_new_list(r->model);
    assert_int_equal(rig_build(r), HW_OK);
    assert_int_equal(hw_model_array_count(r->model), 2); /* the grid and its island */
    assert_int_equal(r->control->actuator_count, 0);
}

static void actuators_are_at_live_buses_with_a_load_now_or_later(void **state) {
    rig *r = *state;
    two_monitors(r);
    rig_buses(r, 5, 0);
    r->buses[1].load_mw = -5;
    r->buses[2].load_mw = 5;
    r->island_of[2] = HW_NOWHERE;
    const hw_incident incidents[] = {
        {1, HW_TRIP_GENERATOR, 1}, {1, HW_SET_LOAD, 5, 1}, {2, HW_ADD_LOAD, 3, 1}};
    r->layout.scenario = (hw_scenario){incidents, 3};
    assert_int_equal(rig_build(r), HW_OK);
    assert_int_equal(r->control->actuator_count, 3);
    assert_memory_equal(r->control->actuated, ((uint32_t[]){0, 3, 5}), 3 * sizeof(uint32_t));
}

static void requests_and_shedding_multiply(void **state) {
    rig *r = *state;
    two_monitors(r);
    r->settings.sheddable = 0.5;
    rig_request(r, 1, 0, 0, 4);
    rig_request(r, 2, 0, 1, 2);
    rig_request(r, 3, 0, 1, 2);
    rig_send(r, 4, "grid.actuator", 0, HW_ACTUATOR_SHED, 0.2);
    rig_request(r, 5, 0, 0, 0);
    rig_run(r, 10);
    EXPECT_SERVED(r, 0, {1, 0.9}, {2, 0.85}, {4, 0.85 * 0.8}, {5, 0.95 * 0.8});
    assert_near(r->reports[3].extra_mw, 0, 0);
    assert_near(rig_result(r, "grid.served_min"), 0.68, 1e-12);
}

static void only_monitors_that_are_joined_count(void **state) {
    rig *r = *state;
    two_monitors(r);
    rig_buses(r, 1, 10);
    rig_generator(r, 1, 10);
    r->island_of[1] = 1;
    r->layout.island_count = 2;
    rig_request(r, 1, 0, 0, 4);
    rig_request(r, 1, 1, 2, 4);
    rig_send_data(r, 2, "grid.actuator", 0, HW_ACTUATOR_MONITORS, (char[]){1, 0, 0}, 3);
    rig_request(r, 3, 0, 1, 9);
    rig_send_data(r, 4, "grid.actuator", 0, HW_ACTUATOR_MONITORS, (char[]){0, 0, 0}, 3);
    rig_run(r, 10);
    EXPECT_SERVED(r, 0, {1, 0.8}, {2, 0.6}, {4, 1});
    EXPECT_SERVED(r, 1, {1, 0.6});
}

static void a_dark_bus_reports_nothing(void **state) {
    rig *r = *state;
    two_monitors(r);
    rig_send(r, 1, "grid.actuator", 0, HW_ACTUATOR_DARK, 0);
    rig_request(r, 2, 0, 0, 4);
    rig_run(r, 10);
    assert_int_equal(r->report_count, 0);
    assert_near(rig_result(r, "grid.served_min"), 0, 0);
}

static void reports_arrive_on_the_tick(void **state) {
    rig *r = *state;
    two_monitors(r);
    r->settings.tick = 0.05;
    const double sent[] = {0, 0.1001, 0.149, 0.15, nextafter(0.15, 1)};
    const double arrived[] = {0, 0.15, 0.15, 0.15, 0.2};
    for (uint32_t i = 0; i < 5; i++) rig_request(r, sent[i], 0, 0, i + 1);
    rig_run(r, 1);
    assert_int_equal(r->report_count, 5);
    for (size_t i = 0; i < 5; i++) {
        assert_near(r->reports[i].time, arrived[i], 0);
        assert_near(r->reports[i].served, 0.95 - 0.05 * i, 1e-12);
    }
}

static void a_tick_is_the_double_of_its_decimal(void **state) {
    (void)state;
    double before = 0;
    for (int n = 1; n < 20000; n++) {
        char text[32];
        snprintf(text, sizeof text, "%de-2", 7 * n);
        double instant = strtod(text, NULL);
        assert_near(hw_next_tick(0.07, nextafter(before, INFINITY)), instant, 0);
        assert_near(hw_next_tick(0.07, nextafter(instant, 0)), instant, 0);
        assert_near(hw_next_tick(0.07, instant), instant, 0);
        before = instant;
    }
    assert_near(hw_next_tick(1.0 / 3, 0.9), 1, 1e-15);
    assert_near(hw_next_tick(1e-320, 5), 5, 0);
}

static void bad_messages_fail_the_run(void **state) {
    rig *r = *state;
    const struct {
        unsigned port;
        double value;
        const char *text;
    } cases[] = {{HW_ACTUATOR_MONITORS, 0, "no list of monitors"},
                 {HW_ACTUATOR_REQUEST, 0, "no request"},
                 {HW_ACTUATOR_SHED, 1.5, "1.5 is no share"},
                 {HW_ACTUATOR_POWER, INFINITY, "no change of power"}};
    for (size_t i = 0; i < 4; i++) {
        rig_reset(r);
        two_monitors(r);
        rig_send(r, 1, "grid.actuator", 0, cases[i].port, cases[i].value);
        rig_expect_failure(r, cases[i].text);
    }
}

static size_t home_of(const rig *r, const char *array, size_t index) {
    const hw_control_plan *plan =
        (const void *)((const char *)r->control - offsetof(hw_control_plan, control));
    return hw_model_find(r->model, array)->type->home(plan, index, 3);
}

/* Six equal buses, which the case lists out of order. */
static const uint32_t chain[] = {0, 3, 1, 5, 2, 4};

static void build_chain(rig *r, double time_constant) {
    r->settings.fleet.time_constant = time_constant;
    r->settings.tick = 1;
    r->settings.enabled = 1;
    r->settings.fleet.count = 60;
    rig_stage(r, "59", NULL, "0.1");
    rig_buses(r, 6, 10);
    rig_generator(r, 5, 100);
    for (size_t i = 1; i < 6; i++) rig_branch(r, chain[i - 1], chain[i]);
    assert_int_equal(rig_build(r), HW_OK);
}

static void an_island_that_outweighs_its_loads_has_a_rank_to_itself(void **state) {
    rig *r = *state;
    build_chain(r, 1e6);
    for (size_t i = 0; i < 6; i++) assert_int_equal(home_of(r, "grid.router", chain[i]), 1 + i / 3);
}

static void ranks_get_runs_of_neighbouring_buses(void **state) {
    rig *r = *state;
    build_chain(r, 0.1);
    /* Reading the loads' reports is a sixth of the work, and so half of the first rank's. */
    const size_t ranks[] = {0, 1, 1, 1, 2, 2};
    assert_int_equal(home_of(r, "grid.monitor", 0), 1);
    for (size_t i = 0; i < 6; i++) {
        assert_int_equal(home_of(r, "grid.router", chain[i]), ranks[i]);
        assert_int_equal(home_of(r, "grid.actuator", chain[i]), ranks[i]);
        assert_int_equal(home_of(r, "grid.relay", chain[i]), ranks[i]);
        for (size_t load = 0; load < 10; load++)
            assert_int_equal(home_of(r, "grid.thermostat", 10 * chain[i] + load), ranks[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        RIG_TEST(nothing_is_added_unless_asked_for),
        RIG_TEST(actuators_are_at_live_buses_with_a_load_now_or_later),
        RIG_TEST(requests_and_shedding_multiply),
        RIG_TEST(only_monitors_that_are_joined_count),
        RIG_TEST(a_dark_bus_reports_nothing),
        RIG_TEST(reports_arrive_on_the_tick),
        cmocka_unit_test(a_tick_is_the_double_of_its_decimal),
        RIG_TEST(bad_messages_fail_the_run),
        RIG_TEST(ranks_get_runs_of_neighbouring_buses),
        RIG_TEST(an_island_that_outweighs_its_loads_has_a_rank_to_itself),
    };
    return rig_main(tests, sizeof tests / sizeof *tests);
}
