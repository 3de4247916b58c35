/* A plug-in with one type: a rain gauge, whose leaky bucket tips over when it is full.
 *
 *   cc -shared -fPIC -I include examples/plugin/gauge.c -o examples/plugin/libgauge.so
 */
#include <hywarp/plugin.h>

typedef struct {
    double capacity;
    double leak;
} gauge;

enum { TIPPED };
enum { RAIN };

static void derivatives(const hw_point *point, double *dx) {
    const gauge *self = point->parameters;
    dx[0] = point->u[RAIN] - self->leak * point->x[0];
}

static void guards(const hw_point *point, double *g) {
    g[0] = point->x[0] - ((const gauge *)point->parameters)->capacity;
}

/* With bounds, no crossing is missed. */
static void guard_bounds(const hw_span *span, hw_enclosure *g) {
    g[0] = hw_enclosure_affine(span->x[0], 1, -((const gauge *)span->parameters)->capacity);
}

static void output(hw_context *context, void *state) {
    (void)state;
    hw_emit(context, TIPPED, ((const gauge *)hw_parameters(context))->capacity);
}

static void internal(hw_context *context, void *state) {
    (void)state;
    hw_continuous(context)[0] = 0;
}

static const hw_parameter parameters[] = {
    {.name = "capacity",
     .kind = HW_POSITIVE,
     .offset = offsetof(gauge, capacity),
     .fallback = "1",
     .help = "the level at which it tips"},
    {.name = "leak",
     .kind = HW_NONNEGATIVE,
     .offset = offsetof(gauge, leak),
     .fallback = "0",
     .help = "outflow for each unit of level"},
    {0},
};
static const hw_port outputs[] = {
    [TIPPED] = {.name = "tipped", .help = "the water poured out", .usual = true},
    {0},
};
static const hw_signal signal_inputs[] = {
    [RAIN] = {.name = "rain", .help = "the inflow", .fallback = NAN},
    {0},
};

static const hw_type gauge_type = {
    .version = HW_TYPE_VERSION,
    .name = "gauge",
    .help = "a leaky bucket that tips over when it is full",
    .parameters = parameters,
    .outputs = outputs,
    .signal_inputs = signal_inputs,
    .parameters_size = sizeof(gauge),
    .output = output,
    .internal = internal,
    .continuous_count = 1,
    .guard_count = 1,
    .derivatives = derivatives,
    .guards = guards,
    .guard_bounds = guard_bounds,
};

const hw_type *hw_plugin_type(size_t position) {
    return position == 0 ? &gauge_type : NULL;
}
