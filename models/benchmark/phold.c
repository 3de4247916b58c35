/* PHOLD, the usual benchmark of parallel simulators: each event causes one more. */
#include "models/types.h"

#include <hywarp/context.h>

typedef struct {
    double remote;
    double lookahead;
    uint32_t start_events;
} phold_parameters;

typedef struct {
    uint64_t events;
} phold_state;

enum { EVENT };

static double next_delay(hw_context *context, const phold_parameters *phold) {
    return phold->lookahead + hw_exponential(context, 1 - phold->lookahead);
}

static double least_delay(const void *phold) {
    return ((const phold_parameters *)phold)->lookahead;
}

static hw_id next_target(hw_context *context, const phold_parameters *phold) {
    hw_id self = hw_self(context);
    if (hw_uniform(context) >= phold->remote) return self;
    hw_id first = self - (hw_id)hw_index(context);
    return first + (hw_id)(hw_uniform(context) * (double)hw_array_size(context));
}

static void init(hw_context *context, void *state) {
    (void)state;
    const phold_parameters *phold = hw_parameters(context);
    for (uint32_t i = 0; i < phold->start_events; i++)
        hw_send(context, hw_self(context), EVENT, next_delay(context, phold), 0);
}

static void receive(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)bag;
    const phold_parameters *phold = hw_parameters(context);
    ((phold_state *)state)->events += count;
    for (size_t i = 0; i < count; i++) {
        hw_id target = next_target(context, phold);
        hw_send(context, target, EVENT, next_delay(context, phold), 0);
    }
}

static double read_events(hw_context *context, const void *state, size_t variable) {
    (void)context;
    (void)variable;
    return (double)((const phold_state *)state)->events;
}

static void finish(hw_context *context, const void *state) {
    hw_total(context, "events", HW_SUM, (double)((const phold_state *)state)->events);
}

static const hw_parameter parameters[] = {
    {"start_events", HW_COUNT, offsetof(phold_parameters, start_events), "16",
     "events that each element starts with"},
    {"remote", HW_FRACTION, offsetof(phold_parameters, remote), "0.25",
     "chance that the next event goes to an element drawn from the whole array"},
    {"lookahead", HW_FRACTION, offsetof(phold_parameters, lookahead), "0.1",
     "least delay; an exponential time brings the mean delay to 1"},
    {NULL},
};

static const hw_port inputs[] = {[EVENT] = {"event", "causes one more event"}, {NULL}};

static const hw_variable variables[] = {{"events", "events handled"}, {NULL}};

const hw_type hw_phold_type = {
    .version = HW_TYPE_VERSION,
    .name = "phold",
    .help = "a logical process of the PHOLD benchmark; give it a count",
    .parameters = parameters,
    .inputs = inputs,
    .variables = variables,
    .parameters_size = sizeof(phold_parameters),
    .state_size = sizeof(phold_state),
    .init = init,
    .read = read_events,
    .finish = finish,
    .receive = receive,
    .lookahead = least_delay,
};
