/* A batch furnace: it loads, heats by an ODE, soaks from a state event, cools and unloads. */
#include "models/factory/passage.h"
#include "models/types.h"

typedef struct {
    uint32_t size;
    const hw_formula *timeout;
    double power;
    double loss;
    double heat_capacity;
    double part_capacity;
    double ambient;
    double target;
    const hw_formula *soak_time;
    double unload;
    double temperature;
    int route;
} furnace_parameters;

typedef enum { EMPTY, LOADING, HEATING, SOAKING, COOLING, UNLOADING } furnace_phase;

typedef struct {
    furnace_phase phase;
    uint32_t parts; /* in the chamber */
} furnace_mode;

typedef struct {
    furnace_mode mode;
    hw_passage passage;
    uint32_t loaded; /* the first lots of the line; the others wait at the door */
    double deadline; /* of loading or of soaking */
    uint64_t timeouts_drawn;
    uint64_t soaks_drawn;
    uint64_t batches;
    hw_level power;
} furnace_state;

enum { TIMEOUT_STREAM = HW_FIRST_FREE_STREAM, SOAK_STREAM };
enum { HOT, COOL, GUARD_COUNT };
/* The variables; the first is the continuous state. */
enum { TEMPERATURE, PHASE, POWER, HELD };

static double heat_capacity(const furnace_parameters *given, uint32_t parts) {
    return given->heat_capacity + parts * given->part_capacity;
}

static double heat_loss(const furnace_parameters *given, double temperature) {
    return given->loss * (temperature - given->ambient);
}

static double power(const furnace_parameters *given, furnace_phase phase) {
    if (phase == SOAKING) return heat_loss(given, given->target);
    return phase == HEATING ? given->power : 0;
}

static void derivatives(const hw_point *point, double *dx) {
    const furnace_parameters *given = point->parameters;
    const furnace_mode *mode = point->mode;
    if (mode->phase == SOAKING) return;
    dx[TEMPERATURE] = (power(given, mode->phase) - heat_loss(given, point->x[TEMPERATURE])) /
                      heat_capacity(given, mode->parts);
}

static void guards(const hw_point *point, double *g) {
    const furnace_parameters *given = point->parameters;
    const furnace_mode *mode = point->mode;
    if (mode->phase == HEATING) g[HOT] = point->x[TEMPERATURE] - given->target;
    if (mode->phase == COOLING) g[COOL] = given->unload - point->x[TEMPERATURE];
}

static void guard_bounds(const hw_span *span, hw_enclosure *g) {
    const furnace_parameters *given = span->parameters;
    const furnace_mode *mode = span->mode;
    hw_enclosure temperature = span->x[TEMPERATURE];
    if (mode->phase == HEATING) g[HOT] = hw_enclosure_affine(temperature, 1, -given->target);
    if (mode->phase == COOLING) g[COOL] = hw_enclosure_affine(temperature, -1, given->unload);
}

static void start_loading(hw_context *context, furnace_state *furnace) {
    const furnace_parameters *given = hw_parameters(context);
    furnace->mode.phase = LOADING;
    furnace->deadline = HW_NEVER;
    if (!given->timeout) return;
    furnace->deadline = hw_now(context) +
                        hw_passage_draw_time(context, &furnace->passage, "timeout", given->timeout,
                                             TIMEOUT_STREAM, &furnace->timeouts_drawn);
}

/* The parts come in at the ambient temperature, and share the chamber's heat at once. */
static void start_heating(hw_context *context, furnace_state *furnace) {
    const furnace_parameters *given = hw_parameters(context);
    const hw_lot_line *lots = &furnace->passage.lots;
    furnace->mode.phase = HEATING;
    furnace->loaded = lots->count;
    for (uint32_t i = 0; i < lots->count; i++)
        furnace->mode.parts += hw_lot_line_at(context, lots, i).count;
    double *temperature = &hw_continuous(context)[TEMPERATURE];
    double kept = given->heat_capacity / heat_capacity(given, furnace->mode.parts);
    *temperature = given->ambient + kept * (*temperature - given->ambient);
}

