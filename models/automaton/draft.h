/* An automaton while it is compiled from its settings.
 *
 * The first failure sticks in the model. After it, functions that give a tree give a harmless
 * constant, so only loops and users of fresh memory have to check.
 */
#ifndef HW_MODELS_AUTOMATON_DRAFT_H
#define HW_MODELS_AUTOMATON_DRAFT_H

#include "models/automaton/automaton.h"
#include "models/settings.h"

#include <hywarp/model.h>

/* In a tree as it was parsed, the automaton's own names are slots of this bank. */
enum { HW_BANK_SYMBOLS = HW_BANK_COUNT };

typedef struct {
    const char *text;
    const hw_value *source;
    size_t position;
} hw_draft_name;

typedef struct {
    hw_draft_name *written;
    hw_draft_name *sorted;
    size_t count;
} hw_draft_names;

/* In this order in the table of symbols. */
typedef enum {
    HW_SYMBOL_STATE,
    HW_SYMBOL_SIGNAL,
    HW_SYMBOL_VARIABLE,
    HW_SYMBOL_SIGNAL_INPUT,
    HW_SYMBOL_KINDS,
} hw_symbol_kind;

typedef struct {
    hw_symbol_kind kind;
    const hw_value *definition; /* an initial value, a signal's expression or an input's fallback */
    const hw_expr *parsed;      /* of the first two */
    const hw_expr *exact;       /* what the name stands for; NULL until a variable has its cell */
    const hw_expr *latched;     /* what a signal stands for in flows and other signals */
} hw_symbol;

typedef struct {
    size_t first;
    size_t end;
} hw_switch_range;

/* The flows and transitions that are written in one mode, or at the top. */
typedef struct {
    const hw_value *settings;
    hw_equations flows;
    hw_switch_range *flow_switches; /* one for each flow */
    hw_transition *transitions;
    size_t transition_count;
    hw_switch_range when_switches;
} hw_draft_block;

typedef struct {
    hw_model *model;
    hw_arena *arena; /* lasts as long as the model */
    const hw_value *settings;
    const hw_parameter *parameters;
    hw_automaton *automaton;
    const hw_value *source; /* the expression in hand, for messages */
    size_t compiled_size;

    hw_draft_names names; /* of the symbols */
    hw_symbol *symbols;
    size_t symbol_counts[HW_SYMBOL_KINDS];
    hw_draft_names inputs;
    hw_draft_names outputs;
    hw_draft_names modes;

    hw_draft_block top;
    hw_draft_block *blocks; /* one for each mode; an automaton without modes has one */
    size_t block_count;

    uint32_t cell_count;
    uint32_t mode_cell_count;
    hw_switch *switches; /* on the heap, like `guard_names` */
    size_t switch_count;
    size_t switch_capacity;
    hw_switch_range signal_switches;
    const char **guard_names;
    size_t guard_count;
    size_t guard_capacity;
} hw_draft;

static inline bool hw_draft_ok(const hw_draft *draft) {
    return hw_model_status(draft->model) == HW_OK;
}

/* The states and the signals, which are the first symbols. */
static inline size_t hw_draft_signal_output_count(const hw_draft *draft) {
    return draft->symbol_counts[HW_SYMBOL_STATE] + draft->symbol_counts[HW_SYMBOL_SIGNAL];
}

/* Whether its value can change between two transitions. */
static inline bool hw_tree_moves(const hw_expr *tree) {
    return tree->banks & (1U << HW_BANK_TIME | 1U << HW_BANK_STATES | 1U << HW_BANK_SIGNAL_INPUTS);
}

/* settings.c */
void *hw_draft_alloc(hw_draft *draft, size_t count, size_t size); /* NULL after any failure */
const hw_value *hw_setting_map(hw_draft *draft, const hw_value *map, const char *key,
                               const char *example);
/* A map with names as keys, or a list of names. */
size_t hw_setting_name_count(const hw_value *names);
const hw_value *hw_setting_name(const hw_value *names, size_t position);

