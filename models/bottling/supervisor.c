/* The control of one bottling line: it refills the tank from a shared supply, and stops the line
 * when that keeps it waiting. */
#include "models/types.h"

#include <hywarp/context.h>

typedef struct {
    double patience;
} supervisor_parameters;

typedef enum { CONTENT, WAITING, STOPPED, REFILLING } supervisor_phase;

typedef struct {
    supervisor_phase phase;
    uint64_t refills;
    uint64_t stops;
    double time_stopped; /* in the stops that are over */
    double stopped_since;
} supervisor_state;

enum { UNDERFILLED, OVERFILLED, GRANTED };
enum { REQUEST, RELEASE, OPEN_INFLUX, CLOSE_INFLUX, STOP, RESTART };
enum { PHASE, STOPS };

static void request_supply(hw_context *context, supervisor_state *supervisor) {
    const supervisor_parameters *policy = hw_parameters(context);
    supervisor->phase = WAITING;
    hw_emit(context, REQUEST, GRANTED);
    hw_schedule(context, policy->patience);
}

static double time_stopped_so_far(const hw_context *context, const supervisor_state *supervisor) {
    if (supervisor->phase != STOPPED) return supervisor->time_stopped;
    return supervisor->time_stopped + (hw_now(context) - supervisor->stopped_since);
}

static void start_refill(hw_context *context, supervisor_state *supervisor) {
    /* The restart goes first, because a stopped filler ignores everything else. */
    if (supervisor->phase == STOPPED) hw_emit(context, RESTART, 1);
    hw_emit(context, OPEN_INFLUX, 1);
    hw_schedule(context, HW_NEVER);
    supervisor->time_stopped = time_stopped_so_far(context, supervisor);
    supervisor->phase = REFILLING;
    supervisor->refills++;
}

static void end_refill(hw_context *context, supervisor_state *supervisor) {
    hw_emit(context, CLOSE_INFLUX, 1);
    hw_emit(context, RELEASE, 1);
    supervisor->phase = CONTENT;
}

static void lose_patience(hw_context *context, void *state) {
    supervisor_state *supervisor = state;
    hw_emit(context, STOP, 1);
    supervisor->phase = STOPPED;
    supervisor->stopped_since = hw_now(context);
    supervisor->stops++;
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    supervisor_state *supervisor = state;
    for (size_t i = 0; i < count; i++) {
        supervisor_phase phase = supervisor->phase;
        if (bag[i].port == UNDERFILLED) {
            if (phase == CONTENT) request_supply(context, supervisor);
        } else if (bag[i].port == OVERFILLED) {
            if (phase == REFILLING) end_refill(context, supervisor);
        } else if (phase == WAITING || phase == STOPPED) {
            start_refill(context, supervisor);
        } else {
            hw_fail(context, "got a grant without a request; couple request to one supply only");
        }
    }
}

/* A grant at the last moment is in time. */
static void confluent(hw_context *context, void *state, const hw_message *bag, size_t count) {
    external(context, state, bag, count);
    if (((const supervisor_state *)state)->phase == WAITING) lose_patience(context, state);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    const supervisor_state *supervisor = state;
    return variable == PHASE ? (double)supervisor->phase : (double)supervisor->stops;
}

static void finish(hw_context *context, const void *state) {
    const supervisor_state *supervisor = state;
    hw_total(context, "refills", HW_SUM, (double)supervisor->refills);
    hw_total(context, "stops", HW_SUM, (double)supervisor->stops);
    hw_total(context, "time_stopped", HW_SUM, time_stopped_so_far(context, supervisor));
}

static const hw_parameter parameters[] = {
    {"patience", HW_NONNEGATIVE, offsetof(supervisor_parameters, patience), "2",
     "how long the line runs on while it waits for the supply"},
    {NULL},
};

static const hw_port inputs[] = {
    [UNDERFILLED] = {"underfilled", "the tank needs a refill"},
    [OVERFILLED] = {"overfilled", "the refill is complete"},
    [GRANTED] = {"granted", "the line may draw; a supply answers here without a coupling"},
    {NULL},
};

static const hw_port outputs[] = {
    [REQUEST] = {"request", "asks a supply for a tap; the position of the input granted"},
    [RELEASE] = {"release", "gives the tap back"},
    [OPEN_INFLUX] = {"open_influx", "a refill starts", true},
    [CLOSE_INFLUX] = {"close_influx", "a refill ends", true},
    [STOP] = {"stop", "the wait has been too long", true},
    [RESTART] = {"restart", "a stopped line has its tap", true},
    {NULL},
};

static const hw_variable variables[] = {
    [PHASE] = {"phase", "0 content, 1 waiting, 2 waiting with the line stopped, 3 refilling"},
    [STOPS] = {"stops", "times that the line was stopped"},
    {NULL},
};

const hw_type hw_supervisor_type = {
    .version = HW_TYPE_VERSION,
    .name = "supervisor",
    .help = "refills a filler's tank from a supply, and stops the line if that takes too long",
    .parameters = parameters,
    .inputs = inputs,
    .outputs = outputs,
    .variables = variables,
    .parameters_size = sizeof(supervisor_parameters),
    .state_size = sizeof(supervisor_state),
    .read = read_variable,
    .finish = finish,
    .internal = lose_patience,
    .external = external,
    .confluent = confluent,
    .lookahead = hw_only_couplings,
};
