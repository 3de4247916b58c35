/* A monitor at a generator: it asks for less load when the frequency would reach the generator's
 * protection before the governor meets the demand. */
#include "models/grid/control/parts.h"

typedef struct {
    uint64_t requests;
    uint32_t steps; /* below full service; whole steps lead back to exactly 1 */
    bool tripped;
} monitor_state;

static double service_of(const hw_control_plan *plan, const monitor_state *monitor) {
    double all = hw_service_steps(plan);
    return fmax(0, (all - monitor->steps) / all);
}

static double time_to_failure(const hw_reading *reading, double nominal_hz, double trip_hz) {
    if (reading->acceleration >= 0 || trip_hz == 0) return INFINITY;
    return (nominal_hz * (reading->speed + 1) - (nominal_hz - trip_hz)) / -reading->acceleration;
}

static double time_to_meet_demand(const hw_reading *reading) {
    if (reading->imbalance == 0) return 0;
    return reading->power_rate == 0 ? INFINITY : fabs(reading->imbalance / reading->power_rate);
}

/* A generator that is not heading for failure is safe, even if its governor is at rest. */
static uint32_t steps_after(const hw_context *context, const hw_reading *reading, uint32_t steps) {
    const hw_control_plan *plan = hw_parameters(context);
    const hw_machine_data *machine =
        &plan->layout->machines[plan->control.monitored[hw_index(context)]];
    double to_failure = time_to_failure(reading, plan->layout->nominal_hz, machine->trip_hz);
    double to_meet = time_to_meet_demand(reading);
    if (to_failure == INFINITY || to_failure > plan->settings->safety_factor * to_meet)
        return steps > 0 ? steps - 1 : 0;
    bool in_danger = to_failure <= plan->settings->caution * to_meet;
    return in_danger && steps < hw_service_steps(plan) ? steps + 1 : steps;
}

static void request(hw_context *context, monitor_state *monitor, uint32_t steps) {
    if (steps == monitor->steps) return;
    const hw_control_plan *plan = hw_parameters(context);
    monitor->steps = steps;
    hw_service_request packet = {++monitor->requests, (uint32_t)hw_index(context), steps};
    hw_id router = plan->first_router + plan->network.node_of[hw_monitor_bus(plan, packet.monitor)];
    hw_send_data(context, router, HW_ROUTER_PACKET, 0, 0, &packet, sizeof packet);
    hw_emit(context, HW_MONITOR_SERVICE, service_of(plan, monitor));
}

static void receive(hw_context *context, void *state, const hw_message *bag, size_t count) {
    monitor_state *monitor = state;
    uint32_t steps = monitor->steps;
    for (const hw_message *message = bag; message < bag + count; message++) {
        if (message->port == HW_MONITOR_TRIPPED) {
            monitor->tripped = true;
        } else if (message->size == sizeof(hw_reading)) {
            steps = steps_after(context, message->data, steps);
        } else {
            hw_fail(context, "this is no reading; only the grid may send to a monitor");
            return;
        }
    }
    request(context, monitor, monitor->tripped ? 0 : steps);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)variable;
    return service_of(hw_parameters(context), state);
}

static void finish(hw_context *context, const void *state) {
    hw_total(context, "service_requests", HW_SUM, (double)((const monitor_state *)state)->requests);
}

static size_t home(const void *parameters, size_t index, size_t ranks) {
    return hw_bus_home(parameters, hw_monitor_bus(parameters, index), ranks);
}

static const hw_port inputs[] = {
    [HW_MONITOR_READING] = {"reading", "a sample of its generator"},
    [HW_MONITOR_TRIPPED] = {"tripped", "its generator has tripped"},
    {NULL},
};

static const hw_port outputs[] = {
    [HW_MONITOR_SERVICE] = {"requested", "its new service fraction"},
    {NULL},
};

static const hw_variable variables[] = {
    {"service", "the fraction of the demand that it asks to be served"},
    {NULL},
};

const hw_type hw_monitor_type = {
    .version = HW_TYPE_VERSION,
    .name = "grid_monitor",
    .help = "watches a generator, and broadcasts requests for less or more load",
    .inputs = inputs,
    .outputs = outputs,
    .variables = variables,
    .parameters_size = sizeof(hw_control_plan),
    .state_size = sizeof(monitor_state),
    .read = read_variable,
    .finish = finish,
    .receive = receive,
    .home = home,
};
