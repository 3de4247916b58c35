/* An accumulating conveyor. Positions need no tracking: a lot reaches the end after the whole ride,
 * or one headway after the lot before it has left, whichever is later. */
#include "models/factory/passage.h"
#include "models/types.h"

typedef struct {
    double length;
    double speed;
    double spacing;
    int route;
} conveyor_parameters;

typedef struct {
    hw_passage passage;
    double entry_opens;
    double exit_opens;
} conveyor_state;

enum { LOTS, PARTS };

/* The allowance lets three lots of 0.1 fit on 0.3. */
static double capacity(const conveyor_parameters *belt) {
    return floor(belt->length / belt->spacing * (1 + 1e-12));
}

static double headway(const conveyor_parameters *belt) {
    return belt->spacing / belt->speed;
}

static double head_reaches_end(hw_context *context, const conveyor_state *conveyor) {
    const conveyor_parameters *belt = hw_parameters(context);
    if (conveyor->passage.lots.count == 0) return HW_NEVER;
    hw_lot head = hw_lot_line_at(context, &conveyor->passage.lots, 0);
    double entered = hw_lot_parts(context, head)->arrived;
    return fmax(entered + belt->length / belt->speed, conveyor->exit_opens);
}

/* Only one place is offered at a time, which keeps the headway at the entry. */
static void settle(hw_context *context, conveyor_state *conveyor) {
    hw_passage *passage = &conveyor->passage;
    double now = hw_now(context), head_due = head_reaches_end(context, conveyor);
    bool is_blocked = head_due <= now;
    bool has_place = passage->lots.count < capacity(hw_parameters(context));
    bool is_open = conveyor->entry_opens <= now;
    hw_schedule_at(context, fmin(is_blocked ? HW_NEVER : head_due,
                                 has_place && !is_open ? conveyor->entry_opens : HW_NEVER));
    hw_condition unblocked = passage->lots.count > 0 ? HW_BUSY : HW_STARVED;
    hw_passage_set_condition(context, passage, is_blocked ? HW_BLOCKED : unblocked);
    hw_passage_settle(context, passage, is_blocked, has_place && is_open);
}

static void step(hw_context *context, void *state, const hw_message *bag, size_t count) {
    conveyor_state *conveyor = state;
    hw_passage *passage = &conveyor->passage;
    double now = hw_now(context), after_headway = now + headway(hw_parameters(context));
    uint32_t before = passage->lots.count;
    hw_passage_receive(context, passage, bag, count);
    if (passage->lots.count > before) conveyor->entry_opens = after_headway;
    while (head_reaches_end(context, conveyor) <= now && hw_passage_send_first(context, passage))
        conveyor->exit_opens = after_headway;
    settle(context, conveyor);
}

static void internal(hw_context *context, void *state) {
    step(context, state, NULL, 0);
}

static void init(hw_context *context, void *state) {
    const conveyor_parameters *belt = hw_parameters(context);
    hw_passage_open(context, &((conveyor_state *)state)->passage, belt->route);
    settle(context, state);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    const hw_passage *passage = &((const conveyor_state *)state)->passage;
    return variable == LOTS ? passage->lots.count : passage->traffic.held.value;
}

static void finish(hw_context *context, const void *state) {
    hw_passage_report(context, &((const conveyor_state *)state)->passage);
}

static const char *check(const void *parameters) {
    return capacity(parameters) >= 1 ? NULL : "spacing must not exceed length, or no lot fits";
}

static const hw_parameter parameters[] = {
    {"length", HW_POSITIVE, offsetof(conveyor_parameters, length), NULL, "from entry to exit"},
    {"speed", HW_POSITIVE, offsetof(conveyor_parameters, speed), "1", "length per unit of time"},
    {"spacing", HW_POSITIVE, offsetof(conveyor_parameters, spacing), "1",
     "the length that a lot takes"},
    HW_ROUTE_PARAMETER(conveyor_parameters),
    {NULL},
};

static const hw_variable variables[] = {
    [LOTS] = {"lots", "lots on the conveyor"},
    [PARTS] = {"held", "parts in those lots"},
    {NULL},
};

const hw_type hw_conveyor_type = {
    .version = HW_TYPE_VERSION,
    .name = "conveyor",
    .help = "carries lots in order; they close up behind one that cannot leave",
    .parameters = parameters,
    .inputs = hw_passage_inputs,
    .outputs = hw_passage_outputs,
    .variables = variables,
    .parameters_size = sizeof(conveyor_parameters),
    .state_size = sizeof(conveyor_state),
    .check = check,
    .init = init,
    .read = read_variable,
    .finish = finish,
    .internal = internal,
    .external = step,
    .confluent = step,
};
