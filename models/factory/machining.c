/* A stage that cuts one lot at a time by an ODE, with a tool that wears and is changed. */
#include "models/factory/passage.h"
#include "models/types.h"
#include "text/number.h"

#include <hywarp/model.h>

typedef struct {
    const hw_formula *rate;
    double limit;
    double tool_life;
    double slowdown;
    const hw_formula *change_time;
    double wear;
    int route;
} machining_parameters;

typedef struct {
    double rate; /* 0 unless it cuts */
} machining_mode;

typedef struct {
    machining_mode mode;
    hw_passage passage;
    double lot_rate; /* 0 without a lot in work */
    bool is_finished;
    bool is_changing;
    double change_ends;
    uint64_t rates_drawn;
    uint64_t changes_drawn;
    uint64_t tool_changes;
} machining_state;

enum { RATE_STREAM = HW_FIRST_FREE_STREAM, CHANGE_STREAM };
/* The variables. The first two are the continuous states, and each has a guard at 1. */
enum { PROGRESS, WEAR, STATE_COUNT, CUTTING = STATE_COUNT, HELD };

static void derivatives(const hw_point *point, double *dx) {
    const machining_parameters *given = point->parameters;
    const machining_mode *mode = point->mode;
    if (mode->rate == 0) return;
    double sharpness = 1 - given->slowdown * point->x[WEAR];
    dx[PROGRESS] = mode->rate * sharpness * (given->limit - point->x[PROGRESS]);
    if (given->tool_life > 0) dx[WEAR] = 1 / given->tool_life;
}

static void guards(const hw_point *point, double *g) {
    if (((const machining_mode *)point->mode)->rate == 0) return;
    for (size_t i = 0; i < STATE_COUNT; i++) g[i] = point->x[i] - 1;
}

static void guard_bounds(const hw_span *span, hw_enclosure *g) {
    if (((const machining_mode *)span->mode)->rate == 0) return;
    for (size_t i = 0; i < STATE_COUNT; i++) g[i] = hw_enclosure_affine(span->x[i], 1, -1);
}

static bool is_rate(double rate) {
    return rate > 0 && isfinite(rate);
}

static void start_lot(hw_context *context, machining_state *stage) {
    const machining_parameters *given = hw_parameters(context);
    double arguments[HW_LOT_ARGUMENTS];
    hw_lot_arguments(context, hw_lot_line_at(context, &stage->passage.lots, 0), arguments);
    double rate = hw_draw(context, given->rate, arguments, RATE_STREAM, stage->rates_drawn++);
    if (is_rate(rate))
        stage->lot_rate = rate;
    else
        hw_fail(context, "'rate' must be positive and finite, but is %s",
                hw_number_text(rate).text);
}

static void finish_lot(hw_context *context, machining_state *stage) {
    hw_passage_count_step(context, &stage->passage, 0);
    hw_continuous(context)[PROGRESS] = 0;
    stage->lot_rate = 0;
    stage->is_finished = true;
}

static void start_change(hw_context *context, machining_state *stage) {
    const machining_parameters *given = hw_parameters(context);
    hw_continuous(context)[WEAR] = 1;
    stage->is_changing = true;
    stage->tool_changes += hw_is_measuring(context);
    stage->change_ends =
        hw_now(context) + hw_passage_draw_time(context, &stage->passage, "change_time",
                                               given->change_time, CHANGE_STREAM,
                                               &stage->changes_drawn);
}

static hw_condition condition(const machining_state *stage) {
    if (stage->is_changing) return HW_SETTING_UP;
    if (stage->is_finished) return HW_BLOCKED;
    return stage->passage.lots.count > 0 ? HW_BUSY : HW_STARVED;
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    machining_state *stage = state;
    hw_passage *passage = &stage->passage;
    hw_passage_receive(context, passage, bag, count);
    if (stage->is_changing && hw_now(context) >= stage->change_ends) {
        stage->is_changing = false;
        hw_continuous(context)[WEAR] = 0;
    }
    if (stage->is_finished && hw_passage_send_first(context, passage)) stage->is_finished = false;
    if (passage->lots.count > 0 && !stage->is_finished && stage->lot_rate == 0)
        start_lot(context, stage);
    stage->mode.rate = stage->is_changing ? 0 : stage->lot_rate;
    hw_schedule_at(context, stage->is_changing ? stage->change_ends : HW_NEVER);
    hw_passage_set_condition(context, passage, condition(stage));
    hw_passage_settle(context, passage, stage->is_finished, hw_lot_line_room(&passage->lots, 1));
}

