/* Thermostats against their closed forms. The rig's loads draw 3 kW and hold 21.75 to 22.25
 * degrees; their rooms tend to 32 degrees when idle and to 7 when running, in 7200 s. */
#include "tests/grid/control_rig.h"

#include <stdio.h>

#define RUNNING_TIME (7200 * log((22.25 - 7) / (21.75 - 7)))
#define IDLE_TIME (7200 * log((32 - 21.75) / (32 - 22.25)))
#define PERIOD (RUNNING_TIME + IDLE_TIME)
#define DUTY (RUNNING_TIME / PERIOD)

static void fleet_of(rig *r, uint32_t loads, uint32_t buses) {
    r->settings.enabled = 1;
    r->settings.fleet.count = loads;
    rig_buses(r, buses, 100);
    rig_generator(r, 0, 100);
}

static void run_and_record(rig *r, double until) {
    rig_build(r);
    hw_value *solver = hw_value_new_map(r->model);
    hw_value_put(r->model, solver, hw_value_new_text(r->model, "rtol"),
                 hw_value_new_text(r->model, "1e-11"));
    hw_model_set_solver(r->model, HW_NO_ID, solver);
    hw_model_record_results(r->model, "grid.thermostat[*].temperature");
    hw_model_record_results(r->model, "grid.thermostat[*].running");
    hw_model_record_results(r->model, "grid.actuator[*].thermostat_mw");
    rig_run(r, until);
}

static double of_load(const rig *r, uint32_t index, const char *variable) {
    char name[64];
    snprintf(name, sizeof name, "grid.thermostat[%u].%s", index, variable);
    return rig_result(r, name);
}

static void a_load_cycles_by_its_closed_form(void **state) {
    rig *r = *state;
    fleet_of(r, 1, 1);
    run_and_record(r, 10 * PERIOD);
    assert_int_equal(r->report_count, 20);
    bool starts_first = r->reports[0].extra_mw > 0;
    for (size_t i = 1; i < 20; i++) {
        bool starts = (i % 2 == 0) == starts_first;
        assert_near(r->reports[i].time - r->reports[i - 1].time, starts ? IDLE_TIME : RUNNING_TIME,
                    1e-5);
        assert_near(r->reports[i].extra_mw, i % 2 ? 0 : (starts ? 0.003 : -0.003), 0);
    }
    assert_near(rig_result(r, "grid.thermostat_switchings"), 20, 0);
    assert_near(rig_result(r, "grid.thermostat_energy_mwh"), 0.003 * 10 * RUNNING_TIME / 3600,
                1e-9);
}

/* Bounds on random sums are four standard deviations. */
static void a_fleet_starts_stationary(void **state) {
    rig *r = *state;
    fleet_of(r, 4000, 1);
    r->settings.fleet.spread = 0.2;
    run_and_record(r, PERIOD);
    double deviation_mw = 0.003 * sqrt(4000 * DUTY * (1 - DUTY));
    assert_near(rig_result(r, "grid.actuator[0].thermostat_mw"), 12 * DUTY, 4 * deviation_mw);
    assert_true(r->reports[0].time > 0);
    double switchings[4] = {0};
    for (size_t i = 0; i < r->report_count; i++) {
        assert_near(r->reports[i].extra_mw, 0, 8 * deviation_mw);
        switchings[(size_t)(4 * r->reports[i].time / PERIOD)]++;
    }
    double mean_speed = log(1.2 / 0.8) / 0.4;
    for (size_t i = 0; i < 4; i++) assert_near(switchings[i], 2000 * mean_speed, 4 * sqrt(2000));
    for (uint32_t i = 0; i < 4000; i++) assert_near(of_load(r, i, "temperature"), 22, 0.25);
}

static void power_and_time_constant_have_their_spread(void **state) {
    rig *r = *state;
    double least[2] = {INFINITY, INFINITY};
    double most[2] = {0, 0};
    for (uint64_t seed = 1; seed <= 60; seed++) {
        rig_reset(r);
        hw_model_set_seed(r->model, seed);
        fleet_of(r, 1, 1);
        r->settings.fleet.spread = 0.2;
        run_and_record(r, 2 * PERIOD);
        const double shares[] = {fabs(r->reports[0].extra_mw) / 0.003,
                                 (r->reports[2].time - r->reports[0].time) / PERIOD};
        for (size_t i = 0; i < 2; i++) {
            least[i] = fmin(least[i], shares[i]);
            most[i] = fmax(most[i], shares[i]);
        }
    }
    for (size_t i = 0; i < 2; i++) {
        assert_near(least[i], 0.825, 0.025 + 1e-6);
        assert_near(most[i], 1.175, 0.025 + 1e-6);
    }
}

