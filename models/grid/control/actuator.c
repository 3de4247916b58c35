/* An actuator at a load bus: it turns the monitors' requests and its relay's shedding into the
 * fraction of the demand that is served, commands its thermostats, and reports to its island. */
#include "models/grid/control/fleet.h"
#include "models/grid/control/parts.h"
#include "text/number.h"

#define WATTS_PER_MW 1e6
#define JOULES_PER_MWH 3.6e9

typedef struct {
    uint32_t steps : 31; /* of its last request */
    uint32_t joined : 1;
} known_monitor;

/* The first `set_back` of its loads are set back, unless they are among the last `disconnected`. */
typedef struct {
    uint32_t set_back;
    uint32_t disconnected;
} load_commands;

typedef struct {
    double served;
    double served_min;
    double shed;
    double watts;
    double starting_watts;
    double joules; /* until `joules_at` */
    double joules_at;
    uint64_t switchings;
    load_commands commands;
    bool dark;
    known_monitor monitors[];
} actuator_state;

enum { SERVED, THERMOSTAT_MW, BUS };

static uint32_t bus_of(const hw_context *context) {
    return ((const hw_control_plan *)hw_parameters(context))->control.actuated[hw_index(context)];
}

static void init(hw_context *context, void *state) {
    const hw_control_plan *plan = hw_parameters(context);
    const uint32_t *island_of = plan->layout->island_of;
    actuator_state *actuator = state;
    actuator->served = actuator->served_min = 1;
    uint32_t island = island_of[bus_of(context)];
    for (uint32_t i = 0; i < plan->control.monitor_count; i++)
        actuator->monitors[i].joined = island_of[hw_monitor_bus(plan, i)] == island;
    actuator->starting_watts = actuator->watts = hw_fleet_starting_watts(plan, hw_index(context));
}

/* 1 less the mean request of the monitors that are joined to it. */
static double requested_cut(const hw_control_plan *plan, const actuator_state *actuator) {
    double all = hw_service_steps(plan);
    double steps = 0;
    uint32_t joined = 0;
    for (uint32_t i = 0; i < plan->control.monitor_count; i++) {
        known_monitor monitor = actuator->monitors[i];
        if (!monitor.joined) continue;
        steps += monitor.steps < all ? monitor.steps : all;
        joined++;
    }
    return joined ? fmin(1, steps / (all * joined)) : 0;
}

static hw_load_command command_for(load_commands commands, uint32_t load, uint32_t count) {
    if (load >= count - commands.disconnected) return HW_LOAD_DISCONNECTED;
    return load < commands.set_back ? HW_LOAD_SET_BACK : HW_LOAD_FREE;
}

/* Tells the loads between two positions, in either order, if their command changes. */
static void tell_loads(hw_context *context, load_commands before, load_commands after, uint32_t one,
                       uint32_t other) {
    const hw_control_plan *plan = hw_parameters(context);
    uint32_t count = hw_fleet_count_at(plan, hw_index(context));
    hw_id first = plan->first_thermostat + plan->fleet.first_load[hw_index(context)];
    uint32_t end = one < other ? other : one;
    for (uint32_t load = one < other ? one : other; load < end; load++) {
        hw_load_command command = command_for(after, load, count);
        if (command != command_for(before, load, count))
            hw_send(context, first + load, HW_THERMOSTAT_COMMAND, 0, command);
    }
}

/* One boundary moves and then the other, so that no load is told twice. */
static void command_loads(hw_context *context, actuator_state *actuator, double cut) {
    const hw_control_plan *plan = hw_parameters(context);
    size_t self = hw_index(context);
    uint32_t count = hw_fleet_count_at(plan, self);
    load_commands before = actuator->commands;
    load_commands after = {hw_fleet_share_at(plan, self, cut),
                           hw_fleet_share_at(plan, self, actuator->dark ? 1 : actuator->shed)};
    load_commands between = {before.set_back, after.disconnected};
    tell_loads(context, before, between, count - before.disconnected, count - after.disconnected);
    tell_loads(context, between, after, before.set_back, after.set_back);
    actuator->commands = after;
}

static void follow_orders(hw_context *context, actuator_state *actuator) {
    const hw_control_plan *plan = hw_parameters(context);
    double cut = requested_cut(plan, actuator);
    actuator->served =
        actuator->dark ? 0 : (1 - plan->settings->sheddable * cut) * (1 - actuator->shed);
    actuator->served_min = fmin(actuator->served_min, actuator->served);
    command_loads(context, actuator, cut);
}

static double joules_so_far(const hw_context *context, const actuator_state *actuator) {
    return actuator->joules + actuator->watts * (hw_now(context) - actuator->joules_at);
}

static void note_switching(hw_context *context, actuator_state *actuator, double watts) {
    if (!isfinite(watts)) {
        hw_fail(context, "%s is no change of power; only thermostats may send here",
                hw_number_text(watts).text);
        return;
    }
    actuator->joules = joules_so_far(context, actuator);
    actuator->joules_at = hw_now(context);
    actuator->watts += watts;
    actuator->switchings++;
}

