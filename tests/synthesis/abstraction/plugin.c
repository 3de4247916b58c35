/* A kettle that boils 3 after `start`, and is dry 1 later unless it gets `stop`. Its parameter
 * `vice` adds something that no finite model can follow. */
#include <hywarp/plugin.h>

enum { NONE, DRAW, SEED, TIME, STOPWATCH, COUNTER, HEAP, SEND };
enum { COLD, HEATING, BOILING, DRY };
enum { START, STOP };

typedef struct {
    int vice;
} kettle_parameters;

typedef struct {
    uint32_t phase;
    uint32_t starts;
} kettle_state;

static double heating_time(hw_context *context, kettle_state *kettle) {
    switch (((const kettle_parameters *)hw_parameters(context))->vice) {
    case DRAW:
        return 3 + hw_uniform(context);
    case SEED:
        return 3 + hw_draw_unit(context, 0, 0);
    case TIME:
        return hw_now(context) > 100 ? 4 : 3;
    case STOPWATCH:
        return hw_elapsed(context) > 100 ? 4 : 3;
    case COUNTER:
        kettle->starts++;
        return 3;
    case HEAP:
        return hw_alloc(context, 8) ? 3 : 4;
    case SEND:
        hw_send(context, hw_self(context), STOP, 1, 0);
        return 3;
    default:
        return 3;
    }
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    kettle_state *kettle = state;
    for (size_t i = 0; i < count; i++) {
        if (bag[i].port == START && kettle->phase == COLD) {
            kettle->phase = HEATING;
            hw_schedule(context, heating_time(context, kettle));
        } else if (bag[i].port == STOP && kettle->phase == BOILING) {
            kettle->phase = COLD;
            hw_schedule(context, HW_NEVER);
        }
    }
}

static void output(hw_context *context, void *state) {
    if (((kettle_state *)state)->phase == HEATING) hw_emit(context, 0, 1);
}

static void internal(hw_context *context, void *state) {
    if (++((kettle_state *)state)->phase == BOILING) hw_schedule(context, 1);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    (void)variable;
    return ((const kettle_state *)state)->phase;
}

static const char *const vices[] = {"none",    "draw", "seed", "time", "stopwatch",
                                    "counter", "heap", "send", NULL};
static const hw_parameter parameters[] = {
    {"vice", HW_CHOICE, offsetof(kettle_parameters, vice), "none", "what is wrong with it", vices},
    {NULL},
};
static const hw_port inputs[] = {[START] = {"start", "heats"}, [STOP] = {"stop", "cools"}, {NULL}};
static const hw_port outputs[] = {{"boils", "the water boils"}, {NULL}};
static const hw_variable variables[] = {{"phase", "cold, heating, boiling or dry"}, {NULL}};

static const hw_type kettle_type = {
    .version = HW_TYPE_VERSION,
    .name = "kettle",
    .help = "boils dry unless it is stopped",
    .parameters = parameters,
    .inputs = inputs,
    .outputs = outputs,
    .variables = variables,
    .parameters_size = sizeof(kettle_parameters),
    .state_size = sizeof(kettle_state),
    .read = read_variable,
    .output = output,
    .internal = internal,
    .external = external,
};

const hw_type *hw_plugin_type(size_t position) {
    return position == 0 ? &kettle_type : NULL;
}
