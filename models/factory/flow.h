/* How parts pass between stations.
 *
 * A station sends a part only when the receiver has promised room for it, so a part is always in
 * exactly one place and a full station blocks those before it. The promises travel back against
 * the couplings. A receiver with one sender promises each place as soon as it is free. One with
 * several lends a place to the sender that has waited longest, and one without a limit promises
 * everything at the start. Nothing is central.
 *
 * A station's first input is HW_ROOM_INPUT. It hands its whole bag to its inlets and outlets, does
 * its work, and ends every transition, and `init`, with hw_outlet_settle and hw_inlet_settle.
 */
#ifndef HW_MODELS_FACTORY_FLOW_H
#define HW_MODELS_FACTORY_FLOW_H

#include <hywarp/context.h>
#include <hywarp/type.h>

#define HW_PARTS "parts" /* the `carries` of the ports for them */
#define HW_UNLIMITED UINT32_MAX

enum { HW_ROOM_PORT };
#define HW_ROOM_INPUT                                                                              \
    [HW_ROOM_PORT] = {"room", "the answers of the stations after it; it needs no coupling", false, \
                      "room"}

/* A number that changes in steps, and its integral over time. Starts as zeros. */
typedef struct {
    double value;
    double area; /* until `since` */
    double since;
} hw_level;

/* The link that a lot came by, if its sender seeks the shortest queue and must hear of its leaving.
 */
typedef struct {
    bool is_wanted;
    hw_id sender;
    uint32_t output;
    uint32_t link;
} hw_way_back;

typedef struct {
    uint64_t number; /* from 1, at its source */
    hw_id source;
    uint32_t steps; /* operations that it has had */
    double kind;
    double created;
    double arrived; /* at the station that holds it; hw_inlet_take sets it */
    double due;
    double work; /* its own measure, for times and rules */
    double priority;
    hw_way_back way_back;
} hw_part;

/* What moves as one, and takes one place: a part, or a batch of them, which goes by its first. It
 * lies on the station's heap. */
typedef struct {
    hw_ref parts; /* HW_NULL_REF for none */
    uint32_t count;
} hw_lot;

static inline hw_part *hw_lot_parts(hw_context *context, hw_lot lot) {
    return hw_at(context, lot.parts);
}

/* `parts` must not be on the heap. Without memory the run ends, and the lot is none. */
hw_lot hw_lot_new(hw_context *context, const hw_part *parts, uint32_t count);

/* Adds an operation to the `steps` of its parts. */
void hw_lot_count_step(hw_context *context, hw_lot lot);
/* Tells the senders that want to know. hw_traffic_out does so too. */
void hw_lot_note_departure(hw_context *context, hw_lot lot);

/* The receiving end of one input. Starts as zeros. */
typedef struct {
    hw_ref senders;
    hw_ref waiting;
    uint32_t sender_count;
    uint32_t first_waiting;
    uint32_t waiting_count;
    uint32_t promised;      /* places that are promised or lent, and still empty */
    uint32_t newly_waiting; /* the last of them, who have asked in this transition */
    uint32_t loans;
    bool has_news;
} hw_inlet;

/* Handles a message on the inlet's port. Returns the lot that it brings, or none. */
hw_lot hw_inlet_take(hw_context *context, hw_inlet *inlet, const hw_message *message);
/* `room` is the number of its places that hold no lot now, or always HW_UNLIMITED. A promise cannot
 * be taken back, so only an arrival may lower it. */
void hw_inlet_settle(hw_context *context, hw_inlet *inlet, uint32_t room);

/* Which of several receivers gets a lot. */
typedef enum { HW_FIRST_FREE, HW_IN_TURN, HW_AT_RANDOM, HW_SHORTEST_QUEUE } hw_route;
extern const char *const hw_route_names[]; /* for a parameter's `choices` */

/* The row for the field `route` of a parameter struct. */
#define HW_ROUTE_PARAMETER(parameters)                                 \
    {                                                                  \
        "route", HW_CHOICE, offsetof(parameters, route), "first_free", \
            "which of several receivers gets a lot", hw_route_names    \
    }

/* The sending end of one output. */
typedef struct {
    hw_ref links;
    uint32_t link_count;
    uint32_t output;
    uint32_t route;
    uint32_t chosen; /* the receiver of the next lot, if the route fixes it */
    uint64_t sent;
    hw_level under_way; /* parts on couplings with a delay */
} hw_outlet;

/* In `init`. An output that leads to no station fails the run, since its parts would be stuck. */
void hw_outlet_open(hw_context *context, hw_outlet *outlet, unsigned output, hw_route route);
/* Handles a message on HW_ROOM_PORT, if it is for this outlet. */
void hw_outlet_hear(hw_context *context, hw_outlet *outlet, const hw_message *message);
bool hw_outlet_is_clear(hw_context *context, const hw_outlet *outlet);
/* The outlet must be clear. It frees the lot, and emits its number to whatever else listens. */
void hw_outlet_send(hw_context *context, hw_outlet *outlet, hw_lot lot);
/* `waiting` is the number of lots that are ready to leave, and could not. */
void hw_outlet_settle(hw_context *context, hw_outlet *outlet, uint32_t waiting);

/* The streams of hw_draw below this are the outlets'. */
enum { HW_FIRST_FREE_STREAM = 256 };

#endif
