/* A tank that fills bottles through a valve, with a sensor at a low and at a high level. */
#include "models/types.h"

#include <hywarp/context.h>

typedef struct {
    double area;
    double inflow;
    double rate;
    double low;
    double high;
    double bottle;
    double level;
} filler_parameters;

typedef struct {
    bool influx;
    bool valve;
    bool low_sensor; /* a sensor is on while the liquid covers it */
    bool high_sensor;
} filler_mode;

typedef struct {
    filler_mode mode;
    bool stopped;
    uint64_t bottles;
    double supplied; /* until `influx_since` */
    double influx_since;
} filler_state;

enum { OPEN_INFLUX, CLOSE_INFLUX, STOP, RESTART, BOTTLE_ARRIVED };
enum { MOVE_CONVEYOR, UNDERFILLED, OVERFILLED };
enum { REACHES_HIGH, LEAVES_HIGH, LEAVES_LOW, REACHES_LOW, BOTTLE_FULL, GUARD_COUNT };
/* The variables; the first two are the continuous states. */
enum { LEVEL, POURED, INFLUX, VALVE, LOW_SENSOR, HIGH_SENSOR, RUNNING, BOTTLES };

static void derivatives(const hw_point *point, double *dx) {
    const filler_parameters *tank = point->parameters;
    const filler_mode *mode = point->mode;
    double outflow = mode->valve ? tank->rate * point->x[LEVEL] : 0;
    dx[LEVEL] = ((mode->influx ? tank->inflow : 0) - outflow) / tank->area;
    dx[POURED] = outflow;
}

/* Leaving a mark is a strict inequality, hence the neighbouring double. Otherwise a level that
 * rests on the mark would switch its sensor for ever. */
static void guards(const hw_point *point, double *g) {
    const filler_parameters *tank = point->parameters;
    const filler_mode *mode = point->mode;
    double level = point->x[LEVEL];
    if (mode->high_sensor)
        g[LEAVES_HIGH] = nextafter(tank->high, -INFINITY) - level;
    else
        g[REACHES_HIGH] = level - tank->high;
    if (mode->low_sensor)
        g[REACHES_LOW] = tank->low - level;
    else
        g[LEAVES_LOW] = level - nextafter(tank->low, INFINITY);
    if (mode->valve) g[BOTTLE_FULL] = point->x[POURED] - tank->bottle;
}

/* The sensors start as for a level between the marks. Any other is then reported at time 0. */
static void init(hw_context *context, void *state) {
    const filler_parameters *tank = hw_parameters(context);
    hw_continuous(context)[LEVEL] = tank->level;
    ((filler_state *)state)->mode.low_sensor = true;
}

static void output(hw_context *context, void *state) {
    const filler_state *filler = state;
    double level = hw_continuous(context)[LEVEL];
    if (hw_guard_fired(context, REACHES_HIGH)) hw_emit(context, OVERFILLED, level);
    if (hw_guard_fired(context, REACHES_LOW)) hw_emit(context, UNDERFILLED, level);
    if (hw_guard_fired(context, BOTTLE_FULL))
        hw_emit(context, MOVE_CONVEYOR, (double)filler->bottles + 1);
}

static void internal(hw_context *context, void *state) {
    filler_state *filler = state;
    if (hw_guard_fired(context, REACHES_HIGH)) filler->mode.high_sensor = true;
    if (hw_guard_fired(context, LEAVES_HIGH)) filler->mode.high_sensor = false;
    if (hw_guard_fired(context, LEAVES_LOW)) filler->mode.low_sensor = true;
    if (hw_guard_fired(context, REACHES_LOW)) filler->mode.low_sensor = false;
    if (hw_guard_fired(context, BOTTLE_FULL)) {
        filler->mode.valve = false;
        filler->bottles++;
        hw_continuous(context)[POURED] = 0;
    }
}

static double supplied_so_far(const hw_context *context, const filler_state *filler) {
    const filler_parameters *tank = hw_parameters(context);
    double open_for = filler->mode.influx ? hw_now(context) - filler->influx_since : 0;
    return filler->supplied + tank->inflow * open_for;
}

static void set_influx(const hw_context *context, filler_state *filler, bool open) {
    filler->supplied = supplied_so_far(context, filler);
    filler->influx_since = hw_now(context);
    filler->mode.influx = open;
}

