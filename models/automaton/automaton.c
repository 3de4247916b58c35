/* The library type `automaton`, which makes a type of its own from each component's settings. */
#include "models/automaton/draft.h"
#include "models/types.h"

#include <stdlib.h>

#define KEY(position, name, help) \
    { name, HW_TREE, (position) * sizeof(hw_value *), NULL, help }

static const hw_parameter keys[] = {
    KEY(0, "states", "continuous states and their initial values: {x: 0}"),
    KEY(1, "variables", "discrete variables and their initial values: {n: 0}"),
    KEY(2, "inputs", "ports that take messages: [a, b]"),
    KEY(3, "outputs", "ports that send messages: [a, b]"),
    KEY(4, "signal_inputs", "continuous inputs: [u], or with fallbacks {u: 0}"),
    KEY(5, "signals", "named expressions, which are continuous outputs too: {y: 2 * x}"),
    KEY(6, "flow", "the derivatives of the states, in every mode: {x: -x}"),
    KEY(7, "transitions",
        "a list; each has when, after or input, and may have if, emit, set, goto"),
    KEY(8, "modes", "by name, each with its own flow, signals and transitions"),
    KEY(9, "initial", "the mode at time 0; by default the first"),
    {NULL},
};

enum { KEY_COUNT = sizeof keys / sizeof *keys - 1 };

static void check_keys(hw_draft *draft) {
    const char *names[KEY_COUNT + 1];
    for (size_t i = 0; i <= KEY_COUNT; i++) names[i] = keys[i].name;
    hw_value_check_keys(draft->model, draft->settings, "an automaton", names);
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
    .parameters_size = KEY_COUNT * sizeof(hw_value *),
    .define = define,
};
