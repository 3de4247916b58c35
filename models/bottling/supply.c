/* A supply with a limited number of taps, which it lends in the order of the requests. */
#include "models/types.h"
#include "models/waiting.h"
#include "text/number.h"

typedef struct {
    double switch_time;
    uint32_t taps;
} supply_parameters;

typedef struct {
    hw_waiting_line requests; /* ranked by time; the item is the sender, the detail its input */
    uint32_t in_use;
    uint64_t grants;
    double wait_total;
    double wait_max;
    double tap_time; /* the integral of `in_use`, until `last_change` */
    double last_change;
} supply_state;

enum { REQUEST, RELEASE };
enum { IN_USE, WAITING };

static double tap_time_so_far(const hw_context *context, const supply_state *supply) {
    return supply->tap_time + supply->in_use * (hw_now(context) - supply->last_change);
}

static void take_request(hw_context *context, supply_state *supply, const hw_message *request) {
    double input = request->value;
    if (input >= 0 && input <= UINT16_MAX && input == floor(input))
        hw_waiting_add(context, &supply->requests,
                       (hw_waiter){hw_now(context), request->sender, (uint32_t)input});
    else
        hw_fail(context, "a request's value must be the position of the input to answer on, not %s",
                hw_number_text(input).text);
}

/* The answer goes straight to the sender: over a coupling, every line would hear every grant. */
static void grant_free_taps(hw_context *context, supply_state *supply) {
    const supply_parameters *plant = hw_parameters(context);
    while (supply->in_use < plant->taps && supply->requests.count > 0) {
        hw_waiter request = hw_waiting_take(context, &supply->requests);
        double wait = hw_now(context) - request.rank;
        supply->wait_total += wait;
        supply->wait_max = fmax(supply->wait_max, wait);
        supply->grants++;
        supply->in_use++;
        hw_send(context, request.item, request.detail, plant->switch_time, 1);
    }
}

static double switch_time(const void *plant) {
    return ((const supply_parameters *)plant)->switch_time;
}

static void receive(hw_context *context, void *state, const hw_message *bag, size_t count) {
    supply_state *supply = state;
    supply->tap_time = tap_time_so_far(context, supply);
    supply->last_change = hw_now(context);
    for (size_t i = 0; i < count; i++) {
        if (bag[i].port == REQUEST)
            take_request(context, supply, &bag[i]);
        else if (supply->in_use > 0)
            supply->in_use--;
        else
            hw_fail(context, "got a release while no tap was in use; release once for each grant");
    }
    grant_free_taps(context, supply);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    const supply_state *supply = state;
    return variable == IN_USE ? supply->in_use : supply->requests.count;
}

static void finish(hw_context *context, const void *state) {
    const supply_parameters *plant = hw_parameters(context);
    const supply_state *supply = state;
    double grants = (double)supply->grants;
    double offered = plant->taps * hw_now(context);
    hw_result(context, "grants", grants);
    hw_result(context, "wait_mean", grants > 0 ? supply->wait_total / grants : 0);
    hw_result(context, "wait_max", supply->wait_max);
    hw_result(context, "utilisation", offered > 0 ? tap_time_so_far(context, supply) / offered : 0);
}

static const hw_parameter parameters[] = {
    {"taps", HW_COUNT, offsetof(supply_parameters, taps), "1", "how many may draw at once"},
    {"switch_time", HW_NONNEGATIVE, offsetof(supply_parameters, switch_time), "0",
     "from setting a tap aside to the grant's arrival"},
    {NULL},
};

static const hw_port inputs[] = {
    [REQUEST] = {"request",
                 "asks for a tap; the grant goes to the sender's input at this position"},
    [RELEASE] = {"release", "gives a tap back"},
    {NULL},
};

static const hw_variable variables[] = {
    [IN_USE] = {"in_use", "taps lent"},
    [WAITING] = {"waiting", "requests not yet granted"},
    {NULL},
};

const hw_type hw_supply_type = {
    .version = HW_TYPE_VERSION,
    .name = "supply",
    .help = "lets only so many lines draw at once, first come first served",
    .parameters = parameters,
    .inputs = inputs,
    .variables = variables,
    .parameters_size = sizeof(supply_parameters),
    .state_size = sizeof(supply_state),
    .read = read_variable,
    .finish = finish,
    .receive = receive,
    .lookahead = switch_time,
};
