/* A signal to events: reports each new multiple of a quantum that the signal reaches. */
#include "models/types.h"
#include "text/number.h"

#include <float.h>
#include <hywarp/context.h>

typedef struct {
    double quantum;
} quantiser_parameters;

enum { UP, DOWN, GUARD_COUNT };

/* Levels are counted in quanta. */
typedef struct {
    double next[GUARD_COUNT];
    double level;
    bool started;
} quantiser_state;

static const double directions[GUARD_COUNT] = {[UP] = 1, [DOWN] = -1};

/* Beyond this many quanta, rounding blurs neighbouring levels. */
static const double farthest_level = 1e14;

/* Where a level counts as reached: a few roundings early, since 0.3 is less than 3 * 0.1. */
static double mark(const quantiser_parameters *parameters, double level, int way) {
    double value = level * parameters->quantum;
    return value - directions[way] * 2 * DBL_EPSILON * fabs(value);
}

static double beyond(const quantiser_parameters *parameters, double level, int way, double in) {
    return directions[way] * (in - mark(parameters, level, way));
}

/* The last level that a signal has passed on its way to `in`. */
static double last_passed(const quantiser_parameters *parameters, int way, double in) {
    double nearest = round(in / parameters->quantum) + 0.0; /* never -0 */
    return beyond(parameters, nearest, way, in) >= 0 ? nearest : nearest - directions[way];
}

static void settle_on(quantiser_state *quantiser, double level) {
    quantiser->level = level;
    quantiser->next[UP] = level + 1;
    quantiser->next[DOWN] = level - 1;
}

static void guards(const hw_point *point, double *g) {
    const quantiser_state *quantiser = point->mode;
    for (int way = UP; way <= DOWN; way++)
        g[way] = beyond(point->parameters, quantiser->next[way], way, point->u[0]);
}

static void guard_bounds(const hw_span *span, hw_enclosure *g) {
    const quantiser_state *quantiser = span->mode;
    for (int way = UP; way <= DOWN; way++) {
        double at = mark(span->parameters, quantiser->next[way], way);
        g[way] = hw_enclosure_affine(span->u[0], directions[way], -directions[way] * at);
    }
}

/* The source may still be latching too, so the levels follow the signal until the first step. */
static void latch(const hw_point *point, void *mode) {
    const quantiser_parameters *parameters = point->parameters;
    quantiser_state *quantiser = mode;
    if (quantiser->started || !isfinite(point->u[0])) return;
    quantiser->level = round(point->u[0] / parameters->quantum) + 0.0;
    for (int way = UP; way <= DOWN; way++)
        quantiser->next[way] = last_passed(parameters, way, point->u[0]) + directions[way];
}

static void init(hw_context *context, void *state) {
    (void)state;
    hw_schedule(context, 0);
}

static void output(hw_context *context, void *state) {
    (void)state;
    const quantiser_parameters *parameters = hw_parameters(context);
    for (int way = UP; way <= DOWN; way++) {
        if (!hw_guard_fired(context, way)) continue;
        double level = last_passed(parameters, way, hw_signal_inputs(context)[0]);
        hw_emit(context, 0, level * parameters->quantum);
    }
}

static void internal(hw_context *context, void *state) {
    const quantiser_parameters *parameters = hw_parameters(context);
    quantiser_state *quantiser = state;
    double in = hw_signal_inputs(context)[0];
    if (!(fabs(in / parameters->quantum) < farthest_level)) {
        hw_fail(context, "the signal is %s, too large for a quantum of %s; use a larger quantum",
                hw_number_text(in).text, hw_number_text(parameters->quantum).text);
        return;
    }
    quantiser->started = true;
    for (int way = UP; way <= DOWN; way++) {
        if (!hw_guard_fired(context, way)) continue;
        settle_on(quantiser, last_passed(parameters, way, in));
        /* The signal may jump past the next level in this very step. */
        hw_guard_rearm(context, way);
    }
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)variable;
    const quantiser_parameters *parameters = hw_parameters(context);
    return ((const quantiser_state *)state)->level * parameters->quantum;
}

static const hw_parameter parameters[] = {
    {"quantum", HW_POSITIVE, offsetof(quantiser_parameters, quantum), "1",
     "the levels are its whole multiples"},
    {NULL},
};

static const hw_signal signal_inputs[] = {{"in", "the signal to watch", NAN}, {NULL}};

static const hw_port outputs[] = {
    {"changed", "the signal has reached a new level; that level", true},
    {NULL},
};

static const hw_variable variables[] = {
    {"level", "the last level reported; at first, the nearest"},
    {NULL},
};

static const char *const guard_names[GUARD_COUNT] = {
    [UP] = "in >= the level above",
    [DOWN] = "in <= the level below",
};

const hw_type hw_quantiser_type = {
    .version = HW_TYPE_VERSION,
    .name = "quantiser",
    .help = "turns a signal into events when it reaches a new multiple of a quantum",
    .parameters = parameters,
    .outputs = outputs,
    .variables = variables,
    .signal_inputs = signal_inputs,
    .parameters_size = sizeof(quantiser_parameters),
    .state_size = sizeof(quantiser_state),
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