static void internal(hw_context *context, void *state) {
    if (hw_guard_fired(context, PROGRESS)) finish_lot(context, state);
    if (hw_guard_fired(context, WEAR)) start_change(context, state);
    external(context, state, NULL, 0);
}

static void init(hw_context *context, void *state) {
    const machining_parameters *given = hw_parameters(context);
    hw_continuous(context)[WEAR] = given->wear;
    hw_passage_open(context, &((machining_state *)state)->passage, given->route);
    external(context, state, NULL, 0);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    const machining_state *stage = state;
    if (variable == CUTTING) return stage->mode.rate > 0;
    if (variable == HELD) return stage->passage.traffic.held.value;
    return variable == PROGRESS && stage->is_finished ? 1 : hw_continuous(context)[variable];
}

static void finish(hw_context *context, const void *state) {
    const machining_state *stage = state;
    hw_passage_report(context, &stage->passage);
    hw_total_of(context, HW_OF_ARRAY, "tool_changes", HW_SUM, (double)stage->tool_changes);
}

static const char *check(const void *parameters) {
    const machining_parameters *given = parameters;
    double rate = 0;
    if (hw_formula_is_constant(given->rate, &rate) && !is_rate(rate))
        return "rate must be positive and finite";
    if (given->wear >= 1) return "wear must be below 1, where the tool is changed";
    return given->limit > 1 ? NULL : "limit must be above 1, or no part is ever finished";
}

static const hw_parameter parameters[] = {
    {"rate", HW_FORMULA, offsetof(machining_parameters, rate), "1",
     "how fast a lot's progress tends to the limit, with a new tool", hw_lot_argument_names},
    {"limit", HW_POSITIVE, offsetof(machining_parameters, limit), "1.1",
     "the value that progress tends to; the lot is finished at 1"},
    {"tool_life", HW_NONNEGATIVE, offsetof(machining_parameters, tool_life), "0",
     "cutting time that wears a tool out; 0 for no wear"},
    {"slowdown", HW_FRACTION, offsetof(machining_parameters, slowdown), "0",
     "the share of the rate that a worn-out tool has lost"},
    {"change_time", HW_FORMULA, offsetof(machining_parameters, change_time), "0",
     "time to change the tool", hw_lot_argument_names},
    {"wear", HW_FRACTION, offsetof(machining_parameters, wear), "0", "wear at the start"},
    HW_ROUTE_PARAMETER(machining_parameters),
    {NULL},
};

static const hw_variable variables[] = {
    [PROGRESS] = {"progress", "of the lot in work, from 0 to 1"},
    [WEAR] = {"wear", "of the tool, from 0 to 1"},
    [CUTTING] = {"cutting", "1 while it cuts"},
    [HELD] = {"held", "parts in the stage"},
    {NULL},
};

static const char *const guard_names[] = {[PROGRESS] = "progress >= 1", [WEAR] = "wear >= 1"};

const hw_type hw_machining_type = {
    .version = HW_TYPE_VERSION,
    .name = "machining",
    .help = "cuts one lot at a time by an ODE, with a tool that wears",
    .parameters = parameters,
    .inputs = hw_passage_inputs,
    .outputs = hw_passage_outputs,
    .variables = variables,
    .parameters_size = sizeof(machining_parameters),
    .state_size = sizeof(machining_state),
    .check = check,
    .init = init,
    .read = read_variable,
    .finish = finish,
    .internal = internal,
    .external = external,
    .continuous_count = STATE_COUNT,
    .guard_count = STATE_COUNT,
    .mode_size = sizeof(machining_mode),
    .guard_names = guard_names,
    .derivatives = derivatives,
    .autonomous = true,
    .guards = guards,
    .guard_bounds = guard_bounds,
};
