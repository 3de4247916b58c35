/* Joins a kit of lots to a main one, which goes on. It has places for exactly one kit. */
#include "models/factory/assembler.h"

#include "models/factory/passage.h"

typedef struct {
    hw_inlet inlet;
    hw_lot_line lots;
} bin;

typedef enum { COLLECTING, JOINING, FINISHED } assembler_phase;

typedef struct {
    hw_passage passage; /* of the main lot */
    assembler_phase phase;
    double joining_ends;
    uint64_t times_drawn;
    uint64_t consumed;
    bin bins[];
} assembler_state;

enum { TIME_STREAM = HW_FIRST_FREE_STREAM };
enum { HELD, IS_JOINING };

static size_t bin_count(const hw_context *context) {
    return *(const size_t *)hw_type_data(context);
}

static uint32_t need(const hw_context *context, size_t position) {
    return (uint32_t)((const hw_assembler_parameters *)hw_parameters(context))->needs[position];
}

static void fill_bin(hw_context *context, assembler_state *assembler, const hw_message *message) {
    bin *into = &assembler->bins[message->port - HW_PASSAGE_INPUTS];
    hw_lot lot = hw_inlet_take(context, &into->inlet, message);
    if (lot.parts == HW_NULL_REF) return;
    hw_traffic_in(context, &assembler->passage.traffic, lot);
    hw_lot_line_add(context, &into->lots, lot);
}

static bool has_kit(const hw_context *context, const assembler_state *assembler) {
    for (size_t i = 0; i < bin_count(context); i++)
        if (assembler->bins[i].lots.count < need(context, i)) return false;
    return assembler->passage.lots.count > 0;
}

static void start_joining(hw_context *context, assembler_state *assembler) {
    const hw_assembler_parameters *given = hw_parameters(context);
    assembler->phase = JOINING;
    assembler->joining_ends =
        hw_now(context) + hw_passage_draw_time(context, &assembler->passage, "time", given->time,
                                               TIME_STREAM, &assembler->times_drawn);
}

/* Consumed parts are work in progress until now, but no part of the throughput. */
static void consume(hw_context *context, assembler_state *assembler, hw_lot lot) {
    hw_traffic *traffic = &assembler->passage.traffic;
    const hw_traffic before = *traffic;
    hw_traffic_out(context, traffic, lot);
    traffic->departures = before.departures;
    traffic->stays = before.stays;
    if (hw_is_measuring(context)) assembler->consumed += lot.count;
    hw_free(context, lot.parts);
}

static void end_joining(hw_context *context, assembler_state *assembler) {
    for (size_t i = 0; i < bin_count(context); i++) {
        hw_lot_line *lots = &assembler->bins[i].lots;
        while (lots->count > 0) consume(context, assembler, hw_lot_line_take(context, lots));
    }
    hw_passage_count_step(context, &assembler->passage, 0);
    assembler->phase = FINISHED;
}

/* A finished lot may be blocked while the bins fill again. */
static void advance(hw_context *context, assembler_state *assembler) {
    if (assembler->phase == COLLECTING && has_kit(context, assembler))
        start_joining(context, assembler);
    if (assembler->phase == JOINING && hw_now(context) >= assembler->joining_ends)
        end_joining(context, assembler);
    if (assembler->phase == FINISHED && hw_passage_send_first(context, &assembler->passage))
        assembler->phase = COLLECTING;
}

static void settle(hw_context *context, assembler_state *assembler) {
    static const hw_condition conditions[] = {
        [COLLECTING] = HW_STARVED, [JOINING] = HW_BUSY, [FINISHED] = HW_BLOCKED};
    hw_passage *passage = &assembler->passage;
    hw_schedule_at(context, assembler->phase == JOINING ? assembler->joining_ends : HW_NEVER);
    hw_passage_set_condition(context, passage, conditions[assembler->phase]);
    hw_passage_settle(context, passage, assembler->phase == FINISHED,
                      hw_lot_line_room(&passage->lots, 1));
    for (size_t i = 0; i < bin_count(context); i++) {
        bin *each = &assembler->bins[i];
        hw_inlet_settle(context, &each->inlet, hw_lot_line_room(&each->lots, need(context, i)));
    }
}

static void step(hw_context *context, void *state, const hw_message *bag, size_t count) {
    assembler_state *assembler = state;
    hw_passage_receive(context, &assembler->passage, bag, count);
    for (size_t i = 0; i < count; i++)
        if (bag[i].port >= HW_PASSAGE_INPUTS) fill_bin(context, assembler, &bag[i]);
    advance(context, assembler);
    settle(context, assembler);
}

static void internal(hw_context *context, void *state) {
    step(context, state, NULL, 0);
}

static void init(hw_context *context, void *state) {
    const hw_assembler_parameters *given = hw_parameters(context);
    hw_passage_open(context, &((assembler_state *)state)->passage, given->route);
    settle(context, state);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    const assembler_state *assembler = state;
    return variable == HELD ? assembler->passage.traffic.held.value : assembler->phase == JOINING;
}

static void finish(hw_context *context, const void *state) {
    const assembler_state *assembler = state;
    hw_passage_report(context, &assembler->passage);
    hw_total_of(context, HW_OF_ARRAY, "consumed", HW_SUM, (double)assembler->consumed);
}

static const char *check(const void *parameters) {
    const double *needs = ((const hw_assembler_parameters *)parameters)->needs;
    for (size_t i = 0; i < HW_MOST_NEEDS; i++) {
        if (needs[i] < 0 || needs[i] >= HW_UNLIMITED || needs[i] != floor(needs[i]))
            return "each of 'needs' must be a whole number from 0 to 4294967294";
    }
    return NULL;
}

static const hw_variable variables[] = {
    [HELD] = {"held", "parts in the assembler, of all inputs"},
    [IS_JOINING] = {"joining", "1 while it works"},
    {NULL},
};

hw_type hw_assembler_behaviour(const size_t *need_count) {
    return (hw_type){
        .version = HW_TYPE_VERSION,
        .name = "assembler",
        .help = "an assembler of the model file",
        .data = need_count,
        .outputs = hw_passage_outputs,
        .variables = variables,
        .state_size = sizeof(assembler_state) + *need_count * sizeof(bin),
        .check = check,
        .init = init,
        .read = read_variable,
        .finish = finish,
        .internal = internal,
        .external = step,
        .confluent = step,
    };
}