static void start_soaking(hw_context *context, furnace_state *furnace) {
    const furnace_parameters *given = hw_parameters(context);
    furnace->mode.phase = SOAKING;
    hw_continuous(context)[TEMPERATURE] = given->target;
    furnace->deadline = hw_now(context) + hw_passage_draw_time(context, &furnace->passage,
                                                               "soak_time", given->soak_time,
                                                               SOAK_STREAM, &furnace->soaks_drawn);
}

static void start_unloading(hw_context *context, furnace_state *furnace) {
    furnace->mode.phase = UNLOADING;
    furnace->batches += hw_is_measuring(context);
    for (uint32_t i = 0; i < furnace->loaded; i++)
        hw_passage_count_step(context, &furnace->passage, i);
}

static void end_soaking(hw_context *context, furnace_state *furnace) {
    const furnace_parameters *given = hw_parameters(context);
    if (given->unload < given->target)
        furnace->mode.phase = COOLING;
    else
        start_unloading(context, furnace);
}

static void unload(hw_context *context, furnace_state *furnace) {
    for (; furnace->loaded > 0; furnace->loaded--) {
        uint32_t parts = hw_lot_line_at(context, &furnace->passage.lots, 0).count;
        if (!hw_passage_send_first(context, &furnace->passage)) return;
        furnace->mode.parts -= parts;
    }
    furnace->mode.phase = EMPTY;
}

/* Goes through all the phases that end now. */
static void advance(hw_context *context, furnace_state *furnace) {
    const furnace_parameters *given = hw_parameters(context);
    const furnace_mode *mode = &furnace->mode;
    const hw_lot_line *lots = &furnace->passage.lots;
    double now = hw_now(context);
    if (mode->phase == SOAKING && now >= furnace->deadline) end_soaking(context, furnace);
    if (mode->phase == UNLOADING) unload(context, furnace);
    if (mode->phase == EMPTY && lots->count > 0) start_loading(context, furnace);
    if (mode->phase == LOADING && (lots->count >= given->size || now >= furnace->deadline))
        start_heating(context, furnace);
}

static void settle(hw_context *context, furnace_state *furnace) {
    const furnace_parameters *given = hw_parameters(context);
    hw_passage *passage = &furnace->passage;
    furnace_phase phase = furnace->mode.phase;
    bool is_open = phase == EMPTY || phase == LOADING;
    hw_schedule_at(context, phase == LOADING || phase == SOAKING ? furnace->deadline : HW_NEVER);
    hw_level_set(context, &furnace->power, power(given, phase));
    hw_condition when_shut = phase == UNLOADING ? HW_BLOCKED : HW_BUSY;
    hw_passage_set_condition(context, passage, is_open ? HW_STARVED : when_shut);
    /* A shut furnace keeps the promises that it has made, and makes no more. */
    uint32_t room =
        is_open ? hw_lot_line_room(&passage->lots, given->size) : passage->inlet.promised;
    hw_passage_settle(context, passage, phase == UNLOADING ? furnace->loaded : 0, room);
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    furnace_state *furnace = state;
    hw_passage_receive(context, &furnace->passage, bag, count);
    advance(context, furnace);
    settle(context, furnace);
}

/* A lot that arrives with the timeout is still loaded. */
static void confluent(hw_context *context, void *state, const hw_message *bag, size_t count) {
    if (hw_guard_fired(context, HOT)) start_soaking(context, state);
    if (hw_guard_fired(context, COOL)) start_unloading(context, state);
    external(context, state, bag, count);
}

static void internal(hw_context *context, void *state) {
    confluent(context, state, NULL, 0);
}

static void init(hw_context *context, void *state) {
    const furnace_parameters *given = hw_parameters(context);
    hw_continuous(context)[TEMPERATURE] = given->temperature;
    hw_passage_open(context, &((furnace_state *)state)->passage, given->route);
    settle(context, state);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    const furnace_state *furnace = state;
    switch (variable) {
    case PHASE:
        return furnace->mode.phase;
    case POWER:
        return furnace->power.value;
    case HELD:
        return furnace->passage.traffic.held.value;
    default:
        return hw_continuous(context)[TEMPERATURE];
    }
}

