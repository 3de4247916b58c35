/* A tank whose flows are signals.
 *
 * A mark that has been reached counts as left only once the level is a small margin away from it.
 * At the bottom and the brim the state can move only away, while the level reads as the end itself.
 * So every return to an end takes a real volume, nothing chatters, and no volume is lost. */
#include "models/factory/clamp.h"
#include "models/factory/measure.h"
#include "models/types.h"

typedef struct {
    double area;
    double height;
    double low;
    double high;
    double drain;
    double level;
} tank_parameters;

/* The marks and their outputs. Guard `mark` reaches one, and guard `MARK_COUNT + mark` leaves it.
 */
enum { LOW, HIGH, EMPTY, FULL, MARK_COUNT, GUARD_COUNT = 2 * MARK_COUNT };
enum { LEVEL, DRAINED, SPILLED, SHORTFALL, STATE_COUNT };
enum { LEVEL_SIGNAL, DRAIN_SIGNAL, SPILL_SIGNAL };
enum { INFLOW_COUNT = 3, FLOW_COUNT = 2 * INFLOW_COUNT };

typedef struct {
    bool is_at[MARK_COUNT];
} tank_mode;

typedef struct {
    tank_mode mode;
    double at_warmup[STATE_COUNT];
} tank_state;

static double margin(const tank_parameters *tank) {
    return 1e-6 * tank->height;
}

static double level_of(const tank_parameters *tank, const tank_mode *mode, double x) {
    if (mode->is_at[EMPTY]) return 0;
    return mode->is_at[FULL] ? tank->height : hw_clamp(x, 0, tank->height);
}

static double net_inflow(const double *u) {
    double net = 0;
    for (size_t i = 0; i < INFLOW_COUNT; i++) net += u[i] - u[INFLOW_COUNT + i];
    return net;
}

/* A trickle that could not hold the level above the margin runs straight through an empty tank. */
static double drain_flow(const tank_parameters *tank, const tank_mode *mode, double x, double net) {
    if (mode->is_at[EMPTY]) return hw_clamp(net, 0, tank->drain * sqrt(margin(tank)));
    return tank->drain * sqrt(level_of(tank, mode, x));
}

static double spill_flow(const tank_parameters *tank, const tank_mode *mode, double net) {
    return mode->is_at[FULL] ? fmax(0, net - tank->drain * sqrt(tank->height)) : 0;
}

static void derivatives(const hw_point *point, double *dx) {
    const tank_parameters *tank = point->parameters;
    const tank_mode *mode = point->mode;
    double net = net_inflow(point->u);
    dx[DRAINED] = drain_flow(tank, mode, point->x[LEVEL], net);
    dx[SPILLED] = spill_flow(tank, mode, net);
    dx[SHORTFALL] = mode->is_at[EMPTY] ? fmax(0, -net) : 0;
    dx[LEVEL] = (net - dx[DRAINED] - dx[SPILLED] + dx[SHORTFALL]) / tank->area;
}

/* The one guard of a mark that is on: scale x level + offset. */
typedef struct {
    size_t guard;
    double scale;
    double offset;
} watch;

static watch watch_of(const tank_parameters *tank, const tank_mode *mode, size_t mark) {
    const double heights[] = {
        [LOW] = tank->low, [HIGH] = tank->high, [EMPTY] = 0, [FULL] = tank->height};
    double towards = mark == HIGH || mark == FULL ? 1 : -1;
    if (!mode->is_at[mark]) return (watch){mark, towards, -towards * heights[mark]};
    return (watch){MARK_COUNT + mark, -towards, towards * heights[mark] - margin(tank)};
}

static void guards(const hw_point *point, double *g) {
    for (size_t mark = 0; mark < MARK_COUNT; mark++) {
        watch on = watch_of(point->parameters, point->mode, mark);
        g[on.guard] = on.scale * point->x[LEVEL] + on.offset;
    }
}

static void guard_bounds(const hw_span *span, hw_enclosure *g) {
    for (size_t mark = 0; mark < MARK_COUNT; mark++) {
        watch on = watch_of(span->parameters, span->mode, mark);
        g[on.guard] = hw_enclosure_affine(span->x[LEVEL], on.scale, on.offset);
    }
}