/* A setback of 2 degrees takes at most 7200 ln(10.25 / 8.25) = 1563 s to reach. */
static void requests_set_back_the_first_loads_and_relays_disconnect_the_last(void **state) {
    rig *r = *state;
    fleet_of(r, 40, 2);
    r->buses[0].load_mw = 300;
    rig_request(r, 1, 0, 0, 2);
    rig_send(r, 1, "grid.actuator", 0, HW_ACTUATOR_SHED, 0.1);
    rig_request(r, 1, 1, 0, 10);
    rig_send(r, 2, "grid.actuator", 1, HW_ACTUATOR_SHED, 0.5);
    rig_request(r, 3, 1, 0, 1);
    run_and_record(r, 7200);
    const char *bands = "ssssss.....................ddd"
                        "s....ddddd";
    for (uint32_t i = 0; i < 40; i++) {
        double disconnected = 32 - 10 * exp(-1);
        double middle = bands[i] == 'd' ? disconnected : (bands[i] == 's' ? 24 : 22);
        assert_near(of_load(r, i, "temperature"), middle, 0.25);
    }
}

static void a_setback_stops_loads_at_once_and_they_rebound(void **state) {
    rig *r = *state;
    fleet_of(r, 100, 1);
    r->settings.sheddable = 0.25;
    rig_request(r, 0, 0, 0, 10);
    rig_request(r, 600, 0, 0, 0);
    run_and_record(r, 600);
    assert_int_equal(r->report_count, 4);
    double starting_mw = r->reports[0].extra_mw / 0.25;
    assert_near(starting_mw, 0.3 * DUTY, 4 * 0.003 * sqrt(100 * DUTY * (1 - DUTY)));
    assert_near(r->reports[1].time, 0, 0);
    assert_near(r->reports[1].extra_mw, -0.75 * starting_mw, 1e-12);
    assert_near(r->reports[3].time, 600, 0);
    assert_near(r->reports[3].extra_mw, 0.3 - starting_mw, 1e-12);
}

static void small_buses_respond_without_bias(void **state) {
    rig *r = *state;
    fleet_of(r, 250, 250);
    for (uint32_t bus = 0; bus < 250; bus++) rig_request(r, 1, bus, 0, 3);
    run_and_record(r, 2000);
    double set_back = 0;
    for (uint32_t i = 0; i < 250; i++) set_back += of_load(r, i, "temperature") > 23;
    assert_near(set_back, 75, 4 * sqrt(250 * 0.3 * 0.7));
}

static void loads_of_a_dark_bus_stop(void **state) {
    rig *r = *state;
    fleet_of(r, 50, 1);
    rig_send(r, 0, "grid.actuator", 0, HW_ACTUATOR_DARK, 0);
    run_and_record(r, 5000);
    assert_int_equal(r->report_count, 0);
    assert_near(rig_result(r, "grid.actuator[0].thermostat_mw"), 0, 0);
    assert_near(rig_result(r, "grid.thermostat_energy_mwh"), 0, 0);
    for (uint32_t i = 0; i < 50; i++) assert_near(of_load(r, i, "running"), 0, 0);
}

static void a_fleet_must_fit_into_the_load(void **state) {
    rig *r = *state;
    uint32_t most = (uint32_t)(100 / (0.003 * DUTY));
    fleet_of(r, most, 1);
    assert_int_equal(rig_build(r), HW_OK);
    rig_reset(r);
    fleet_of(r, most + 1, 1);
    assert_int_equal(rig_build(r), HW_BAD_INPUT);
    assert_contains(hw_model_error(r->model), "the case's load, which is 100 MW");
}

static void loads_that_cannot_cycle_are_refused(void **state) {
    hw_control_settings settings = ((rig *)*state)->settings;
    const struct {
        double *field, value;
        const char *text;
    } cases[] = {{&settings.fleet.outdoor, 22.25, "never start"},
                 {&settings.fleet.cooling, 10.25, "never stop"},
                 {&settings.fleet.deadband, 0, "deadband"},
                 {&settings.fleet.spread, 1, "spread"},
                 {&settings.fleet.power_kw, 1e-4, "0.001 kW"}};
    settings.fleet.count = 1;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        double sound = *cases[i].field;
        *cases[i].field = cases[i].value;
        assert_contains(hw_control_check(&settings), cases[i].text);
        *cases[i].field = sound;
    }
}

static void a_bad_command_fails_the_run(void **state) {
    rig *r = *state;
    fleet_of(r, 1, 1);
    rig_send(r, 1, "grid.thermostat", 0, HW_THERMOSTAT_COMMAND, 3);
    rig_expect_failure(r, "3 is no command");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_load_cycles_by_its_closed_form),
        RIG_TEST(a_fleet_starts_stationary),
        RIG_TEST(power_and_time_constant_have_their_spread),
        RIG_TEST(requests_set_back_the_first_loads_and_relays_disconnect_the_last),
        RIG_TEST(a_setback_stops_loads_at_once_and_they_rebound),
        RIG_TEST(small_buses_respond_without_bias),
        RIG_TEST(loads_of_a_dark_bus_stop),
        RIG_TEST(a_fleet_must_fit_into_the_load),
        RIG_TEST(loads_that_cannot_cycle_are_refused),
        RIG_TEST(a_bad_command_fails_the_run),
    };
    return rig_main(tests, sizeof tests / sizeof *tests);
}
