/* A signal to events: reports each crossing of a level. */
#include "models/types.h"

#include <hywarp/context.h>

typedef struct {
    double level;
    double hysteresis;
} threshold_parameters;

typedef struct {
    bool started;
    bool above;
} threshold_state;

/* The outputs, and their guards. */
enum { RISING, FALLING, GUARD_COUNT };

static double upper_mark(const threshold_parameters *threshold) {
    return threshold->level + threshold->hysteresis / 2;
}

/* Falling is strict, or a signal that rests on the level would switch for ever. */
static double lower_mark(const threshold_parameters *threshold) {
    return nextafter(threshold->level - threshold->hysteresis / 2, -INFINITY);
}

static void guards(const hw_point *point, double *g) {
    const threshold_state *threshold = point->mode;
    if (threshold->above)
        g[FALLING] = lower_mark(point->parameters) - point->u[0];
    else
        g[RISING] = point->u[0] - upper_mark(point->parameters);
}

static void guard_bounds(const hw_span *span, hw_enclosure *g) {
    const threshold_state *threshold = span->mode;
    if (threshold->above)
        g[FALLING] = hw_enclosure_affine(span->u[0], -1, lower_mark(span->parameters));
    else
        g[RISING] = hw_enclosure_affine(span->u[0], 1, -upper_mark(span->parameters));
}

/* The source may still be latching too, so the side follows the signal until the first step. */
static void latch(const hw_point *point, void *mode) {
    const threshold_parameters *parameters = point->parameters;
    threshold_state *threshold = mode;
    if (!threshold->started) threshold->above = point->u[0] >= parameters->level;
}

static void init(hw_context *context, void *state) {
    (void)state;
    hw_schedule(context, 0);
}

static void output(hw_context *context, void *state) {
    (void)state;
    for (unsigned way = RISING; way <= FALLING; way++)
        if (hw_guard_fired(context, way)) hw_emit(context, way, hw_signal_inputs(context)[0]);
}

static void internal(hw_context *context, void *state) {
    threshold_state *threshold = state;
    threshold->started = true;
    if (hw_guard_fired(context, RISING)) threshold->above = true;
    if (hw_guard_fired(context, FALLING)) threshold->above = false;
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    (void)variable;
    return ((const threshold_state *)state)->above;
}

static const hw_parameter parameters[] = {
    {"level", HW_NUMBER, offsetof(threshold_parameters, level), "0", "the level to be crossed"},
    {"hysteresis", HW_NONNEGATIVE, offsetof(threshold_parameters, hysteresis), "0",
     "width of a band, centred on the level, that the signal must cross"},
    {NULL},
};

static const hw_signal signal_inputs[] = {{"in", "the signal to watch", NAN}, {NULL}};

static const hw_port outputs[] = {
    [RISING] = {"rising", "the signal has reached the top of the band; the signal", true},
    [FALLING] = {"falling", "the signal has dropped below the band; the signal", true},
    {NULL},
};

static const hw_variable variables[] = {
    {"above", "1 from a start at or above the level, or from rising, until falling"},
    {NULL},
};

static const char *const guard_names[GUARD_COUNT] = {
    [RISING] = "in >= level + hysteresis / 2",
    [FALLING] = "in < level - hysteresis / 2",
};

const hw_type hw_threshold_type = {
    .version = HW_TYPE_VERSION,
    .name = "threshold",
    .help = "turns a signal into events when it crosses a level",
    .parameters = parameters,
    .outputs = outputs,
    .variables = variables,
    .signal_inputs = signal_inputs,
    .parameters_size = sizeof(threshold_parameters),
    .state_size = sizeof(threshold_state),
    .init = init,
    .read = read_variable,
    .output = output,
    .internal = internal,
    .guard_count = GUARD_COUNT,
    .guard_names = guard_names,
    .guards = guards,
    .guard_bounds = guard_bounds,
    .latch = latch,
    .lookahead = hw_only_couplings,
};