static void obey(const hw_context *context, filler_state *filler, uint32_t input) {
    if (filler->stopped) {
        filler->stopped = input != RESTART;
    } else if (input == OPEN_INFLUX || input == CLOSE_INFLUX) {
        set_influx(context, filler, input == OPEN_INFLUX);
    } else if (input == BOTTLE_ARRIVED) {
        filler->mode.valve = true;
    } else if (input == STOP) {
        set_influx(context, filler, false);
        filler->mode.valve = false;
        filler->stopped = true;
    }
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    for (size_t i = 0; i < count; i++) obey(context, state, bag[i].port);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    const filler_state *filler = state;
    switch (variable) {
    case INFLUX:
        return filler->mode.influx;
    case VALVE:
        return filler->mode.valve;
    case LOW_SENSOR:
        return filler->mode.low_sensor;
    case HIGH_SENSOR:
        return filler->mode.high_sensor;
    case RUNNING:
        return !filler->stopped;
    case BOTTLES:
        return (double)filler->bottles;
    default:
        return hw_continuous(context)[variable];
    }
}

static void finish(hw_context *context, const void *state) {
    const filler_parameters *tank = hw_parameters(context);
    const filler_state *filler = state;
    const double *x = hw_continuous(context);
    hw_total(context, "bottles", HW_SUM, (double)filler->bottles);
    hw_total(context, "volume_supplied", HW_SUM, supplied_so_far(context, filler));
    hw_total(context, "volume_poured", HW_SUM, (double)filler->bottles * tank->bottle + x[POURED]);
    hw_total(context, "volume_stored", HW_SUM, tank->area * x[LEVEL]);
}

static const char *check(const void *parameters) {
    const filler_parameters *tank = parameters;
    return tank->low < tank->high ? NULL : "low must be below high";
}

static const hw_parameter parameters[] = {
    {"area", HW_POSITIVE, offsetof(filler_parameters, area), "2", "cross-section of the tank"},
    {"inflow", HW_NONNEGATIVE, offsetof(filler_parameters, inflow), "0.5",
     "flow into the tank while the influx is open"},
    {"rate", HW_NONNEGATIVE, offsetof(filler_parameters, rate), "0.5",
     "flow into a bottle for each unit of level"},
    {"low", HW_NONNEGATIVE, offsetof(filler_parameters, low), "0.4", "level of the low sensor"},
    {"high", HW_POSITIVE, offsetof(filler_parameters, high), "1.6", "level of the high sensor"},
    {"bottle", HW_POSITIVE, offsetof(filler_parameters, bottle), "0.25", "volume of a bottle"},
    {"level", HW_NONNEGATIVE, offsetof(filler_parameters, level), "1", "level at the start"},
    {NULL},
};

static const hw_port inputs[] = {
    [OPEN_INFLUX] = {"open_influx", "opens the valve into the tank"},
    [CLOSE_INFLUX] = {"close_influx", "shuts the valve into the tank"},
    [STOP] = {"stop", "shuts both valves; other inputs are then ignored until restart"},
    [RESTART] = {"restart", "ends a stop, with both valves shut"},
    [BOTTLE_ARRIVED] = {"bottle_arrived", "opens the valve into the bottle"},
    {NULL},
};

static const hw_port outputs[] = {
    [MOVE_CONVEYOR] = {"move_conveyor", "a bottle is full; its number, from 1", true},
    [UNDERFILLED] = {"underfilled", "the level has fallen to low; the level", true},
    [OVERFILLED] = {"overfilled", "the level has risen to high; the level", true},
    {NULL},
};

static const hw_variable variables[] = {
    [LEVEL] = {"level", "of the liquid in the tank"},
    [POURED] = {"poured", "volume in the present bottle"},
    [INFLUX] = {"influx", "1 while the valve into the tank is open"},
    [VALVE] = {"valve", "1 while the valve into the bottle is open"},
    [LOW_SENSOR] = {"low_sensor", "1 while the level is above low"},
    [HIGH_SENSOR] = {"high_sensor", "1 while the level is at high or above"},
    [RUNNING] = {"running", "0 from stop to restart"},
    [BOTTLES] = {"bottles", "bottles filled"},
    {NULL},
};

static const char *const guard_names[GUARD_COUNT] = {
    [REACHES_HIGH] = "level >= high",   [LEAVES_HIGH] = "level < high",
    [LEAVES_LOW] = "level > low",       [REACHES_LOW] = "level <= low",
    [BOTTLE_FULL] = "poured >= bottle",
};

const hw_type hw_filler_type = {
    .version = HW_TYPE_VERSION,
    .name = "filler",
    .help = "a tank with two level sensors that fills one bottle at a time",
    .parameters = parameters,
    .inputs = inputs,
    .outputs = outputs,
    .variables = variables,
    .parameters_size = sizeof(filler_parameters),
    .state_size = sizeof(filler_state),
    .check = check,
    .init = init,
    .read = read_variable,
    .finish = finish,
    .output = output,
    .internal = internal,
    .external = external,
    .continuous_count = 2,
    .guard_count = GUARD_COUNT,
    .mode_size = sizeof(filler_mode),
    .guard_names = guard_names,
    .derivatives = derivatives,
    .guards = guards,
    .lookahead = hw_only_couplings,
};