static double signal_value(const hw_point *point, size_t output) {
    const tank_parameters *tank = point->parameters;
    if (output == LEVEL_SIGNAL) return level_of(tank, point->mode, point->x[LEVEL]);
    double net = net_inflow(point->u);
    return output == DRAIN_SIGNAL ? drain_flow(tank, point->mode, point->x[LEVEL], net)
                                  : spill_flow(tank, point->mode, net);
}

static hw_interval net_inflow_range(const hw_enclosure *u) {
    hw_interval net = {0, 0};
    for (size_t i = 0; i < INFLOW_COUNT; i++) {
        hw_interval in = hw_enclosure_interval(&u[i]);
        hw_interval out = hw_enclosure_interval(&u[INFLOW_COUNT + i]);
        net.low += in.low - out.high;
        net.high += in.high - out.low;
    }
    return net;
}

/* Neither outflow falls as the level or the net inflow rises, so their ends bound it. */
static hw_enclosure signal_bounds(const hw_span *span, size_t output) {
    const tank_parameters *tank = span->parameters;
    const tank_mode *mode = span->mode;
    if (output == LEVEL_SIGNAL) {
        return hw_clamp_enclosure(span->x[LEVEL], level_of(tank, mode, 0),
                                  level_of(tank, mode, tank->height));
    }
    hw_interval x = hw_enclosure_interval(&span->x[LEVEL]), net = net_inflow_range(span->u);
    if (output == SPILL_SIGNAL)
        return hw_enclosure_between(spill_flow(tank, mode, net.low),
                                    spill_flow(tank, mode, net.high));
    return hw_enclosure_between(drain_flow(tank, mode, x.low, net.low),
                                drain_flow(tank, mode, x.high, net.high));
}

static void init(hw_context *context, void *state) {
    (void)state;
    hw_continuous(context)[LEVEL] = ((const tank_parameters *)hw_parameters(context))->level;
    if (!hw_is_measuring(context)) hw_schedule_at(context, hw_warmup(context));
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)variable;
    return level_of(hw_parameters(context), state, hw_continuous(context)[LEVEL]);
}

static void output(hw_context *context, void *state) {
    for (unsigned mark = 0; mark < MARK_COUNT; mark++)
        if (hw_guard_fired(context, mark)) hw_emit(context, mark, read_variable(context, state, 0));
}

static void internal(hw_context *context, void *state) {
    tank_state *tank = state;
    for (size_t mark = 0; mark < MARK_COUNT; mark++) {
        if (hw_guard_fired(context, mark)) tank->mode.is_at[mark] = true;
        if (hw_guard_fired(context, MARK_COUNT + mark)) tank->mode.is_at[mark] = false;
    }
    if (!hw_time_is_up(context)) return;
    for (size_t i = 0; i < STATE_COUNT; i++) tank->at_warmup[i] = hw_continuous(context)[i];
}

static void finish(hw_context *context, const void *state) {
    static const char *const names[] = {
        [DRAINED] = "drained", [SPILLED] = "overflow", [SHORTFALL] = "shortfall"};
    const tank_parameters *given = hw_parameters(context);
    const tank_state *tank = state;
    const double *x = hw_continuous(context);
    for (size_t i = DRAINED; i < STATE_COUNT; i++) {
        double volume = hw_is_measuring(context) ? x[i] - tank->at_warmup[i] : 0;
        hw_total_of(context, HW_OF_ARRAY, names[i], HW_SUM, volume);
    }
    hw_total_of(context, HW_OF_ARRAY, "stored", HW_SUM,
                given->area * hw_clamp(x[LEVEL], 0, given->height));
}

static const char *check(const void *parameters) {
    const tank_parameters *tank = parameters;
    if (tank->high > tank->height) return "high must not exceed height";
    if (tank->level > tank->height) return "level must not exceed height";
    return tank->low < tank->high ? NULL : "low must be below high";
}

