/* A router at a bus, with the queues of the links that leave it. Requests spread by flooding.
 *
 * A link carries one packet at a time and drops none, so a packet's arrival is known when it joins
 * the queue, and the time at which the link falls idle is all there is to keep.
 */
#include "models/grid/control/parts.h"

/* Few buses have more links, and the others should not pay for those that do. */
enum { LINKS_IN_STATE = 8 };

typedef struct {
    uint64_t packets_sent;
    double longest_wait;
    double idle_from[LINKS_IN_STATE];
    hw_ref hub_idle_from; /* instead, if there are more links */
    uint64_t newest[];    /* the sequence number, by monitor */
} router_state;

const hw_service_request *hw_service_request_in(hw_context *context, const hw_message *message) {
    const hw_control_plan *plan = hw_parameters(context);
    const hw_service_request *request = message->data;
    if (message->size == sizeof *request && request->monitor < plan->control.monitor_count)
        return request;
    hw_fail(context, "this is no request of a monitor; only the grid's parts may send here");
    return NULL;
}

static uint32_t link_count(const hw_network *network, size_t node) {
    return network->first_link[node + 1] - network->first_link[node];
}

static void init(hw_context *context, void *state) {
    const hw_control_plan *plan = hw_parameters(context);
    uint32_t links = link_count(&plan->network, hw_index(context));
    if (links > LINKS_IN_STATE)
        ((router_state *)state)->hub_idle_from = hw_alloc(context, links * sizeof(double));
}

static void forward(hw_context *context, router_state *router, const hw_message *packet) {
    const hw_control_plan *plan = hw_parameters(context);
    const hw_control_settings *settings = plan->settings;
    size_t node = hw_index(context);
    uint32_t links = link_count(&plan->network, node);
    const uint32_t *far_node = &plan->network.far_node[plan->network.first_link[node]];
    double *idle_from =
        links > LINKS_IN_STATE ? hw_at(context, router->hub_idle_from) : router->idle_from;
    if (!idle_from) return;
    double now = hw_now(context);
    double traverse_time = 8 * settings->packet_bytes / settings->link_bps + settings->link_delay;
    for (uint32_t link = 0; link < links; link++) {
        hw_id target = plan->first_router + far_node[link];
        if (target == packet->sender) continue;
        double start = idle_from[link] > now ? idle_from[link] : now;
        if (start - now > router->longest_wait) router->longest_wait = start - now;
        idle_from[link] = start + traverse_time;
        router->packets_sent++;
        hw_send_at(context, target, HW_ROUTER_PACKET, idle_from[link], 0, packet->data,
                   packet->size);
    }
}

static void hand_over(hw_context *context, const hw_service_request *request) {
    const hw_control_plan *plan = hw_parameters(context);
    uint32_t actuator = plan->actuator_of[plan->network.bus_of[hw_index(context)]];
    if (actuator == HW_NOWHERE) return;
    hw_send_data(context, plan->control.first_actuator + actuator, HW_ACTUATOR_REQUEST, 0, 0,
                 request, sizeof *request);
}

static void receive(hw_context *context, void *state, const hw_message *bag, size_t count) {
    router_state *router = state;
    for (size_t i = 0; i < count; i++) {
        const hw_service_request *request = hw_service_request_in(context, &bag[i]);
        if (!request) return;
        if (request->sequence <= router->newest[request->monitor]) continue;
        router->newest[request->monitor] = request->sequence;
        forward(context, router, &bag[i]);
        hand_over(context, request);
    }
}

static void finish(hw_context *context, const void *state) {
    const router_state *router = state;
    hw_total(context, "packets_sent", HW_SUM, (double)router->packets_sent);
    hw_total(context, "queue_wait_max", HW_MAX, router->longest_wait);
}

static size_t home(const void *parameters, size_t index, size_t ranks) {
    const hw_control_plan *plan = parameters;
    return hw_bus_home(plan, plan->network.bus_of[index], ranks);
}

static const hw_port inputs[] = {
    [HW_ROUTER_PACKET] = {"packet", "a request from a monitor or a neighbour"},
    {NULL},
};

hw_type hw_router_type(const hw_control_plan *plan) {
    return (hw_type){
        .version = HW_TYPE_VERSION,
        .name = "grid_router",
        .help = "floods the monitors' requests over queued links along the branches",
        .inputs = inputs,
        .parameters_size = sizeof *plan,
        .state_size = sizeof(router_state) + plan->control.monitor_count * sizeof(uint64_t),
        .init = init,
        .finish = finish,
        .receive = receive,
        .home = home,
    };
}
