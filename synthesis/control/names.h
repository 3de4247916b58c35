/* A net's routes, and the names of its ports. */
#ifndef HW_SYNTHESIS_CONTROL_NAMES_H
#define HW_SYNTHESIS_CONTROL_NAMES_H

#include "synthesis/net.h"

static inline const char *hw_input_name(const hw_net *net, hw_net_port port) {
    return net->parts[port.part].inputs[port.port];
}

static inline const char *hw_output_name(const hw_net *net, hw_net_port port) {
    return net->parts[port.part].outputs[port.port];
}

static inline uint32_t hw_first_command_route(const hw_net *net) {
    return (uint32_t)(net->link_count + net->sensor_count);
}

static inline bool hw_route_is_command(const hw_net *net, size_t route) {
    return route >= hw_first_command_route(net);
}

static inline bool hw_route_is_sensor(const hw_net *net, size_t route) {
    return route >= net->link_count && !hw_route_is_command(net, route);
}

/* The plant's port on a route. A link has two. */
static inline const char *hw_route_name(const hw_net *net, size_t route, bool at_start) {
    if (hw_route_is_command(net, route))
        return hw_input_name(net, net->commands[route - hw_first_command_route(net)].input);
    if (route >= net->link_count) return hw_output_name(net, net->sensors[route - net->link_count]);
    return at_start ? hw_output_name(net, net->links[route].from)
                    : hw_input_name(net, net->links[route].to);
}

#endif
