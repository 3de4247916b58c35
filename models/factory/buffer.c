/* A queue of lots with a dispatching rule.
 *
 * Room downstream may have to be asked for, which takes steps. So with `when_full: lose` an excess
 * lot waits at the door for the whole of its instant. It counts as lost until it gets in, and is
 * freed at a later one.
 */
#include "models/factory/measure.h"
#include "models/factory/store.h"
#include "models/types.h"

#include <hywarp/model.h>

typedef struct {
    const hw_formula *capacity;
    int rule;
    int when_full;
    int route;
} buffer_parameters;

typedef struct {
    hw_inlet inlet;
    hw_outlet outlet;
    hw_store held;
    hw_store at_door;
    hw_traffic traffic;
    double latest; /* the time of the last transition */
    double offered, lost;
    uint64_t picks;
    uint32_t capacity;
} buffer_state;

enum { IN = HW_ROOM_PORT + 1 };
enum { OUT };
enum { FIFO, LIFO, SPT, LPT, EDD, PRIORITY, RANDOM };
enum { BLOCK, LOSE };
enum { LENGTH, PARTS_HELD, LOST };
enum { CAPACITY_STREAM = HW_FIRST_FREE_STREAM, PICK_STREAM };

static const buffer_parameters *setup_of(const hw_context *context) {
    return hw_parameters(context);
}

static bool promises_everything(const hw_context *context, const buffer_state *buffer) {
    return buffer->capacity == HW_UNLIMITED || setup_of(context)->when_full == LOSE;
}

static bool is_full(const buffer_state *buffer) {
    return hw_store_count(&buffer->held) >= buffer->capacity;
}

static double measured_parts(const hw_context *context, hw_lot lot) {
    return hw_is_measuring(context) ? lot.count : 0;
}

static double rank_of(hw_context *context, const buffer_state *buffer, hw_lot lot) {
    const hw_part *first = hw_lot_parts(context, lot);
    switch (setup_of(context)->rule) {
    case LIFO:
        return hw_store_count(&buffer->held) > 0 ? -(double)buffer->held.added : 0;
    case SPT:
        return first->work;
    case LPT:
        return -first->work;
    case EDD:
        return first->due;
    case PRIORITY:
        return -first->priority;
    default:
        return 0;
    }
}

static bool admit(hw_context *context, buffer_state *buffer, hw_lot lot) {
    hw_traffic_in(context, &buffer->traffic, lot);
    return hw_store_add(context, &buffer->held, lot, rank_of(context, buffer, lot));
}

static bool admit_from_door(hw_context *context, buffer_state *buffer) {
    if (hw_store_count(&buffer->at_door) == 0) return false;
    hw_lot lot = hw_store_take(context, &buffer->at_door);
    buffer->lost -= measured_parts(context, lot);
    return admit(context, buffer, lot);
}

static void take(hw_context *context, buffer_state *buffer, const hw_message *message) {
    hw_lot lot = hw_inlet_take(context, &buffer->inlet, message);
    if (lot.parts == HW_NULL_REF) return;
    buffer->offered += measured_parts(context, lot);
    if (!is_full(buffer)) {
        admit(context, buffer, lot);
    } else if (setup_of(context)->when_full == LOSE) {
        buffer->lost += measured_parts(context, lot);
        hw_store_add(context, &buffer->at_door, lot, 0);
    } else {
        hw_fail(context, "a part came for which it had promised no room");
    }
}

static void drop_excess(hw_context *context, buffer_state *buffer) {
    while (hw_store_count(&buffer->at_door) > 0) {
        hw_lot lot = hw_store_take(context, &buffer->at_door);
        hw_lot_note_departure(context, lot);
        hw_free(context, lot.parts);
    }
}

static hw_lot pick(hw_context *context, buffer_state *buffer) {
    if (setup_of(context)->rule != RANDOM) return hw_store_take(context, &buffer->held);
    double unit = hw_draw_unit(context, PICK_STREAM, buffer->picks++);
    return hw_store_take_any(context, &buffer->held, unit);
}

static void pass_on(hw_context *context, buffer_state *buffer) {
    while (hw_outlet_is_clear(context, &buffer->outlet)) {
        if (hw_store_count(&buffer->held) == 0 && !admit_from_door(context, buffer)) return;
        hw_lot lot = pick(context, buffer);
        hw_traffic_out(context, &buffer->traffic, lot);
        hw_outlet_send(context, &buffer->outlet, lot);
        if (!is_full(buffer)) admit_from_door(context, buffer);
    }
}

