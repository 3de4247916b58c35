/* Gathers items into packs: bottles into crates, or crates onto pallets. */
#include "models/types.h"

#include <hywarp/context.h>

typedef struct {
    uint32_t size;
} packer_parameters;

typedef struct {
    uint64_t packs;
    uint32_t loose;
} packer_state;

enum { ITEM };
enum { PACKED };
enum { PACKS, LOOSE };

static void receive(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)bag;
    const packer_parameters *pack = hw_parameters(context);
    packer_state *packer = state;
    for (size_t i = 0; i < count; i++) {
        if (++packer->loose < pack->size) continue;
        packer->loose = 0;
        packer->packs++;
        hw_emit(context, PACKED, (double)packer->packs);
    }
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    const packer_state *packer = state;
    return variable == PACKS ? (double)packer->packs : packer->loose;
}

static void finish(hw_context *context, const void *state) {
    hw_total(context, "packs", HW_SUM, (double)((const packer_state *)state)->packs);
}

static const char *check(const void *parameters) {
    return ((const packer_parameters *)parameters)->size > 0 ? NULL : "size must be at least 1";
}

static const hw_parameter parameters[] = {
    {"size", HW_COUNT, offsetof(packer_parameters, size), "24", "items in a pack"},
    {NULL},
};

static const hw_port inputs[] = {[ITEM] = {"item", "one more item"}, {NULL}};

static const hw_port outputs[] = {
    [PACKED] = {"packed", "a pack is complete; its number, from 1", true},
    {NULL},
};

static const hw_variable variables[] = {
    [PACKS] = {"packs", "packs completed"},
    [LOOSE] = {"loose", "items in the pack that is still open"},
    {NULL},
};

const hw_type hw_packer_type = {
    .version = HW_TYPE_VERSION,
    .name = "packer",
    .help = "gathers items into packs of a fixed size",
    .parameters = parameters,
    .inputs = inputs,
    .outputs = outputs,
    .variables = variables,
    .parameters_size = sizeof(packer_parameters),
    .state_size = sizeof(packer_state),
    .check = check,
    .read = read_variable,
    .finish = finish,
    .receive = receive,
    .lookahead = hw_only_couplings,
};