/* names.c */
void hw_draft_declare(hw_draft *draft);
bool hw_draft_find(const hw_draft_names *names, const char *text, size_t *position);
/* These fail the model, with the nearest name, and return false. `kinds` has a bit for each. */
bool hw_draft_require(hw_draft *draft, const hw_draft_names *names, const hw_value *name,
                      const char *what, size_t *position);
bool hw_draft_require_symbol(hw_draft *draft, const hw_value *name, unsigned kinds,
                             const char *what, size_t *position);
bool hw_draft_find_parameter(const hw_draft *draft, const char *name, size_t *position);

/* expression.c */
typedef enum { HW_IN_FLOW, HW_IN_SIGNAL, HW_IN_WHEN, HW_IN_ACTION, HW_IN_INPUT_ACTION } hw_usage;
const hw_expr *hw_draft_parse(hw_draft *draft, const hw_value *source, hw_usage usage);
const hw_expr *hw_draft_constant(hw_draft *draft, double value);
const hw_expr *hw_draft_slot(hw_draft *draft, unsigned bank, size_t position);
const hw_expr *hw_draft_node(hw_draft *draft, hw_expr node);
#define HW_NODE(draft, operation, ...) \
    hw_draft_node(draft, (hw_expr){.op = (operation), .operands = {__VA_ARGS__}})
/* A variable gets its cell when it is first asked for. */
const hw_expr *hw_draft_meaning(hw_draft *draft, size_t symbol);
/* Puts each symbol's meaning in its place. */
const hw_expr *hw_draft_resolve(hw_draft *draft, const hw_expr *parsed);
hw_equation hw_draft_equation(hw_draft *draft, const hw_expr *tree, size_t target);
/* All three steps. */
hw_equation hw_draft_action(hw_draft *draft, const hw_value *source, hw_usage usage, size_t target);
/* Fails the model if an expression that is needed at time 0 reads a signal input. */
void hw_draft_forbid_signal_inputs(hw_draft *draft, const hw_equation *equation, const char *what);

/* switches.c. `active` is a condition on cells; while it is false, new switches are off. */
hw_equation hw_draft_guard(hw_draft *draft, const hw_expr *tree, const char *operation);
/* Resolves a tree, with a latch in place of each comparison, sign and truth test that moves. */
const hw_expr *hw_draft_latch(hw_draft *draft, const hw_expr *tree, const hw_expr *active);
const hw_expr *hw_draft_latch_truth(hw_draft *draft, const hw_expr *tree, const hw_expr *active);
/* The guard of `difference == 0` or `difference != 0`, for which a crossing counts as a zero. */
const hw_expr *hw_draft_crossing(hw_draft *draft, const hw_expr *difference, bool equal,
                                 const hw_expr *active);

/* condition.c: conditions as guards, which hold at 0 or more. Trees are resolved. */
const hw_expr *hw_draft_when(hw_draft *draft, const hw_expr *condition);
const hw_expr *hw_draft_compare(hw_draft *draft, const hw_expr *comparison, bool wanted);
/* Keeps a moving value that reaches minus infinity from looking like a guard that is off. */
const hw_expr *hw_draft_keep_on(hw_draft *draft, const hw_expr *guard);

/* definitions.c */
void hw_draft_signals(hw_draft *draft);
void hw_draft_initial_values(hw_draft *draft);

/* transitions.c. The two passes give variables that guards read the front cells. */
void hw_draft_triggers(hw_draft *draft, hw_draft_block *block);
void hw_draft_actions(hw_draft *draft);

/* modes.c */
void hw_draft_open_blocks(hw_draft *draft);
void hw_draft_flows(hw_draft *draft, hw_draft_block *block);
void hw_draft_join_modes(hw_draft *draft);

/* describe.c and uses.c */
const hw_type *hw_draft_describe(hw_draft *draft);
void hw_draft_describe_uses(hw_draft *draft, hw_type *type);

#endif
