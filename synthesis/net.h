/* A plant as finite parts with time windows: what abstraction gives, and composition takes.
 *
 * Each part has one clock, which a transition restarts unless it says otherwise. All that is due at
 * one instant happens in the steps of Parallel DEVS; windows that only overlap allow either order.
 * Everything lies in the arena of whoever made the net.
 */
#ifndef HW_SYNTHESIS_NET_H
#define HW_SYNTHESIS_NET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Of a clock. Both ends belong to it; `latest` may be infinity. */
typedef struct {
    double earliest;
    double latest;
} hw_window;

typedef struct {
    uint32_t port; /* among the part's inputs or outputs */
    double value;
} hw_net_message;

typedef struct {
    bool is_external;
    hw_net_message input; /* of an external one; an input that none takes is ignored */
    hw_window window;     /* in which it can happen. If several can, any may */
    bool keeps_clock;
    uint32_t next;
    const hw_net_message *outputs;
    size_t output_count;
} hw_net_transition;

/* What objectives can say of a state: {"tank", "overflow"}, or {"valve.open", "1"}. */
typedef struct {
    const char *subject;
    const char *value;
} hw_net_fact;

typedef struct {
    const char *name; /* for people, such as "filling, above high" */
    const hw_net_fact *facts;
    size_t fact_count;
    double deadline; /* an internal transition comes by then; infinity if it may stay for ever */
    const hw_net_transition *transitions;
    size_t transition_count;
    bool is_drawn; /* an internal transition surely comes, but never while the clock is 0 */
} hw_net_state;

/* A component, or several that signals join. */
typedef struct {
    const char *name;
    const char *const *inputs; /* in full, such as "pump.power" */
    size_t input_count;
    const char *const *outputs;
    size_t output_count;
    const hw_net_state *states; /* the first is the initial one */
    size_t state_count;
    size_t samples; /* simulations behind its windows; 0 if it was finite, and is exact */
    bool is_relay;  /* it stands for a port of a coupled model */
} hw_net_part;

typedef struct {
    uint32_t part;
    uint32_t port;
} hw_net_port;

typedef struct {
    hw_net_port from;
    hw_net_port to;
    double delay;
} hw_net_link;

/* An input that the controller may send, with one value. */
typedef struct {
    hw_net_port input;
    double value;
} hw_net_command;

typedef struct {
    const hw_net_part *parts;
    size_t part_count;
    const hw_net_link *links;
    size_t link_count;
    const hw_net_command *commands;
    size_t command_count;
    const hw_net_port *sensors; /* the outputs that the controller hears, with their values */
    size_t sensor_count;
    bool doubts_ties; /* times that are equal on paper may differ by rounding, in either order */
} hw_net;

#endif