static void note_joined(hw_context *context, actuator_state *actuator, const hw_message *message) {
    const hw_control_plan *plan = hw_parameters(context);
    const unsigned char *joined = message->data;
    if (message->size != plan->control.monitor_count) {
        hw_fail(context, "this is no list of monitors; only the grid may send here");
        return;
    }
    for (uint32_t i = 0; i < message->size; i++) actuator->monitors[i].joined = joined[i] != 0;
}

static void note_order(hw_context *context, actuator_state *actuator, const hw_message *message) {
    if (message->port == HW_ACTUATOR_REQUEST) {
        const hw_service_request *request = hw_service_request_in(context, message);
        if (request) actuator->monitors[request->monitor].steps = request->steps & INT32_MAX;
    } else if (message->port == HW_ACTUATOR_MONITORS) {
        note_joined(context, actuator, message);
    } else if (message->port == HW_ACTUATOR_DARK) {
        actuator->dark = true;
    } else if (message->value >= 0 && message->value <= 1) {
        actuator->shed = message->value;
    } else {
        hw_fail(context, "%s is no share of the load; only a relay may send here",
                hw_number_text(message->value).text);
    }
}

/* The case's load includes what the thermostats drew at the start, and the island scales all of it
 * by the served fraction. */
static void report(hw_context *context, const actuator_state *actuator) {
    const hw_control_plan *plan = hw_parameters(context);
    double extra_watts = actuator->watts - actuator->served * actuator->starting_watts;
    hw_load_report load = {extra_watts / WATTS_PER_MW, bus_of(context)};
    hw_send_at(context, plan->layout->first_island + plan->layout->island_of[load.bus],
               HW_ISLAND_LOAD, hw_next_tick(plan->settings->tick, hw_now(context)),
               actuator->served, &load, sizeof load);
}

static void receive(hw_context *context, void *state, const hw_message *bag, size_t count) {
    actuator_state *actuator = state;
    double served = actuator->served;
    double watts = actuator->watts;
    bool has_orders = false;
    for (const hw_message *message = bag; message < bag + count; message++) {
        if (message->port == HW_ACTUATOR_POWER) {
            note_switching(context, actuator, message->value);
        } else {
            note_order(context, actuator, message);
            has_orders = true;
        }
    }
    if (has_orders) follow_orders(context, actuator);
    if (!actuator->dark && (actuator->served != served || actuator->watts != watts))
        report(context, actuator);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    const hw_control_plan *plan = hw_parameters(context);
    const actuator_state *actuator = state;
    if (variable == BUS) return (double)plan->layout->grid->buses[bus_of(context)].number;
    return variable == SERVED ? actuator->served : actuator->watts / WATTS_PER_MW;
}

static void finish(hw_context *context, const void *state) {
    const hw_control_plan *plan = hw_parameters(context);
    const actuator_state *actuator = state;
    hw_total(context, "served_min", HW_MIN, actuator->served_min);
    if (hw_fleet_count_at(plan, hw_index(context)) == 0) return;
    hw_total(context, "thermostat_switchings", HW_SUM, (double)actuator->switchings);
    hw_total(context, "thermostat_energy_mwh", HW_SUM,
             joules_so_far(context, actuator) / JOULES_PER_MWH);
}

static size_t home(const void *parameters, size_t index, size_t ranks) {
    const hw_control_plan *plan = parameters;
    return hw_bus_home(plan, plan->control.actuated[index], ranks);
}

static const hw_port inputs[] = {
    [HW_ACTUATOR_DARK] = {"dark", "its bus has gone dark"},
    [HW_ACTUATOR_MONITORS] = {"monitors", "which monitors are still joined to its bus"},
    [HW_ACTUATOR_REQUEST] = {"request", "a monitor's request, from its router"},
    [HW_ACTUATOR_SHED] = {"shed", "the share that its relay has shed"},
    [HW_ACTUATOR_POWER] = {"power", "a thermostat's change of power, in watts"},
    {NULL},
};

static const hw_variable variables[] = {
    [SERVED] = {"served", "the fraction of its bus's ordinary demand that is served"},
    [THERMOSTAT_MW] = {"thermostat_mw", "what its thermostats draw"},
    [BUS] = {"bus", "the number of its bus"},
    {NULL},
};

hw_type hw_actuator_type(const hw_control_plan *plan) {
    return (hw_type){
        .version = HW_TYPE_VERSION,
        .name = "grid_actuator",
        .help = "sheds and restores the load of a bus",
        .inputs = inputs,
        .variables = variables,
        .parameters_size = sizeof *plan,
        .state_size = sizeof(actuator_state) + plan->control.monitor_count * sizeof(known_monitor),
        .init = init,
        .read = read_variable,
        .finish = finish,
        .receive = receive,
        .home = home,
    };
}
