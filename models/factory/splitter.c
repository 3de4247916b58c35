/* Takes one batch at a time apart, and sends its parts on singly. */
#include "models/factory/passage.h"
#include "models/types.h"

typedef struct {
    int route;
} splitter_parameters;

typedef struct {
    hw_passage passage;
    uint32_t sent; /* of the present batch */
} splitter_state;

static bool send_part(hw_context *context, splitter_state *splitter) {
    hw_passage *passage = &splitter->passage;
    if (passage->lots.count == 0 || !hw_outlet_is_clear(context, &passage->outlet)) return false;
    hw_lot batch = hw_lot_line_at(context, &passage->lots, 0);
    hw_part part = hw_lot_parts(context, batch)[splitter->sent];
    hw_lot single = hw_lot_new(context, &part, 1);
    if (single.parts == HW_NULL_REF) return false;
    hw_passage_send(context, passage, single);
    if (++splitter->sent == batch.count) {
        hw_free(context, hw_lot_line_take(context, &passage->lots).parts);
        splitter->sent = 0;
    }
    return true;
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    splitter_state *splitter = state;
    hw_passage *passage = &splitter->passage;
    hw_passage_receive(context, passage, bag, count);
    while (send_part(context, splitter)) continue;
    hw_passage_settle(context, passage, (uint32_t)passage->traffic.held.value,
                      hw_lot_line_room(&passage->lots, 1));
}

static void init(hw_context *context, void *state) {
    const splitter_parameters *given = hw_parameters(context);
    hw_passage_open(context, &((splitter_state *)state)->passage, given->route);
    external(context, state, NULL, 0);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    (void)variable;
    return ((const splitter_state *)state)->passage.traffic.held.value;
}

static void finish(hw_context *context, const void *state) {
    hw_passage_report(context, &((const splitter_state *)state)->passage);
}

static const hw_parameter parameters[] = {HW_ROUTE_PARAMETER(splitter_parameters), {NULL}};

static const hw_variable variables[] = {{"held", "parts that have yet to leave"}, {NULL}};

const hw_type hw_splitter_type = {
    .version = HW_TYPE_VERSION,
    .name = "splitter",
    .help = "takes a batch apart into single parts",
    .parameters = parameters,
    .inputs = hw_passage_inputs,
    .outputs = hw_passage_outputs,
    .variables = variables,
    .parameters_size = sizeof(splitter_parameters),
    .state_size = sizeof(splitter_state),
    .init = init,
    .read = read_variable,
    .finish = finish,
    .external = external,
};
