/* Where monitors are, and each branch of their rule. */
#include "tests/grid/control_rig.h"

/* With protection at 0.5 Hz, this speed and acceleration give t_f = (60 w + 0.5) / |w'| = 2. */
#define FALLING -0.005, -0.1

static void one_monitor(rig *r) {
    r->settings.enabled = 1;
    rig_buses(r, 1, 10);
    rig_generator(r, 0, 100);
}

static void reading(rig *r, double time, hw_reading taken) {
    rig_send_data(r, time, "grid.monitor", 0, HW_MONITOR_READING, &taken, sizeof taken);
}

static void danger(rig *r, double time) {
    reading(r, time, (hw_reading){FALLING, -1, 0.1});
}

static void the_largest_running_generators_are_monitored(void **state) {
    rig *r = *state;
    r->settings.enabled = 1;
    r->settings.monitors = 3;
    rig_buses(r, 1, 10);
    const double ratings[] = {50, 900, 70, 200, 70, 70};
    for (size_t i = 0; i < 6; i++) rig_generator(r, 0, ratings[i]);
    r->generators[1].in_service = false;
    assert_int_equal(rig_build(r), HW_OK);
    assert_int_equal(r->control->monitor_count, 3);
    assert_memory_equal(r->control->monitored, ((uint32_t[]){3, 2, 4}), 3 * sizeof(uint32_t));
}

/* The service after one step down from 1, and then this reading. */
static double answer(rig *r, hw_reading taken, double caution, double trip_hz) {
    rig_reset(r);
    one_monitor(r);
    r->settings.caution = caution;
    r->machines[0].trip_hz = trip_hz;
    reading(r, 1, (hw_reading){FALLING, -1, 0});
    reading(r, 2, taken);
    rig_build(r);
    hw_model_record_results(r->model, "grid.monitor[0].service");
    rig_run(r, 3);
    return rig_result(r, "grid.monitor[0].service");
}

static void the_rule_compares_the_two_times(void **state) {
    const struct {
        hw_reading taken;
        double caution, service;
    } cases[] = {
        {{FALLING, -0.201, 0.1}, 1, 0.8}, /* t_s = 2.01 */
        {{FALLING, 0.201, -0.1}, 1, 0.8}, /* signs do not count */
        {{FALLING, -0.199, 0.1}, 1, 0.9}, /* t_s = 1.99 */
        {{FALLING, -0.101, 0.1}, 2, 0.8}, /* twice 1.01 */
        {{FALLING, -0.099, 0.1}, 2, 0.9}, /* twice 0.99 */
        {{FALLING, -0.0201, 1}, 1, 0.9},  /* 100 t_s = 2.01 */
        {{FALLING, -0.0199, 1}, 1, 1},    /* 100 t_s = 1.99 */
        {{0, -0.25, -2, 1}, 1, 0.8},      /* both are exactly 2 */
        {{FALLING, -0.001, 0}, 1, 0.8},   /* the demand will never be met */
        {{FALLING, 0, 0}, 1, 1},          /* it is met */
        {{-0.005, 0, -1, 0.1}, 1, 1},     /* no failure is coming */
        {{-0.005, 0.1, 1, 0}, 1, 1},      /* both are infinite */
        {{FALLING, (double)NAN, 1}, 1, 0.9},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_near(answer(*state, cases[i].taken, cases[i].caution, 0.5), cases[i].service, 0);
}

static void a_generator_without_protection_is_never_in_danger(void **state) {
    assert_near(answer(*state, (hw_reading){FALLING, -1, 0}, 1, 0), 1, 0);
}

static void service_stays_between_its_limits_and_only_changes_are_sent(void **state) {
    rig *r = *state;
    one_monitor(r);
    r->settings.service_step = 0.3;
    for (int time = 1; time <= 6; time++) danger(r, time);
    for (int time = 7; time <= 12; time++) reading(r, time, (hw_reading){0, 1, 1, 1});
    rig_run(r, 20);
    EXPECT_ROWS(r, "grid.requested", {1, 0.7}, {2, 0.4}, {3, 0.1}, {4, 0}, {7, 0.1}, {8, 0.4},
                {9, 0.7}, {10, 1});
    assert_int_equal(r->report_count, 8);
    assert_near(r->reports[3].served, 0, 0);
    assert_near(r->reports[7].served, 1, 0);
    assert_near(rig_result(r, "grid.service_requests"), 8, 0);
}

static void a_trip_withdraws_the_request(void **state) {
    rig *r = *state;
    one_monitor(r);
    danger(r, 1);
    danger(r, 2);
    rig_send(r, 3, "grid.monitor", 0, HW_MONITOR_TRIPPED, 0);
    danger(r, 3);
    danger(r, 4);
    rig_run(r, 5);
    EXPECT_ROWS(r, "grid.requested", {1, 0.9}, {2, 0.8}, {3, 1});
    EXPECT_SERVED(r, 0, {1, 0.9}, {2, 0.8}, {3, 1});
}

static void a_reading_needs_its_data(void **state) {
    rig *r = *state;
    one_monitor(r);
    rig_send(r, 1, "grid.monitor", 0, HW_MONITOR_READING, 1);
    rig_expect_failure(r, "grid.monitor[0] at time 1: this is no reading");
}

static void settings_that_contradict_are_refused(void **state) {
    const hw_control_settings sound = ((rig *)*state)->settings;
    hw_control_settings settings = sound;
    settings.service_step = 0;
    assert_contains(hw_control_check(&settings), "service_step");
    settings = sound;
    settings.caution = 101;
    assert_contains(hw_control_check(&settings), "safety_factor");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_largest_running_generators_are_monitored),
        RIG_TEST(the_rule_compares_the_two_times),
        RIG_TEST(a_generator_without_protection_is_never_in_danger),
        RIG_TEST(service_stays_between_its_limits_and_only_changes_are_sent),
        RIG_TEST(a_trip_withdraws_the_request),
        RIG_TEST(a_reading_needs_its_data),
        RIG_TEST(settings_that_contradict_are_refused),
    };
    return rig_main(tests, sizeof tests / sizeof *tests);
}
