/* Events to a signal: the last value received, until the next. */
#include "models/types.h"

#include <hywarp/context.h>

typedef struct {
    double initial;
} hold_parameters;

typedef struct {
    double held;
} hold_state;

static void init(hw_context *context, void *state) {
    const hold_parameters *hold = hw_parameters(context);
    ((hold_state *)state)->held = hold->initial;
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)context;
    ((hold_state *)state)->held = bag[count - 1].value;
}

static double signal_value(const hw_point *point, size_t output) {
    (void)output;
    return ((const hold_state *)point->mode)->held;
}

static hw_enclosure signal_bounds(const hw_span *span, size_t output) {
    (void)output;
    double held = ((const hold_state *)span->mode)->held;
    return hw_enclosure_between(held, held);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    (void)variable;
    return ((const hold_state *)state)->held;
}

static const hw_parameter parameters[] = {
    {"initial", HW_NUMBER, offsetof(hold_parameters, initial), "0",
     "the signal until the first message"},
    {NULL},
};

static const hw_port inputs[] = {
    {"value", "the new value; of several in one step, the last counts"},
    {NULL},
};

static const hw_signal signal_outputs[] = {{"out", "the value held"}, {NULL}};
static const hw_uses signal_uses[] = {{NULL, 0}};
static const hw_variable variables[] = {{"held", "the value held"}, {NULL}};

const hw_type hw_hold_type = {
    .version = HW_TYPE_VERSION,
    .name = "hold",
    .help = "turns events into a signal that keeps the last value",
    .parameters = parameters,
    .inputs = inputs,
    .variables = variables,
    .signal_outputs = signal_outputs,
    .parameters_size = sizeof(hold_parameters),
    .state_size = sizeof(hold_state),
    .init = init,
    .read = read_variable,
    .external = external,
    .signal = signal_value,
    .signal_bounds = signal_bounds,
    .signal_uses = signal_uses,
    .lookahead = hw_only_couplings,
};