static void finish(hw_context *context, const void *state) {
    const furnace_state *furnace = state;
    hw_passage_report(context, &furnace->passage);
    hw_total_of(context, HW_OF_ARRAY, "batches", HW_SUM, (double)furnace->batches);
    hw_total_of(context, HW_OF_ARRAY, "energy", HW_SUM, hw_level_area(context, &furnace->power));
}

static const char *check(const void *parameters) {
    const furnace_parameters *given = parameters;
    if (given->size == 0 || given->size == HW_UNLIMITED) return "size must be from 1 to 4294967294";
    if (given->target <= given->ambient) return "target must be above ambient";
    if (given->power <= heat_loss(given, given->target))
        return "the target is never reached; power must exceed loss x (target - ambient)";
    if (given->unload < given->target && heat_loss(given, given->unload) <= 0)
        return "it never cools to unload; that needs a loss, and unload above ambient";
    return given->temperature <= given->target ? NULL : "temperature must not exceed target";
}

#define FIELD(name) offsetof(furnace_parameters, name)

static const hw_parameter parameters[] = {
    {"size", HW_COUNT, FIELD(size), "1", "lots in a full load"},
    {"timeout", HW_FORMULA, FIELD(timeout), "",
     "time that it waits with a first lot before it starts, full or not", hw_lot_argument_names},
    {"power", HW_POSITIVE, FIELD(power), NULL, "heat supplied per unit of time while it heats"},
    {"loss", HW_NONNEGATIVE, FIELD(loss), NULL,
     "heat lost per unit of time and degree over ambient"},
    {"heat_capacity", HW_POSITIVE, FIELD(heat_capacity), NULL,
     "heat per degree of the empty furnace"},
    {"part_capacity", HW_NONNEGATIVE, FIELD(part_capacity), "0", "heat per degree of one part"},
    {"ambient", HW_NUMBER, FIELD(ambient), "20", "temperature of the shop and of arriving parts"},
    {"target", HW_NUMBER, FIELD(target), NULL, "temperature of the soak"},
    {"soak_time", HW_FORMULA, FIELD(soak_time), NULL, "time at the target", hw_lot_argument_names},
    {"unload", HW_NUMBER, FIELD(unload), "target", "temperature to cool to before unloading"},
    {"temperature", HW_NUMBER, FIELD(temperature), "ambient", "temperature at the start"},
    HW_ROUTE_PARAMETER(furnace_parameters),
    {NULL},
};

static const hw_variable variables[] = {
    [TEMPERATURE] = {"temperature", "of the chamber and its load"},
    [PHASE] = {"phase", "0 empty, 1 loading, 2 heating, 3 soaking, 4 cooling, 5 unloading"},
    [POWER] = {"power", "heat supplied per unit of time"},
    [HELD] = {"held", "parts in the chamber or at its door"},
    {NULL},
};

static const char *const guard_names[GUARD_COUNT] = {
    [HOT] = "temperature >= target",
    [COOL] = "temperature <= unload",
};

const hw_type hw_furnace_type = {
    .version = HW_TYPE_VERSION,
    .name = "furnace",
    .help = "heats a load of lots by an ODE, soaks it at a target temperature, and cools it",
    .parameters = parameters,
    .inputs = hw_passage_inputs,
    .outputs = hw_passage_outputs,
    .variables = variables,
    .parameters_size = sizeof(furnace_parameters),
    .state_size = sizeof(furnace_state),
    .check = check,
    .init = init,
    .read = read_variable,
    .finish = finish,
    .internal = internal,
    .external = external,
    .confluent = confluent,
    .continuous_count = 1,
    .guard_count = GUARD_COUNT,
    .mode_size = sizeof(furnace_mode),
    .guard_names = guard_names,
    .derivatives = derivatives,
    .guards = guards,
    .guard_bounds = guard_bounds,
};
