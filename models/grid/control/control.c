/* Decides which parts the discrete side has, and adds them. */
#include "models/grid/control/fleet.h"
#include "models/grid/control/parts.h"

#include <stdlib.h>

/* So that a request's steps fit their field. */
#define MIN_SERVICE_STEP 1e-9

const char *hw_control_check(const hw_control_settings *settings) {
    if (!(settings->service_step >= MIN_SERVICE_STEP && settings->service_step <= 1))
        return "service_step must be from 1e-9 to 1";
    if (settings->caution > settings->safety_factor)
        return "caution must not be above safety_factor, or a monitor would ask for less load and "
               "for more at once";
    return hw_fleet_check(&settings->fleet);
}

typedef struct {
    double rating_mw;
    uint32_t generator;
} candidate;

static int compare_candidates(const void *first, const void *second) {
    const candidate *a = first;
    const candidate *b = second;
    if (a->rating_mw != b->rating_mw) return a->rating_mw > b->rating_mw ? -1 : 1;
    return (a->generator > b->generator) - (a->generator < b->generator);
}

static hw_status choose_monitors(hw_model *model, hw_control_plan *plan) {
    const hw_case *grid = plan->layout->grid;
    if (plan->settings->enabled == 0) return HW_OK;
    uint32_t *monitored = hw_model_alloc(model, grid->generator_count + 1, sizeof *monitored);
    if (!monitored) return HW_NO_MEMORY;
    candidate *candidates = calloc(grid->generator_count + 1, sizeof *candidates);
    if (!candidates) return hw_model_fail_memory(model);
    uint32_t count = 0;
    for (uint32_t i = 0; i < grid->generator_count; i++)
        if (grid->generators[i].in_service)
            candidates[count++] = (candidate){plan->layout->machines[i].rating_mw, i};
    qsort(candidates, count, sizeof *candidates, compare_candidates);
    if (count > plan->settings->monitors) count = plan->settings->monitors;
    for (uint32_t i = 0; i < count; i++) monitored[i] = candidates[i].generator;
    free(candidates);
    plan->control.monitored = monitored;
    plan->control.monitor_count = count;
    return HW_OK;
}

/* Sets the entry of each bus that has a load, or will get one, to 1. */
static void mark_loads(const hw_grid_layout *layout, uint32_t *marks) {
    for (uint32_t bus = 0; bus < layout->grid->bus_count; bus++)
        marks[bus] = layout->grid->buses[bus].load_mw > 0;
    for (size_t i = 0; i < layout->scenario.count; i++) {
        const hw_incident *incident = &layout->scenario.incidents[i];
        if (incident->kind == HW_ADD_LOAD || incident->kind == HW_SET_LOAD)
            marks[incident->target] = 1;
    }
}

static hw_status choose_actuators(hw_model *model, hw_control_plan *plan) {
    const hw_grid_layout *layout = plan->layout;
    uint32_t *actuated = hw_model_alloc(model, layout->grid->bus_count, sizeof *actuated);
    uint32_t *actuator_of = hw_model_alloc(model, layout->grid->bus_count, sizeof *actuator_of);
    if (!actuated || !actuator_of) return HW_NO_MEMORY;
    mark_loads(layout, actuator_of);
    for (uint32_t bus = 0; bus < layout->grid->bus_count; bus++) {
        bool has_one = actuator_of[bus] && layout->island_of[bus] != HW_NOWHERE;
        actuator_of[bus] = has_one ? plan->control.actuator_count++ : HW_NOWHERE;
        if (has_one) actuated[actuator_of[bus]] = bus;
    }
    plan->control.actuated = actuated;
    plan->actuator_of = actuator_of;
    if (plan->control.actuator_count == 0) plan->control.stage_count = 0;
    return HW_OK;
}

static hw_id add_array(hw_model *model, const hw_control_plan *plan, hw_type type, const char *name,
                       uint32_t count) {
    if (count == 0) return HW_NO_ID;
    hw_type *lasting = hw_model_alloc(model, 1, sizeof *lasting);
    if (!lasting) return HW_NO_ID;
    *lasting = type;
    return hw_model_add(model, lasting, name, count, plan);
}

static hw_status add_parts(hw_model *model, hw_id self, hw_control_plan *plan) {
    hw_control *control = &plan->control;
    uint32_t monitors = control->monitor_count;
    uint32_t routers = monitors ? plan->network.node_count : 0;
    uint32_t relays = control->stage_count ? control->actuator_count : 0;
    control->first_monitor = add_array(model, plan, hw_monitor_type, "monitor", monitors);
    plan->first_router = add_array(model, plan, hw_router_type(plan), "router", routers);
    control->first_actuator =
        add_array(model, plan, hw_actuator_type(plan), "actuator", control->actuator_count);
    control->first_relay = add_array(model, plan, hw_relay_type(plan), "relay", relays);
    plan->first_thermostat =
        add_array(model, plan, hw_thermostat_type, "thermostat", plan->settings->fleet.count);
    for (uint32_t i = 0; i < monitors; i++)
        hw_model_couple(model, control->first_monitor + i, HW_MONITOR_SERVICE, self,
                        HW_GRID_SERVICE_REQUESTED, 0);
    for (uint32_t i = 0; i < relays; i++)
        hw_model_couple(model, control->first_relay + i, HW_RELAY_OPERATED, self,
                        HW_GRID_RELAY_OPERATED, 0);
    return hw_model_status(model);
}

const hw_control *hw_control_add(hw_model *model, hw_id self, const hw_grid_layout *layout,
                                 const hw_control_settings *settings) {
    hw_control_plan *plan = hw_model_alloc(model, 1, sizeof *plan);
    if (!plan) return NULL;
    plan->layout = layout;
    plan->settings = settings;
    plan->control = (hw_control){.monitor_step_hz = settings->monitor_step_hz,
                                 .first_monitor = HW_NO_ID,
                                 .first_actuator = HW_NO_ID,
                                 .first_relay = HW_NO_ID};
    if (hw_plan_stages(model, plan) || choose_monitors(model, plan)) return NULL;
    if (plan->control.monitor_count == 0 && plan->stage_count == 0 && settings->fleet.count == 0)
        return &plan->control;
    if (choose_actuators(model, plan) || hw_plan_network(model, plan) ||
        hw_plan_fleet(model, self, plan) || hw_plan_placement(model, plan) ||
        add_parts(model, self, plan))
        return NULL;
    return &plan->control;
}
