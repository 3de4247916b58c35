/* The library type `automaton`, which makes a type of its own from each component's settings. */
#include "models/automaton/draft.h"
#include "models/types.h"

#include <stdlib.h>

static const hw_parameter keys[] = {
    HW_KEY(0, "states", HW_TREE, "", "continuous states and their initial values: {x: 0}"),
    HW_KEY(1, "variables", HW_TREE, "", "discrete variables and their initial values: {n: 0}"),
    HW_KEY(2, "inputs", HW_TREE, "", "ports that take messages: [a, b]"),
    HW_KEY(3, "outputs", HW_TREE, "", "ports that send messages: [a, b]"),
    HW_KEY(4, "signal_inputs", HW_TREE, "", "continuous inputs: [u], or with fallbacks {u: 0}"),
    HW_KEY(5, "signals", HW_TREE, "",
           "named expressions, which are continuous outputs too: {y: 2 * x}"),
    HW_KEY(6, "flow", HW_TREE, "", "the derivatives of the states, in every mode: {x: -x}"),
    HW_KEY(7, "transitions", HW_TREE, "",
           "a list; each has when, after or input, and may have if, emit, set, goto"),
    HW_KEY(8, "modes", HW_TREE, "", "by name, each with its own flow, signals and transitions"),
    HW_KEY(9, "initial", HW_TREE, "", "the mode at time 0; by default the first"),
    {NULL},
};

static void check_keys(hw_draft *draft) {
    hw_setting_check_keys(draft->model, draft->settings, "an automaton", keys);
}

/* Cells are given out as they are needed, so what is read up to here makes the engine's mode. */
static void read_flows_and_triggers(hw_draft *draft) {
    hw_draft_flows(draft, &draft->top);
    hw_draft_triggers(draft, &draft->top);
    for (size_t i = 0; i < draft->block_count; i++) {
        hw_draft_flows(draft, &draft->blocks[i]);
        hw_draft_triggers(draft, &draft->blocks[i]);
    }
    draft->mode_cell_count = draft->cell_count;
}

static void (*const passes[])(hw_draft *draft) = {
    check_keys,       hw_draft_declare,        hw_draft_open_blocks,
    hw_draft_signals, read_flows_and_triggers, hw_draft_initial_values,
    hw_draft_actions, hw_draft_join_modes,
};

static void release(void *arena) {
    hw_arena_free(arena);
    free(arena);
}

static const hw_type *define(hw_model *model, const hw_value *settings,
                             const hw_parameter *parameters) {
    hw_draft draft = {.model = model,
                      .arena = calloc(1, sizeof *draft.arena),
                      .settings = settings,
                      .parameters = parameters,
                      .cell_count = HW_MODE_CELL + 1};
    if (!draft.arena) {
        hw_model_fail_memory(model);
        return NULL;
    }
    if (hw_model_on_free(model, release, draft.arena)) return NULL;
    draft.automaton = hw_draft_alloc(&draft, 1, sizeof *draft.automaton);
    for (size_t i = 0; i < sizeof passes / sizeof *passes && hw_draft_ok(&draft); i++)
        passes[i](&draft);
    const hw_type *type = hw_draft_describe(&draft);
    free(draft.switches);
    free(draft.guard_names);
    return type;
}

const hw_type hw_automaton_type = {
    .version = HW_TYPE_VERSION,
    .name = "automaton",
    .help = "a hybrid automaton, with its equations and transitions written in the model file",
    .parameters = keys,
    .parameters_size = HW_KEYS_SIZE(keys),
    .define = define,
};
