/* The component types of the discrete side, and what they tell each other. */
#ifndef HW_MODELS_GRID_CONTROL_PARTS_H
#define HW_MODELS_GRID_CONTROL_PARTS_H

#include "models/grid/control/plan.h"
#include "models/grid/messages.h"

#include <hywarp/context.h>

/* The only output of a monitor, and of a relay. */
enum { HW_MONITOR_SERVICE };
enum { HW_RELAY_OPERATED };

enum { HW_ROUTER_PACKET };

enum {
    HW_ACTUATOR_REQUEST = HW_ACTUATOR_MONITORS + 1,
    HW_ACTUATOR_SHED,  /* the share that the relay has shed so far */
    HW_ACTUATOR_POWER, /* a thermostat's change, in whole watts */
};

enum { HW_THERMOSTAT_COMMAND };
typedef enum { HW_LOAD_FREE, HW_LOAD_SET_BACK, HW_LOAD_DISCONNECTED } hw_load_command;

/* The data of HW_ROUTER_PACKET and HW_ACTUATOR_REQUEST. */
typedef struct {
    uint64_t sequence; /* from 1 */
    uint32_t monitor;
    uint32_t steps; /* of `service_step` below full service */
} hw_service_request;

/* A request of this many steps, or more, is for no service. */
static inline double hw_service_steps(const hw_control_plan *plan) {
    return 1 / plan->settings->service_step;
}

/* The message's request, or NULL after failing the component. */
const hw_service_request *hw_service_request_in(hw_context *context, const hw_message *message);

/* Whether a message's value is one of 0, 1 ... `most`. */
static inline bool hw_is_whole_up_to(double value, double most) {
    return value >= 0 && value <= most && value == floor(value);
}

/* The first multiple of `tick` that is not before `time`; `time` itself if the tick is 0. */
double hw_next_tick(double tick, double time);

extern const hw_type hw_monitor_type;
extern const hw_type hw_thermostat_type;

/* These have states whose size depends on the plan. */
hw_type hw_router_type(const hw_control_plan *plan);
hw_type hw_actuator_type(const hw_control_plan *plan);
hw_type hw_relay_type(const hw_control_plan *plan);

#endif
