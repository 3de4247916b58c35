/* What is fixed about the discrete side of one grid. It is the parameter struct of all its parts.
 */
#ifndef HW_MODELS_GRID_CONTROL_PLAN_H
#define HW_MODELS_GRID_CONTROL_PLAN_H

#include "models/grid/control/control.h"

/* The live buses as a graph. Its nodes are in the case's order, and are the routers' indices. */
typedef struct {
    uint32_t node_count;
    const uint32_t *bus_of;     /* by node */
    const uint32_t *node_of;    /* by bus; HW_NOWHERE for one that is not live */
    const uint32_t *first_link; /* by node, and one more */
    const uint32_t *far_node;   /* by link; rising for each node */
} hw_network;

typedef struct {
    double below_hz;
    double delay;
    double shed;
    uint32_t depth; /* the least HW_RELAY_DEPTH at which its timer runs */
} hw_relay_stage;

/* Of an air conditioner that is not set back. Times are in time constants. */
typedef struct {
    double low; /* temperatures */
    double high;
    double running_time;
    double period;
} hw_cycle;

typedef struct {
    hw_cycle cycle;
    uint64_t seed;
    const uint32_t *first_load; /* by actuator, and one more */
} hw_fleet;

typedef struct {
    const hw_grid_layout *layout;
    const hw_control_settings *settings;
    hw_control control;
    hw_network network;
    const uint32_t *actuator_of; /* by bus, or HW_NOWHERE */
    const hw_relay_stage *stages;
    uint32_t stage_count; /* stages of one frequency count once in `control`, and each here */
    hw_fleet fleet;
    const double *place; /* by bus, from 0 to 1: where it lies along the ranks */
    double island_share; /* of the work, roughly */
    hw_id first_router;
    hw_id first_thermostat;
} hw_control_plan;

/* Each fills in its part. The fleet needs the actuators, and the placement needs all the rest. */
hw_status hw_plan_stages(hw_model *model, hw_control_plan *plan);
hw_status hw_plan_network(hw_model *model, hw_control_plan *plan);
hw_status hw_plan_fleet(hw_model *model, hw_id self, hw_control_plan *plan);
hw_status hw_plan_placement(hw_model *model, hw_control_plan *plan);

/* The rank of all parts at a bus. */
size_t hw_bus_home(const hw_control_plan *plan, uint32_t bus, size_t ranks);

static inline uint32_t hw_monitor_bus(const hw_control_plan *plan, size_t monitor) {
    return plan->layout->grid->generators[plan->control.monitored[monitor]].bus;
}

#endif
