/* A plug-in with PHOLD's pattern of events, but with delays that are spread evenly over many
 * decades. No one width suits the buckets of a calendar queue then. */
#include <hywarp/plugin.h>
#include <math.h>

typedef struct {
    double decades;
    double remote;
    uint32_t start_events;
} hold_parameters;

enum { EVENT };

/* The longest delay is such that the mean is 1, as in PHOLD, but for a part in 10 ^ decades. */
static double next_delay(hw_context *context, const hold_parameters *hold) {
    double span = hold->decades * log(10);
    return span * exp(-span * hw_uniform(context));
}

static hw_id next_target(hw_context *context, const hold_parameters *hold) {
    hw_id self = hw_self(context);
    if (hw_uniform(context) >= hold->remote) return self;
    return self - (hw_id)hw_index(context) +
           (hw_id)(hw_uniform(context) * (double)hw_array_size(context));
}

static void init(hw_context *context, void *state) {
    (void)state;
    const hold_parameters *hold = hw_parameters(context);
    for (uint32_t i = 0; i < hold->start_events; i++)
        hw_send(context, hw_self(context), EVENT, next_delay(context, hold), 0);
}

static void receive(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)bag;
    const hold_parameters *hold = hw_parameters(context);
    *(uint64_t *)state += count;
    for (size_t i = 0; i < count; i++) {
        hw_id target = next_target(context, hold);
        hw_send(context, target, EVENT, next_delay(context, hold), 0);
    }
}

static void finish(hw_context *context, const void *state) {
    hw_total(context, "events", HW_SUM, (double)*(const uint64_t *)state);
}

static const hw_parameter parameters[] = {
    {"decades", HW_POSITIVE, offsetof(hold_parameters, decades), "9",
     "between the shortest delay and the longest"},
    {"start_events", HW_COUNT, offsetof(hold_parameters, start_events), "16",
     "events that each element starts with"},
    {"remote", HW_FRACTION, offsetof(hold_parameters, remote), "0.25",
     "chance that the next event goes to an element drawn from the whole array"},
    {NULL},
};

static const hw_port inputs[] = {[EVENT] = {"event", "causes one more event"}, {NULL}};

static const hw_type hold_type = {
    .version = HW_TYPE_VERSION,
    .name = "wide_hold",
    .help = "each event causes one more, after a delay whose logarithm is uniform",
    .parameters = parameters,
    .inputs = inputs,
    .parameters_size = sizeof(hold_parameters),
    .state_size = sizeof(uint64_t),
    .init = init,
    .finish = finish,
    .receive = receive,
};

const hw_type *hw_plugin_type(size_t position) {
    return position == 0 ? &hold_type : NULL;
}
