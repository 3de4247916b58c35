#include "models/grid/control/fleet.h"

#include "support/random.h"
#include "text/number.h"

enum { STREAM_OF_LOADS = 1, STREAM_OF_BUSES };

static hw_cycle cycle_of(const hw_fleet_settings *settings) {
    double low = settings->setpoint - settings->deadband / 2;
    double high = settings->setpoint + settings->deadband / 2;
    double coldest = settings->outdoor - settings->cooling;
    double running_time = log1p((high - low) / (low - coldest));
    double idle_time = log1p((high - low) / (settings->outdoor - high));
    return (hw_cycle){low, high, running_time, running_time + idle_time};
}

const char *hw_fleet_check(const hw_fleet_settings *settings) {
    if (settings->count == 0) return NULL;
    hw_cycle cycle = cycle_of(settings);
    if (!(cycle.low < cycle.high)) return "the thermostats need a deadband above 0";
    if (!(settings->outdoor > cycle.high)) {
        return "the thermostats would never start: the outdoor temperature must be above "
               "setpoint + deadband / 2";
    }
    if (!(settings->outdoor - settings->cooling < cycle.low)) {
        return "the thermostats would never stop: the outdoor temperature less the cooling must "
               "be below setpoint - deadband / 2";
    }
    if (!(settings->time_constant > 0)) return "the thermostats need a time constant above 0";
    if (!(settings->spread >= 0 && settings->spread < 1))
        return "the spread of the thermostats must be at least 0 and below 1";
    if (!(settings->power_kw * (1 - settings->spread) >= 0.001))
        return "the weakest thermostatic load must draw at least 0.001 kW";
    return settings->setback >= 0 ? NULL : "the setback of the thermostats must not be negative";
}

/* From (0, 1), so that no load starts on a threshold. */
static double unit_from(uint64_t bits) {
    return ((double)(uint32_t)bits + 0.5) * 0x1p-32;
}

hw_fleet_load hw_fleet_load_at(const hw_control_plan *plan, size_t index) {
    const hw_fleet_settings *settings = &plan->settings->fleet;
    philox2x64_ctr_t bits = hw_random_pair(plan->fleet.seed, STREAM_OF_LOADS, index);
    double strength = 1 + settings->spread * (2 * unit_from(bits.v[0]) - 1);
    double slowness = 1 + settings->spread * (2 * unit_from(bits.v[0] >> 32) - 1);
    return (hw_fleet_load){.watts = rint(1000 * settings->power_kw * strength),
                           .slowness = (float)slowness,
                           .phase = unit_from(bits.v[1]) * plan->fleet.cycle.period};
}

uint32_t hw_fleet_actuator_of(const hw_control_plan *plan, size_t index) {
    uint32_t low = 0;
    for (uint32_t high = plan->control.actuator_count; high - low > 1;) {
        uint32_t middle = low + (high - low) / 2;
        if (plan->fleet.first_load[middle] <= index) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Each bus rounds at an offset of its own, so that a tenth of many single loads is a tenth. */
uint32_t hw_fleet_share_at(const hw_control_plan *plan, size_t actuator, double share) {
    double loads = hw_fleet_count_at(plan, actuator);
    if (loads == 0 || share == 0) return 0;
    double offset =
        hw_random_uniform(plan->fleet.seed, STREAM_OF_BUSES, plan->control.actuated[actuator]);
    return (uint32_t)fmin(loads, share * loads + offset);
}

double hw_fleet_starting_watts(const hw_control_plan *plan, size_t actuator) {
    const uint32_t *loads = &plan->fleet.first_load[actuator];
    double watts = 0;
    for (uint32_t i = loads[0]; i < loads[1]; i++) {
        hw_fleet_load load = hw_fleet_load_at(plan, i);
        if (hw_fleet_starts_running(plan, &load)) watts += load.watts;
    }
    return watts;
}

double hw_control_fleet_mw(const hw_control *control, uint32_t bus) {
    const hw_control_plan *plan =
        (const void *)((const char *)control - offsetof(hw_control_plan, control));
    if (plan->settings->fleet.count == 0 || plan->actuator_of[bus] == HW_NOWHERE) return 0;
    return fmin(hw_fleet_starting_watts(plan, plan->actuator_of[bus]) / 1e6,
                plan->layout->grid->buses[bus].load_mw);
}

static double load_at(const hw_control_plan *plan, uint32_t actuator) {
    return fmax(0, plan->layout->grid->buses[plan->control.actuated[actuator]].load_mw);
}

static hw_status share_out(hw_model *model, const hw_control_plan *plan, uint32_t *first_load) {
    const hw_fleet_settings *settings = &plan->settings->fleet;
    const hw_cycle *cycle = &plan->fleet.cycle;
    double total_mw = 0;
    for (uint32_t i = 0; i < plan->control.actuator_count; i++) total_mw += load_at(plan, i);
    double duty = cycle->running_time / cycle->period;
    double mean_mw = settings->count * settings->power_kw / 1000 * duty;
    if (total_mw == 0 || !(mean_mw <= total_mw)) {
        return hw_model_fail(model, NULL,
                             "%u thermostats draw %s MW on average, but they are part of the "
                             "case's load, which is %s MW; use fewer or weaker ones",
                             settings->count, hw_number_rounded(mean_mw, 6).text,
                             hw_number_rounded(total_mw, 6).text);
    }
    double so_far_mw = 0;
    for (uint32_t i = 0; i < plan->control.actuator_count; i++) {
        so_far_mw += load_at(plan, i);
        first_load[i + 1] = (uint32_t)rint(settings->count * fmin(1, so_far_mw / total_mw));
    }
    return HW_OK;
}

hw_status hw_plan_fleet(hw_model *model, hw_id self, hw_control_plan *plan) {
    uint32_t *first_load =
        hw_model_alloc(model, plan->control.actuator_count + 1, sizeof *first_load);
    if (!first_load) return HW_NO_MEMORY;
    plan->fleet.first_load = first_load;
    if (plan->settings->fleet.count == 0) return HW_OK;
    plan->fleet.cycle = cycle_of(&plan->settings->fleet);
    char name[256];
    hw_model_name(model, self, name, sizeof name);
    plan->fleet.seed = hw_random_key(hw_model_seed(model), name);
    return share_out(model, plan, first_load);
}