static void settle(hw_context *context, buffer_state *buffer) {
    uint32_t held = hw_store_count(&buffer->held);
    hw_outlet_settle(context, &buffer->outlet, held + hw_store_count(&buffer->at_door));
    hw_inlet_settle(context, &buffer->inlet,
                    promises_everything(context, buffer) ? HW_UNLIMITED : buffer->capacity - held);
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    buffer_state *buffer = state;
    if (hw_now(context) > buffer->latest) drop_excess(context, buffer);
    buffer->latest = hw_now(context);
    for (size_t i = 0; i < count; i++) {
        if (bag[i].port == IN)
            take(context, buffer, &bag[i]);
        else
            hw_outlet_hear(context, &buffer->outlet, &bag[i]);
    }
    pass_on(context, buffer);
    settle(context, buffer);
}

static const char *capacity_fault(const buffer_parameters *setup, double capacity) {
    if (!(capacity >= 0) || capacity != floor(capacity))
        return "'capacity' must be a whole number from 0, or inf";
    if (capacity == 0 && setup->when_full == BLOCK)
        return "no part can pass a 'capacity' of 0; couple the stations without a buffer, or set "
               "'when_full: lose'";
    return NULL;
}

static const char *check(const void *parameters) {
    const buffer_parameters *setup = parameters;
    double capacity = 0;
    bool is_known = setup->capacity && hw_formula_is_constant(setup->capacity, &capacity);
    return is_known ? capacity_fault(setup, capacity) : NULL;
}

static void init(hw_context *context, void *state) {
    const buffer_parameters *setup = setup_of(context);
    buffer_state *buffer = state;
    double capacity =
        setup->capacity ? hw_draw(context, setup->capacity, NULL, CAPACITY_STREAM, 0) : INFINITY;
    const char *fault = capacity_fault(setup, capacity);
    if (fault) {
        hw_fail(context, "%s", fault);
        return;
    }
    buffer->capacity = (uint32_t)fmin(capacity, HW_UNLIMITED);
    hw_outlet_open(context, &buffer->outlet, OUT, (hw_route)setup->route);
    settle(context, buffer);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    const buffer_state *buffer = state;
    if (variable == LENGTH) return hw_store_count(&buffer->held);
    return variable == PARTS_HELD ? buffer->traffic.held.value : buffer->lost;
}

static void finish(hw_context *context, const void *state) {
    const buffer_state *buffer = state;
    hw_total_of(context, HW_OF_ARRAY, "lost", HW_SUM, buffer->lost);
    hw_mean_of(context, HW_OF_ARRAY, "loss_fraction", buffer->lost, buffer->offered);
    hw_traffic_report(context, &buffer->traffic);
    hw_outlet_report(context, &buffer->outlet);
}

static const char *const rules[] = {
    [FIFO] = "fifo", [LIFO] = "lifo",         [SPT] = "spt",       [LPT] = "lpt",
    [EDD] = "edd",   [PRIORITY] = "priority", [RANDOM] = "random", NULL};
static const char *const full_choices[] = {[BLOCK] = "block", [LOSE] = "lose", NULL};

static const hw_parameter parameters[] = {
    {"capacity", HW_FORMULA, offsetof(buffer_parameters, capacity), "inf",
     "its places, each for a part or a batch; evaluated once"},
    {"rule", HW_CHOICE, offsetof(buffer_parameters, rule), "fifo",
     "who goes first: the earliest or latest arrival, the least or most work, the earliest due "
     "date, the highest priority, or any",
     rules},
    {"when_full", HW_CHOICE, offsetof(buffer_parameters, when_full), "block",
     "whether further parts stay with their senders, or are lost", full_choices},
    HW_ROUTE_PARAMETER(buffer_parameters),
    {NULL},
};

static const hw_port inputs[] = {
    HW_ROOM_INPUT, [IN] = {"in", "parts to hold", false, HW_PARTS}, {NULL}};
static const hw_port outputs[] = {
    [OUT] = {"out", "the first by the rule, when a receiver has room", false, HW_PARTS}, {NULL}};

static const hw_variable variables[] = {
    [LENGTH] = {"length", "the places in use"},
    [PARTS_HELD] = {"held", "the parts in them"},
    [LOST] = {"lost", "parts lost since the warm-up"},
    {NULL},
};

const hw_type hw_buffer_type = {
    .version = HW_TYPE_VERSION,
    .name = "buffer",
    .help = "a queue of parts, with a capacity and a dispatching rule",
    .parameters = parameters,
    .inputs = inputs,
    .outputs = outputs,
    .variables = variables,
    .parameters_size = sizeof(buffer_parameters),
    .state_size = sizeof(buffer_state),
    .check = check,
    .init = init,
    .read = read_variable,
    .finish = finish,
    .external = external,
};
