/* An air conditioner and its room. There may be millions, so the state holds only what the flow
 * needs, and the rest is worked out from the index when the load switches. */
#include "models/grid/control/fleet.h"
#include "models/grid/control/parts.h"
#include "text/number.h"

typedef struct {
    float slowness;
    uint16_t running;
    uint16_t command; /* an hw_load_command */
} thermostat_mode;

enum { TEMPERATURE, RUNNING };

/* The guard is sign x (temperature - level). */
typedef struct {
    double sign;
    double level;
} threshold;

static threshold next_threshold(const hw_control_plan *plan, const thermostat_mode *mode) {
    double rise = mode->command == HW_LOAD_SET_BACK ? plan->settings->fleet.setback : 0;
    if (mode->running) return (threshold){-1, plan->fleet.cycle.low + rise};
    return (threshold){1, plan->fleet.cycle.high + rise};
}

static double guard_at(const hw_control_plan *plan, const thermostat_mode *mode,
                       double temperature) {
    if (mode->command == HW_LOAD_DISCONNECTED) return HW_GUARD_OFF;
    threshold next = next_threshold(plan, mode);
    return next.sign * (temperature - next.level);
}

static void derivatives(const hw_point *point, double *dx) {
    const hw_fleet_settings *fleet = &((const hw_control_plan *)point->parameters)->settings->fleet;
    const thermostat_mode *mode = point->mode;
    dx[TEMPERATURE] = (fleet->outdoor - point->x[TEMPERATURE] - mode->running * fleet->cooling) /
                      (fleet->time_constant * mode->slowness);
}

static void guards(const hw_point *point, double *g) {
    g[0] = guard_at(point->parameters, point->mode, point->x[TEMPERATURE]);
}

static void guard_bounds(const hw_span *span, hw_enclosure *g) {
    threshold next = next_threshold(span->parameters, span->mode);
    g[0] = hw_enclosure_affine(span->x[TEMPERATURE], next.sign, -next.sign * next.level);
}

static double starting_temperature(const hw_control_plan *plan, const hw_fleet_load *load) {
    const hw_fleet_settings *fleet = &plan->settings->fleet;
    const hw_cycle *cycle = &plan->fleet.cycle;
    double coldest = fleet->outdoor - fleet->cooling;
    if (hw_fleet_starts_running(plan, load))
        return coldest + (cycle->high - coldest) * exp(-load->phase);
    return fleet->outdoor - (fleet->outdoor - cycle->low) * exp(cycle->running_time - load->phase);
}

static void init(hw_context *context, void *state) {
    const hw_control_plan *plan = hw_parameters(context);
    hw_fleet_load load = hw_fleet_load_at(plan, hw_index(context));
    *(thermostat_mode *)state =
        (thermostat_mode){load.slowness, hw_fleet_starts_running(plan, &load), HW_LOAD_FREE};
    hw_continuous(context)[TEMPERATURE] = starting_temperature(plan, &load);
}

static void set_running(hw_context *context, thermostat_mode *mode, bool running) {
    if (running == mode->running) return;
    const hw_control_plan *plan = hw_parameters(context);
    size_t self = hw_index(context);
    double watts = hw_fleet_load_at(plan, self).watts;
    mode->running = running;
    hw_send(context, plan->control.first_actuator + hw_fleet_actuator_of(plan, self),
            HW_ACTUATOR_POWER, 0, running ? watts : -watts);
}

static void internal(hw_context *context, void *state) {
    thermostat_mode *mode = state;
    set_running(context, mode, !mode->running);
}

/* A load that finds itself past its new threshold switches here, which saves the solver the restart
 * that leaving it to the guard would cost. */
static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    thermostat_mode *mode = state;
    double command = bag[count - 1].value;
    if (!hw_is_whole_up_to(command, HW_LOAD_DISCONNECTED)) {
        hw_fail(context, "%s is no command; only its actuator may send to a thermostat",
                hw_number_text(command).text);
        return;
    }
    mode->command = (uint16_t)command;
    if (mode->command == HW_LOAD_DISCONNECTED) {
        set_running(context, mode, false);
    } else if (guard_at(hw_parameters(context), mode, hw_continuous(context)[TEMPERATURE]) >= 0) {
        set_running(context, mode, !mode->running);
    }
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    if (variable == RUNNING) return ((const thermostat_mode *)state)->running;
    return hw_continuous(context)[TEMPERATURE];
}

static size_t home(const void *parameters, size_t index, size_t ranks) {
    const hw_control_plan *plan = parameters;
    return hw_bus_home(plan, plan->control.actuated[hw_fleet_actuator_of(plan, index)], ranks);
}

static const hw_port inputs[] = {
    [HW_THERMOSTAT_COMMAND] = {"command", "0 to run freely, 1 to be set back, 2 to disconnect"},
    {NULL},
};

static const hw_variable variables[] = {
    [TEMPERATURE] = {"temperature", "of its room, in degrees Celsius"},
    [RUNNING] = {"running", "1 while it cools"},
    {NULL},
};

static const char *const guard_names[] = {"threshold"};

const hw_type hw_thermostat_type = {
    .version = HW_TYPE_VERSION,
    .name = "grid_thermostat",
    .help = "an air conditioner that keeps its room within a band",
    .inputs = inputs,
    .variables = variables,
    .parameters_size = sizeof(hw_control_plan),
    .state_size = sizeof(thermostat_mode),
    .init = init,
    .read = read_variable,
    .internal = internal,
    .external = external,
    .continuous_count = 1,
    .guard_count = 1,
    .guard_names = guard_names,
    .derivatives = derivatives,
    .guards = guards,
    .guard_bounds = guard_bounds,
    .home = home,
    .cost = 1,
};
