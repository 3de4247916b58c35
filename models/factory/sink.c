/* Takes parts out of the plant, and measures how long they were in it. */
#include "models/factory/measure.h"
#include "models/types.h"

typedef struct {
    hw_inlet inlet;
    double parts, late_parts;
    double cycle_times, tardiness; /* sums */
    double longest_cycle;
} sink_state;

enum { IN = HW_ROOM_PORT + 1 };
enum { FINISHED };
enum { PARTS, CYCLE_TIME, LATE_PARTS };

static void count_part(hw_context *context, sink_state *sink, hw_part part) {
    double now = hw_now(context), cycle_time = now - part.created;
    hw_emit(context, FINISHED, cycle_time);
    if (!hw_is_measuring(context)) return;
    sink->parts++;
    sink->cycle_times += cycle_time;
    sink->longest_cycle = fmax(sink->longest_cycle, cycle_time);
    sink->late_parts += now > part.due;
    sink->tardiness += fmax(0, now - part.due);
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    sink_state *sink = state;
    for (size_t i = 0; i < count; i++) {
        if (bag[i].port != IN) continue;
        hw_lot lot = hw_inlet_take(context, &sink->inlet, &bag[i]);
        if (lot.parts == HW_NULL_REF) continue;
        for (uint32_t j = 0; j < lot.count; j++)
            count_part(context, sink, hw_lot_parts(context, lot)[j]);
        hw_lot_note_departure(context, lot);
        hw_free(context, lot.parts);
    }
    hw_inlet_settle(context, &sink->inlet, HW_UNLIMITED);
}

static void init(hw_context *context, void *state) {
    hw_inlet_settle(context, &((sink_state *)state)->inlet, HW_UNLIMITED);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    const sink_state *sink = state;
    if (variable == CYCLE_TIME) return sink->parts > 0 ? sink->cycle_times / sink->parts : 0;
    return variable == PARTS ? sink->parts : sink->late_parts;
}

static void finish(hw_context *context, const void *state) {
    const sink_state *sink = state;
    double time = hw_measured_time(context);
    hw_total_of(context, HW_OF_ARRAY, "parts", HW_SUM, sink->parts);
    hw_total_of(context, HW_OF_MODEL, "factory.parts", HW_SUM, sink->parts);
    if (time > 0) {
        hw_total_of(context, HW_OF_ARRAY, "throughput", HW_SUM, sink->parts / time);
        hw_total_of(context, HW_OF_MODEL, "factory.throughput", HW_SUM, sink->parts / time);
    }
    hw_mean_of(context, HW_OF_ARRAY, "cycle_time", sink->cycle_times, sink->parts);
    hw_mean_of(context, HW_OF_MODEL, "factory.cycle_time", sink->cycle_times, sink->parts);
    if (sink->parts > 0)
        hw_total_of(context, HW_OF_ARRAY, "cycle_time_max", HW_MAX, sink->longest_cycle);
    hw_mean_of(context, HW_OF_ARRAY, "tardiness", sink->tardiness, sink->parts);
    hw_mean_of(context, HW_OF_ARRAY, "late", sink->late_parts, sink->parts);
}

static const hw_port inputs[] = {
    HW_ROOM_INPUT, [IN] = {"in", "finished parts", false, HW_PARTS}, {NULL}};
static const hw_port outputs[] = {
    [FINISHED] = {"finished", "a part has come; the time since its creation"}, {NULL}};

static const hw_variable variables[] = {
    [PARTS] = {"parts", "that have come since the warm-up"},
    [CYCLE_TIME] = {"cycle_time", "their mean time since creation; 0 before the first"},
    [LATE_PARTS] = {"late_parts", "those that came after they were due"},
    {NULL},
};

const hw_type hw_sink_type = {
    .version = HW_TYPE_VERSION,
    .name = "sink",
    .help = "takes finished parts, and measures throughput, cycle time and lateness",
    .inputs = inputs,
    .outputs = outputs,
    .variables = variables,
    .state_size = sizeof(sink_state),
    .init = init,
    .read = read_variable,
    .finish = finish,
    .external = external,
};