static const hw_parameter parameters[] = {
    {"area", HW_POSITIVE, offsetof(tank_parameters, area), "1", "cross-section"},
    {"height", HW_POSITIVE, offsetof(tank_parameters, height), "1", "level at which it overflows"},
    {"low", HW_NONNEGATIVE, offsetof(tank_parameters, low), "0", "level of the low mark"},
    {"high", HW_POSITIVE, offsetof(tank_parameters, high), "height", "level of the high mark"},
    {"drain", HW_NONNEGATIVE, offsetof(tank_parameters, drain), "0",
     "k of a gravity drain, whose flow is k sqrt(level)"},
    {"level", HW_NONNEGATIVE, offsetof(tank_parameters, level), "0", "level at the start"},
    {NULL},
};

static const hw_signal signal_inputs[FLOW_COUNT + 1] = {
    {"inflow", "a flow into the tank", 0},
    {"inflow2", "a second one", 0},
    {"inflow3", "a third one", 0},
    {"outflow", "a flow that is drawn from the tank", 0},
    {"outflow2", "a second one", 0},
    {"outflow3", "a third one", 0},
    {NULL},
};

static const hw_signal signal_outputs[] = {
    [LEVEL_SIGNAL] = {"level", "of the liquid, from 0 to height"},
    [DRAIN_SIGNAL] = {"drain", "the flow through the gravity drain"},
    [SPILL_SIGNAL] = {"spill", "the flow over the brim"},
    {NULL},
};

static const uint32_t level_and_flows[1 + FLOW_COUNT] = {
    LEVEL,           STATE_COUNT,     STATE_COUNT + 1, STATE_COUNT + 2,
    STATE_COUNT + 3, STATE_COUNT + 4, STATE_COUNT + 5,
};

static const hw_uses signal_uses[] = {
    [LEVEL_SIGNAL] = {level_and_flows, 1},
    [DRAIN_SIGNAL] = {level_and_flows, 1 + FLOW_COUNT},
    [SPILL_SIGNAL] = {level_and_flows + 1, FLOW_COUNT},
};

static const hw_uses derivative_uses[STATE_COUNT] = {
    [LEVEL] = {level_and_flows, 1 + FLOW_COUNT},
    [DRAINED] = {level_and_flows, 1 + FLOW_COUNT},
    [SPILLED] = {level_and_flows + 1, FLOW_COUNT},
    [SHORTFALL] = {level_and_flows + 1, FLOW_COUNT},
};

static const hw_port outputs[] = {
    [LOW] = {"low", "the level has fallen to low; the level"},
    [HIGH] = {"high", "the level has risen to high; the level"},
    [EMPTY] = {"empty", "the tank has run dry; the level", true},
    [FULL] = {"full", "the level has reached the brim; the level", true},
    {NULL},
};

static const hw_variable variables[] = {{"level", "of the liquid, from 0 to height"}, {NULL}};

static const char *const guard_names[GUARD_COUNT] = {
    "level <= low", "level >= high", "level <= 0", "level >= height",
    "level > low",  "level < high",  "level > 0",  "level < height",
};

const hw_type hw_tank_type = {
    .version = HW_TYPE_VERSION,
    .name = "tank",
    .help = "holds a liquid between empty and full, with flows as signals and marks as events",
    .parameters = parameters,
    .outputs = outputs,
    .variables = variables,
    .signal_inputs = signal_inputs,
    .signal_outputs = signal_outputs,
    .parameters_size = sizeof(tank_parameters),
    .state_size = sizeof(tank_state),
    .check = check,
    .init = init,
    .read = read_variable,
    .finish = finish,
    .output = output,
    .internal = internal,
    .continuous_count = STATE_COUNT,
    .guard_count = GUARD_COUNT,
    .mode_size = sizeof(tank_mode),
    .guard_names = guard_names,
    .derivatives = derivatives,
    .guards = guards,
    .guard_bounds = guard_bounds,
    .derivative_uses = derivative_uses,
    .signal = signal_value,
    .signal_bounds = signal_bounds,
    .signal_uses = signal_uses,
};
