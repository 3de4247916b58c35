/* A pump whose flow follows its setting with a lag. As its intake is uncovered the flow fades; a
 * sharp cut-off would switch without end under a tank that is fed more slowly. */
#include "models/factory/clamp.h"
#include "models/factory/measure.h"
#include "models/types.h"
#include "text/number.h"

typedef struct {
    double rate;
    double lag;
    double intake;
    double running;
} pump_parameters;

typedef struct {
    double demand; /* 0 while it is off */
} pump_mode;

typedef struct {
    pump_mode mode;
    bool is_running;
    double rate;
    uint64_t starts;
    double volume_at_warmup;
} pump_state;

enum { ON, OFF, SET };
/* The drive is the flow with a covered intake. Without a lag it is the demand, and no state. */
enum { DRIVE, VOLUME, STATE_COUNT };
enum { FLOW, RUNNING };

static double cover(const pump_parameters *pump, double level) {
    return hw_clamp(level / pump->intake, 0, 1);
}

static double flow(const hw_point *point, size_t output) {
    (void)output;
    const pump_parameters *pump = point->parameters;
    const pump_mode *mode = point->mode;
    double drive = pump->lag > 0 ? fmax(0, point->x[DRIVE]) : mode->demand;
    return drive * cover(pump, point->u[0]);
}

static hw_enclosure flow_bounds(const hw_span *span, size_t output) {
    (void)output;
    const pump_parameters *pump = span->parameters;
    const pump_mode *mode = span->mode;
    hw_enclosure drive = pump->lag > 0 ? hw_clamp_enclosure(span->x[DRIVE], 0, INFINITY)
                                       : hw_enclosure_between(mode->demand, mode->demand);
    hw_interval level = hw_enclosure_interval(&span->u[0]);
    if (level.low >= pump->intake) return drive;
    hw_interval range = hw_enclosure_interval(&drive);
    return hw_enclosure_between(range.low * cover(pump, level.low),
                                range.high * cover(pump, level.high));
}

static void derivatives(const hw_point *point, double *dx) {
    const pump_parameters *pump = point->parameters;
    const pump_mode *mode = point->mode;
    if (pump->lag > 0) dx[DRIVE] = (mode->demand - point->x[DRIVE]) / pump->lag;
    dx[VOLUME] = flow(point, 0);
}

static void init(hw_context *context, void *state) {
    const pump_parameters *given = hw_parameters(context);
    pump_state *pump = state;
    pump->is_running = given->running != 0;
    pump->rate = given->rate;
    pump->mode.demand = pump->is_running ? pump->rate : 0;
    hw_continuous(context)[DRIVE] = pump->mode.demand;
    if (!hw_is_measuring(context)) hw_schedule_at(context, hw_warmup(context));
}

static void end_warmup(hw_context *context, void *state) {
    ((pump_state *)state)->volume_at_warmup = hw_continuous(context)[VOLUME];
}

static void obey(hw_context *context, pump_state *pump, const hw_message *message) {
    if (message->port != SET)
        pump->is_running = message->port == ON;
    else if (message->value >= 0 && isfinite(message->value))
        pump->rate = message->value;
    else
        hw_fail(context, "'set' takes a finite flow of 0 or more, but got %s",
                hw_number_text(message->value).text);
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    pump_state *pump = state;
    bool was_running = pump->is_running;
    for (size_t i = 0; i < count; i++) obey(context, pump, &bag[i]);
    pump->starts += pump->is_running && !was_running && hw_is_measuring(context);
    pump->mode.demand = pump->is_running ? pump->rate : 0;
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    const pump_state *pump = state;
    if (variable == RUNNING) return pump->is_running;
    const hw_point now = {.parameters = hw_parameters(context),
                          .mode = &pump->mode,
                          .x = hw_continuous(context),
                          .u = hw_signal_inputs(context)};
    return flow(&now, 0);
}

static void finish(hw_context *context, const void *state) {
    const pump_state *pump = state;
    double volume = hw_continuous(context)[VOLUME] - pump->volume_at_warmup;
    hw_total_of(context, HW_OF_ARRAY, "volume", HW_SUM, hw_is_measuring(context) ? volume : 0);
    hw_total_of(context, HW_OF_ARRAY, "starts", HW_SUM, (double)pump->starts);
}

static const hw_parameter parameters[] = {
    {"rate", HW_NONNEGATIVE, offsetof(pump_parameters, rate), "1", "flow while it is on"},
    {"lag", HW_NONNEGATIVE, offsetof(pump_parameters, lag), "0", "time constant of the flow"},
    {"intake", HW_POSITIVE, offsetof(pump_parameters, intake), "0.01",
     "below this level the flow falls in proportion to the level"},
    {"running", HW_SWITCH, offsetof(pump_parameters, running), "off",
     "whether it is on, at its full flow, at the start"},
    {NULL},
};

static const hw_port inputs[] = {
    [ON] = {"on", "starts the pump"},
    [OFF] = {"off", "stops the pump"},
    [SET] = {"set", "the value is its rate from now on"},
    {NULL},
};

static const hw_signal signal_inputs[] = {
    {"level", "of the tank that it draws from", INFINITY},
    {NULL},
};

static const hw_signal signal_outputs[] = {{"flow", "volume per unit of time"}, {NULL}};

static const uint32_t drive_and_level[] = {DRIVE, STATE_COUNT};
static const hw_uses signal_uses[] = {{drive_and_level, 2}};
static const hw_uses derivative_uses[] = {
    [DRIVE] = {drive_and_level, 1}, [VOLUME] = {drive_and_level, 2}};

static const hw_variable variables[] = {
    [FLOW] = {"flow", "volume per unit of time"},
    [RUNNING] = {"running", "1 while it is on"},
    {NULL},
};

const hw_type hw_pump_type = {
    .version = HW_TYPE_VERSION,
    .name = "pump",
    .help = "gives a flow as a signal, switched by events",
    .parameters = parameters,
    .inputs = inputs,
    .variables = variables,
    .signal_inputs = signal_inputs,
    .signal_outputs = signal_outputs,
    .parameters_size = sizeof(pump_parameters),
    .state_size = sizeof(pump_state),
    .init = init,
    .read = read_variable,
    .finish = finish,
    .internal = end_warmup,
    .external = external,
    .continuous_count = STATE_COUNT,
    .mode_size = sizeof(pump_mode),
    .derivatives = derivatives,
    .derivative_uses = derivative_uses,
    .signal = flow,
    .signal_bounds = flow_bounds,
    .signal_uses = signal_uses,
};
