/* Gathers lots into one. A batch is closed only as it leaves, so a blocked one can still fill. */
#include "models/factory/passage.h"
#include "models/types.h"

#include <string.h>

typedef struct {
    uint32_t size;
    const hw_formula *timeout;
    int route;
} batcher_parameters;

typedef struct {
    hw_passage passage;
    bool is_gathering;
    double deadline;
    uint64_t timeouts_drawn;
    uint64_t batches;
} batcher_state;

enum { TIMEOUT_STREAM = HW_FIRST_FREE_STREAM };
enum { LOTS, PARTS };

/* Empties the line. Without memory the run ends, and the batch is none. */
static hw_lot merge(hw_context *context, hw_lot_line *line) {
    uint32_t total = 0;
    for (uint32_t i = 0; i < line->count; i++) total += hw_lot_line_at(context, line, i).count;
    hw_lot batch = {hw_alloc(context, total * sizeof(hw_part)), 0};
    while (batch.parts != HW_NULL_REF && line->count > 0) {
        hw_lot lot = hw_lot_line_take(context, line);
        memcpy(hw_lot_parts(context, batch) + batch.count, hw_lot_parts(context, lot),
               lot.count * sizeof(hw_part));
        batch.count += lot.count;
        hw_free(context, lot.parts);
    }
    return batch;
}

static void start_gathering(hw_context *context, batcher_state *batcher) {
    const batcher_parameters *given = hw_parameters(context);
    batcher->is_gathering = true;
    batcher->deadline = HW_NEVER;
    if (!given->timeout) return;
    batcher->deadline = hw_now(context) +
                        hw_passage_draw_time(context, &batcher->passage, "timeout", given->timeout,
                                             TIMEOUT_STREAM, &batcher->timeouts_drawn);
}

static bool is_ready(const hw_context *context, const batcher_state *batcher) {
    const batcher_parameters *given = hw_parameters(context);
    return batcher->is_gathering &&
           (batcher->passage.lots.count >= given->size || hw_now(context) >= batcher->deadline);
}

static void send_batch(hw_context *context, batcher_state *batcher) {
    hw_lot batch = merge(context, &batcher->passage.lots);
    if (batch.parts == HW_NULL_REF) return;
    hw_passage_send(context, &batcher->passage, batch);
    batcher->is_gathering = false;
    batcher->batches += hw_is_measuring(context);
}

static void step(hw_context *context, void *state, const hw_message *bag, size_t count) {
    const batcher_parameters *given = hw_parameters(context);
    batcher_state *batcher = state;
    hw_passage *passage = &batcher->passage;
    hw_passage_receive(context, passage, bag, count);
    if (!batcher->is_gathering && passage->lots.count > 0) start_gathering(context, batcher);
    if (is_ready(context, batcher) && hw_outlet_is_clear(context, &passage->outlet))
        send_batch(context, batcher);
    bool is_blocked = is_ready(context, batcher);
    hw_schedule_at(context, batcher->is_gathering && !is_blocked ? batcher->deadline : HW_NEVER);
    hw_passage_settle(context, passage, is_blocked, hw_lot_line_room(&passage->lots, given->size));
}

static void internal(hw_context *context, void *state) {
    step(context, state, NULL, 0);
}

static void init(hw_context *context, void *state) {
    const batcher_parameters *given = hw_parameters(context);
    hw_passage_open(context, &((batcher_state *)state)->passage, given->route);
    internal(context, state);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    const hw_passage *passage = &((const batcher_state *)state)->passage;
    return variable == LOTS ? passage->lots.count : passage->traffic.held.value;
}

static void finish(hw_context *context, const void *state) {
    const batcher_state *batcher = state;
    hw_passage_report(context, &batcher->passage);
    hw_total_of(context, HW_OF_ARRAY, "batches", HW_SUM, (double)batcher->batches);
}

static const char *check(const void *parameters) {
    uint32_t size = ((const batcher_parameters *)parameters)->size;
    return size > 0 && size < HW_UNLIMITED ? NULL : "size must be from 1 to 4294967294";
}

static const hw_parameter parameters[] = {
    {"size", HW_COUNT, offsetof(batcher_parameters, size), NULL, "lots in a full batch"},
    {"timeout", HW_FORMULA, offsetof(batcher_parameters, timeout), "",
     "time from its first lot until a batch leaves, full or not", hw_lot_argument_names},
    HW_ROUTE_PARAMETER(batcher_parameters),
    {NULL},
};

static const hw_variable variables[] = {
    [LOTS] = {"lots", "lots gathered for the next batch"},
    [PARTS] = {"held", "parts in those lots"},
    {NULL},
};

const hw_type hw_batcher_type = {
    .version = HW_TYPE_VERSION,
    .name = "batcher",
    .help = "gathers lots into a batch that moves as one",
    .parameters = parameters,
    .inputs = hw_passage_inputs,
    .outputs = hw_passage_outputs,
    .variables = variables,
    .parameters_size = sizeof(batcher_parameters),
    .state_size = sizeof(batcher_state),
    .check = check,
    .init = init,
    .read = read_variable,
    .finish = finish,
    .internal = internal,
    .external = step,
    .confluent = step,
};
