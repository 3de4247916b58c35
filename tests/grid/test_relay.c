/* The timing of relays, and how their stages are read. */
#include "tests/grid/control_rig.h"

static void depth(rig *r, double time, double stages) {
    rig_send(r, time, "grid.relay", 0, HW_RELAY_DEPTH, stages);
}

static void stages_operate_once_after_their_delays(void **state) {
    rig *r = *state;
    rig_buses(r, 2, 10);
    rig_stage(r, "58.5", "0", "0.3");
    rig_stage(r, "59.3", NULL, "0.1");
    rig_stage(r, "59", "2", "0.2");
    const double script[][2] = {{1, 1}, {2, 2}, {3, 3}, {5, 0}, {6, 3}};
    for (size_t i = 0; i < 5; i++) depth(r, script[i][0], script[i][1]);
    rig_run(r, 20);
    assert_int_equal(r->control->stage_count, 3);
    assert_memory_equal(r->control->stage_hz, ((double[]){59.3, 59, 58.5}), 3 * sizeof(double));
    EXPECT_ROWS(r, "grid.operated", {1.1, 10}, {3, 10}, {4, 10});
    EXPECT_SERVED(r, 0, {1.1, 0.9}, {3, 0.6}, {4, 0.4});
    assert_near(rig_result(r, "grid.relay_operations"), 3, 0);
    assert_null(hw_model_find(r->model, "grid.router"));
}

static void recovery_resets_the_timer_unless_the_time_is_up(void **state) {
    rig *r = *state;
    rig_buses(r, 1, 10);
    rig_stage(r, "59", "1", "0.25");
    const double script[][2] = {{1, 1}, {1.9, 0}, {3, 1}, {3.5, 0}, {3.75, 1}, {4.75, 0}};
    for (size_t i = 0; i < 6; i++) depth(r, script[i][0], script[i][1]);
    rig_run(r, 20);
    EXPECT_SERVED(r, 0, {4.75, 0.75});
}

static void stages_may_share_a_frequency_and_shed_everything(void **state) {
    rig *r = *state;
    rig_buses(r, 1, 10);
    rig_stage(r, "59", "5", "0.56");
    rig_stage(r, "59", "1", "0.33");
    rig_stage(r, "59", "5", "0.11"); /* these doubles add up to a little over 1 */
    depth(r, 1, 1);
    rig_run(r, 20);
    assert_int_equal(r->control->stage_count, 1);
    EXPECT_ROWS(r, "grid.operated", {2, 10}, {6, 10}, {6, 10});
    EXPECT_SERVED(r, 0, {2, 0.67}, {6, 0});
}

static void an_impossible_depth_fails_the_run(void **state) {
    rig *r = *state;
    rig_buses(r, 1, 10);
    rig_stage(r, "59", "1", "0.25");
    depth(r, 1, 2);
    rig_expect_failure(r, "2 is no number of stages");
}

static void bad_stages_are_refused(void **state) {
    rig *r = *state;
    const char *const cases[][4] = {
        {NULL, "1", "0.1", "needs 'below_hz'"},
        {"59", "1", NULL, "needs 'shed'"},
        {"60", "1", "0.1", "below the nominal 60 Hz"},
        {"0", "1", "0.1", "'below_hz' is 0"},
        {"59", "-1", "0.1", "'delay' is -1"},
        {"59", "1 / 0", "0.1", "'delay' is inf"},
        {"59", "1", "10", "'shed' is 10"},
        {"59", "1", "0.6", "shed 1.1 of the load"},
        {"low", "1", "0.1", "'low'"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        rig_reset(r);
        rig_buses(r, 1, 10);
        rig_stage(r, "58", "1", "0.5");
        rig_stage(r, cases[i][0], cases[i][1], cases[i][2]);
        assert_int_equal(rig_build(r), HW_BAD_INPUT);
        assert_contains(hw_model_error(r->model), cases[i][3]);
    }
}

static void stages_come_as_a_list_of_limited_length(void **state) {
    rig *r = *state;
    r->settings.relays = hw_value_new_text(r->model, "59.3");
    assert_int_equal(rig_build(r), HW_BAD_INPUT);
    assert_contains(hw_model_error(r->model), "'relays' must be a list");
    rig_reset(r);
    for (int i = 0; i < 101; i++) rig_stage(r, "59", NULL, "0");
    assert_int_equal(rig_build(r), HW_BAD_INPUT);
    assert_contains(hw_model_error(r->model), "101 stages; the limit is 100");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        RIG_TEST(stages_operate_once_after_their_delays),
        RIG_TEST(recovery_resets_the_timer_unless_the_time_is_up),
        RIG_TEST(stages_may_share_a_frequency_and_shed_everything),
        RIG_TEST(an_impossible_depth_fails_the_run),
        RIG_TEST(bad_stages_are_refused),
        RIG_TEST(stages_come_as_a_list_of_limited_length),
    };
    return rig_main(tests, sizeof tests / sizeof *tests);
}
