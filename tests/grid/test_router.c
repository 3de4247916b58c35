/* Flooding and queueing. A packet takes 800 bits / 1000 bps + 0.2 s = 1 s over a link. */
#include "tests/grid/control_rig.h"

static void network_of(rig *r, uint32_t buses) {
    r->settings.enabled = 1;
    rig_buses(r, buses, 10);
    rig_generator(r, 0, 100);
}

static void danger(rig *r, double time, uint32_t monitor) {
    hw_reading taken = {0, -1, -1, 0};
    rig_send_data(r, time, "grid.monitor", monitor, HW_MONITOR_READING, &taken, sizeof taken);
}

static void packets_queue_on_a_line(void **state) {
    rig *r = *state;
    network_of(r, 3);
    rig_branch(r, 0, 1);
    rig_branch(r, 2, 1);
    const double times[] = {1, 1.25, 1.5, 10};
    for (size_t i = 0; i < 4; i++) danger(r, times[i], 0);
    rig_run(r, 20);
    EXPECT_SERVED(r, 0, {1, 0.9}, {1.25, 0.8}, {1.5, 0.7}, {10, 0.6});
    EXPECT_SERVED(r, 1, {2, 0.9}, {3, 0.8}, {4, 0.7}, {11, 0.6});
    EXPECT_SERVED(r, 2, {3, 0.9}, {4, 0.8}, {5, 0.7}, {12, 0.6});
    assert_near(rig_result(r, "grid.packets_sent"), 8, 0);
    assert_near(rig_result(r, "grid.queue_wait_max"), 1.5, 1e-12);
}

/* Every router but the first spares one link, so a flood costs 2 x pairs - (buses - 1) packets. */
static void a_flood_dies_out_on_a_ring(void **state) {
    rig *r = *state;
    network_of(r, 5);
    for (uint32_t i = 0; i < 5; i++) rig_branch(r, i, (i + 1) % 5);
    danger(r, 1, 0);
    rig_run(r, 100);
    const double hops[] = {0, 1, 2, 2, 1};
    for (uint32_t i = 0; i < 5; i++) EXPECT_SERVED(r, i, {1 + hops[i], 0.9});
    assert_near(rig_result(r, "grid.packets_sent"), 6, 0);
}

static void links_follow_pairs_of_buses_in_service(void **state) {
    rig *r = *state;
    network_of(r, 5);
    r->buses[1].load_mw = 0;
    r->island_of[2] = r->island_of[3] = HW_NOWHERE;
    const uint32_t ends[][2] = {{0, 4}, {0, 1}, {1, 0}, {1, 1}, {1, 4}, {2, 3}};
    for (size_t i = 0; i < 6; i++) rig_branch(r, ends[i][0], ends[i][1]);
    r->branches[0].in_service = false;
    danger(r, 1, 0);
    rig_run(r, 100);
    assert_int_equal(hw_model_find(r->model, "grid.router")->count, 3);
    EXPECT_SERVED(r, 4, {3, 0.9});
    assert_near(rig_result(r, "grid.packets_sent"), 2, 0);
}

static void the_two_directions_do_not_wait_for_each_other(void **state) {
    rig *r = *state;
    network_of(r, 2);
    rig_generator(r, 1, 50);
    rig_branch(r, 0, 1);
    danger(r, 1, 0);
    danger(r, 1.5, 1);
    rig_run(r, 100);
    EXPECT_SERVED(r, 0, {1, 0.95}, {2.5, 0.9});
    EXPECT_SERVED(r, 1, {1.5, 0.95}, {2, 0.9});
    assert_near(rig_result(r, "grid.queue_wait_max"), 0, 0);
}

static void a_hub_has_a_queue_for_each_link(void **state) {
    rig *r = *state;
    network_of(r, 30);
    for (uint32_t i = 1; i < 30; i++) rig_branch(r, 0, i);
    danger(r, 1, 0);
    danger(r, 1.5, 0);
    rig_run(r, 100);
    for (uint32_t i = 1; i < 30; i++) EXPECT_SERVED(r, i, {2, 0.9}, {3, 0.8});
}

static void packet(rig *r, double time, hw_service_request request) {
    rig_send_data(r, time, "grid.router", 0, HW_ROUTER_PACKET, &request, sizeof request);
}

static void a_packet_that_was_overtaken_is_ignored(void **state) {
    rig *r = *state;
    network_of(r, 1);
    packet(r, 1, (hw_service_request){2, 0, 5});
    packet(r, 2, (hw_service_request){1, 0, 3});
    rig_run(r, 100);
    EXPECT_SERVED(r, 0, {1, 0.5});
}

static void bad_packets_fail_the_run(void **state) {
    rig *r = *state;
    network_of(r, 1);
    packet(r, 1, (hw_service_request){1, 1, 0});
    rig_expect_failure(r, "grid.router[0] at time 1: this is no request");
    rig_reset(r);
    network_of(r, 1);
    rig_send(r, 1, "grid.router", 0, HW_ROUTER_PACKET, 1);
    rig_expect_failure(r, "this is no request");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        RIG_TEST(packets_queue_on_a_line),
        RIG_TEST(a_flood_dies_out_on_a_ring),
        RIG_TEST(links_follow_pairs_of_buses_in_service),
        RIG_TEST(the_two_directions_do_not_wait_for_each_other),
        RIG_TEST(a_hub_has_a_queue_for_each_link),
        RIG_TEST(a_packet_that_was_overtaken_is_ignored),
        RIG_TEST(bad_packets_fail_the_run),
    };
    return rig_main(tests, sizeof tests / sizeof *tests);
}
