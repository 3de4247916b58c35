/* A belt that brings empty bottles under a filler, one at a time, and sometimes jams. */
#include "models/types.h"

#include <hywarp/context.h>

typedef struct {
    double move_time;
    double jam_chance;
    double jam_time;
} conveyor_parameters;

typedef struct {
    double time_left; /* of the present move; 0 while a bottle is in place */
    uint64_t bottles; /* the one on its way included */
    uint64_t jams;
    bool under_way;
    bool stopped;
} conveyor_state;

enum { MOVE, STOP, RESTART };
enum { BOTTLE_ARRIVED };
enum { MOVING, JAMS };

static void start_move(hw_context *context, void *state) {
    const conveyor_parameters *belt = hw_parameters(context);
    conveyor_state *conveyor = state;
    conveyor->under_way = true;
    conveyor->bottles++;
    conveyor->time_left = belt->move_time;
    if (hw_uniform(context) < belt->jam_chance) {
        conveyor->time_left += hw_exponential(context, belt->jam_time);
        conveyor->jams++;
    }
}

static bool is_moving(const conveyor_state *conveyor) {
    return conveyor->under_way && !conveyor->stopped;
}

static double time_advance(hw_context *context, const void *state) {
    (void)context;
    const conveyor_state *conveyor = state;
    return is_moving(conveyor) ? conveyor->time_left : HW_NEVER;
}

static void announce_bottle(hw_context *context, void *state) {
    hw_emit(context, BOTTLE_ARRIVED, (double)((const conveyor_state *)state)->bottles);
}

static void end_move(hw_context *context, void *state) {
    (void)context;
    conveyor_state *conveyor = state;
    conveyor->under_way = false;
    conveyor->time_left = 0;
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    conveyor_state *conveyor = state;
    if (is_moving(conveyor))
        conveyor->time_left = fmax(0, conveyor->time_left - hw_elapsed(context));
    bool restarted = false;
    for (size_t i = 0; i < count; i++) {
        if (bag[i].port == MOVE) {
            if (!conveyor->under_way) start_move(context, conveyor);
        } else {
            restarted = bag[i].port == RESTART && (conveyor->stopped || restarted);
            conveyor->stopped = bag[i].port == STOP;
        }
    }
    /* A filler restarts with its valve shut, and has to be told of the bottle that is there. */
    if (restarted && !conveyor->under_way) announce_bottle(context, conveyor);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    const conveyor_state *conveyor = state;
    return variable == MOVING ? is_moving(conveyor) : (double)conveyor->jams;
}

static void finish(hw_context *context, const void *state) {
    hw_total(context, "jams", HW_SUM, (double)((const conveyor_state *)state)->jams);
}

static const hw_parameter parameters[] = {
    {"move_time", HW_NONNEGATIVE, offsetof(conveyor_parameters, move_time), "0.5",
     "time to bring the next bottle, and the first"},
    {"jam_chance", HW_FRACTION, offsetof(conveyor_parameters, jam_chance), "0",
     "chance that a move jams"},
    {"jam_time", HW_POSITIVE, offsetof(conveyor_parameters, jam_time), "2",
     "mean of the exponential time that a jam adds"},
    {NULL},
};

static const hw_port inputs[] = {
    [MOVE] = {"move", "brings the next bottle; ignored while one is on its way"},
    [STOP] = {"stop", "halts the belt where it is"},
    [RESTART] = {"restart", "goes on with the move, or announces the bottle in place again"},
    {NULL},
};

static const hw_port outputs[] = {
    [BOTTLE_ARRIVED] = {"bottle_arrived", "a bottle is in place; its number, from 1"},
    {NULL},
};

static const hw_variable variables[] = {
    [MOVING] = {"moving", "1 during a move, jammed or not, unless stopped"},
    [JAMS] = {"jams", "moves that jammed"},
    {NULL},
};

const hw_type hw_bottle_conveyor_type = {
    .version = HW_TYPE_VERSION,
    .name = "bottle_conveyor",
    .help = "brings bottles to a filler, one at a time",
    .parameters = parameters,
    .inputs = inputs,
    .outputs = outputs,
    .variables = variables,
    .parameters_size = sizeof(conveyor_parameters),
    .state_size = sizeof(conveyor_state),
    .init = start_move,
    .read = read_variable,
    .finish = finish,
    .time_advance = time_advance,
    .output = announce_bottle,
    .internal = end_move,
    .external = external,
    .lookahead = hw_only_couplings,
};
