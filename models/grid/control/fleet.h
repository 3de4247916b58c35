/* The thermostatic loads of a grid. No table holds them: each is a function of its index. */
#ifndef HW_MODELS_GRID_CONTROL_FLEET_H
#define HW_MODELS_GRID_CONTROL_FLEET_H

#include "models/grid/control/plan.h"

typedef struct {
    double watts;   /* a whole number, so that sums of them are exact */
    float slowness; /* its time constant, as a multiple of the fleet's */
    double phase;   /* at time 0: the time constants since it last started */
} hw_fleet_load;

/* NULL, or why such loads cannot work. */
const char *hw_fleet_check(const hw_fleet_settings *settings);

hw_fleet_load hw_fleet_load_at(const hw_control_plan *plan, size_t index);

static inline bool hw_fleet_starts_running(const hw_control_plan *plan, const hw_fleet_load *load) {
    return load->phase < plan->fleet.cycle.running_time;
}

/* The index of the actuator at a load's bus. */
uint32_t hw_fleet_actuator_of(const hw_control_plan *plan, size_t index);

static inline uint32_t hw_fleet_count_at(const hw_control_plan *plan, size_t actuator) {
    return plan->fleet.first_load[actuator + 1] - plan->fleet.first_load[actuator];
}

/* How many of an actuator's loads make up a share of them. */
uint32_t hw_fleet_share_at(const hw_control_plan *plan, size_t actuator, double share);

double hw_fleet_starting_watts(const hw_control_plan *plan, size_t actuator);

#endif
