/* The discrete side of a grid: monitors, routers, actuators, relays and thermostatic loads. */
#ifndef HW_MODELS_GRID_CONTROL_CONTROL_H
#define HW_MODELS_GRID_CONTROL_CONTROL_H

#include "models/grid/layout.h"

typedef struct {
    uint32_t count;
    double power_kw; /* while it runs */
    double outdoor;  /* temperatures, in degrees Celsius */
    double setpoint;
    double deadband;      /* from the lower threshold to the upper */
    double cooling;       /* how far below `outdoor` it would settle if it never stopped */
    double time_constant; /* seconds */
    double spread;        /* power and time constant vary by this share either way */
    double setback;       /* how far the control raises the setpoint */
} hw_fleet_settings;

typedef struct {
    double tick;    /* 0 for at once */
    double enabled; /* whether there are monitors and routers; 0 or 1 */
    uint32_t monitors;
    double monitor_step_hz;
    double caution;       /* a monitor asks for less if t_f <= caution t_s */
    double safety_factor; /* and for more if t_f > safety_factor t_s */
    double service_step;
    double sheddable; /* the share of the ordinary load that follows the control */
    double packet_bytes;
    double link_bps;
    double link_delay;
    const hw_value *relays; /* the stages, as written; NULL for none */
    hw_fleet_settings fleet;
} hw_control_settings;

/* What the islands need to know of it. The ids of an array are consecutive. */
typedef struct {
    uint32_t monitor_count;
    const uint32_t *monitored; /* the position of each one's generator */
    hw_id first_monitor;
    double monitor_step_hz;
    uint32_t actuator_count;
    const uint32_t *actuated; /* the position of each one's bus */
    hw_id first_actuator;
    uint32_t stage_count;   /* if above 0, there is a relay beside each actuator */
    const double *stage_hz; /* falling, and below nominal */
    hw_id first_relay;
    double cost_per_bus; /* of an island, in thermostats; 0 if there are no parts */
} hw_control;

/* NULL, or why these settings do not go together. */
const char *hw_control_check(const hw_control_settings *settings);

/* Adds the parts that the settings ask for to the composite `self`, which may be none. Both
 * arguments must last as long as the model, which owns the result. NULL fails the model. */
const hw_control *hw_control_add(hw_model *model, hw_id self, const hw_grid_layout *layout,
                                 const hw_control_settings *settings);

/* What the thermostats at a bus of the case draw at the start, as far as its load covers that. */
double hw_control_fleet_mw(const hw_control *control, uint32_t bus);

#endif
