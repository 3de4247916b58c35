/* Signals and initial values, which may use each other in any written order. */
#include "models/automaton/draft.h"
#include "text/excerpt.h"

#include <stdio.h>

#define NO_SYMBOL SIZE_MAX

typedef struct {
    hw_draft *draft;
    size_t first; /* the symbols to be put in order */
    size_t end;
    bool *waiting; /* for each symbol */
    void (*define)(hw_draft *draft, size_t symbol);
    const char *what;
} ordering;

static size_t first_waiting(const ordering *order, const hw_expr *tree) {
    if (!(tree->banks & 1U << HW_BANK_SYMBOLS)) return NO_SYMBOL;
    if (tree->op == HW_OP_SLOT)
        return order->waiting[hw_slot_position(tree->slot)] ? hw_slot_position(tree->slot)
                                                            : NO_SYMBOL;
    size_t found = NO_SYMBOL;
    for (int i = 0; i < HW_EXPR_MAX_OPERANDS && tree->operands[i] && found == NO_SYMBOL; i++)
        found = first_waiting(order, tree->operands[i]);
    return found;
}

static size_t waits_for(const ordering *order, size_t symbol) {
    return first_waiting(order, order->draft->symbols[symbol].parsed);
}

static void fail_circle(const ordering *order, size_t start) {
    hw_draft *draft = order->draft;
    /* So many steps along what is waited for must end inside a circle. */
    for (size_t i = order->first; i < order->end; i++) start = waits_for(order, start);
    size_t earliest = start;
    for (size_t at = waits_for(order, start); at != start; at = waits_for(order, at))
        if (at < earliest) earliest = at;
    char circle[400];
    size_t used = 0;
    size_t at = earliest;
    do {
        used += (size_t)snprintf(circle + used, sizeof circle - used, "%s -> ",
                                 hw_excerpt(draft->names.written[at].text).text);
        at = waits_for(order, at);
    } while (at != earliest && used < sizeof circle - sizeof(hw_excerpt_buffer) - sizeof " -> ");
    hw_model_fail(draft->model, draft->symbols[earliest].definition,
                  "%s depend on each other in a circle: %s%s", order->what, circle,
                  at == earliest ? hw_excerpt(draft->names.written[at].text).text : "...");
}

static void define_in_order(ordering order) {
    hw_draft *draft = order.draft;
    order.waiting = hw_draft_alloc(draft, draft->names.count, sizeof *order.waiting);
    if (!order.waiting) return;
    for (size_t i = order.first; i < order.end; i++) order.waiting[i] = true;
    size_t stuck = NO_SYMBOL;
    for (bool progress = true; progress && hw_draft_ok(draft);) {
        progress = false;
        stuck = NO_SYMBOL;
        for (size_t i = order.first; i < order.end && hw_draft_ok(draft); i++) {
            if (!order.waiting[i]) continue;
            if (waits_for(&order, i) != NO_SYMBOL) {
                stuck = i;
                continue;
            }
            draft->source = draft->symbols[i].definition;
            order.define(draft, i);
            order.waiting[i] = false;
            progress = true;
        }
    }
    if (stuck != NO_SYMBOL && hw_draft_ok(draft)) fail_circle(&order, stuck);
}

static void define_signal(hw_draft *draft, size_t position) {
    hw_symbol *symbol = &draft->symbols[position];
    symbol->exact = hw_draft_resolve(draft, symbol->parsed);
    symbol->latched = hw_draft_latch(draft, symbol->parsed, hw_draft_constant(draft, 1));
}

static void override_signals(hw_draft *draft, size_t mode) {
    const hw_value *map = hw_setting_map(draft, draft->blocks[mode].settings, "signals", "{y: 1}");
    for (size_t i = 0; i < hw_value_count(map); i++) {
        size_t position = 0;
        if (!hw_draft_require_symbol(draft, hw_value_key(map, i), 1U << HW_SYMBOL_SIGNAL, "signal",
                                     &position))
            return;
        const hw_expr *own = hw_draft_parse(draft, hw_value_item(map, i), HW_IN_SIGNAL);
        const hw_expr *present = hw_draft_slot(draft, HW_BANK_CELLS, HW_MODE_CELL);
        const hw_expr *applies =
            HW_NODE(draft, HW_OP_EQUAL, present, hw_draft_constant(draft, (double)mode));
        hw_symbol *symbol = &draft->symbols[position];
        symbol->parsed = HW_NODE(draft, HW_OP_IF, applies, own, symbol->parsed);
    }
}

void hw_draft_signals(hw_draft *draft) {
    size_t first = draft->symbol_counts[HW_SYMBOL_STATE];
    size_t end = first + draft->symbol_counts[HW_SYMBOL_SIGNAL];
    for (size_t i = first; i < end; i++)
        draft->symbols[i].parsed =
            hw_draft_parse(draft, draft->symbols[i].definition, HW_IN_SIGNAL);
    for (size_t mode = 0; mode < draft->block_count; mode++) override_signals(draft, mode);
    define_in_order((ordering){draft, first, end, .define = define_signal, .what = "signals"});
    draft->signal_switches = (hw_switch_range){0, draft->switch_count};
}

static void define_initial_value(hw_draft *draft, size_t position) {
    const hw_symbol *symbol = &draft->symbols[position];
    if (symbol->kind == HW_SYMBOL_SIGNAL) return;
    uint32_t slot = hw_draft_meaning(draft, position)->slot;
    hw_equations *values = &draft->automaton->initial_values;
    hw_equation *value = &values->items[values->count++];
    *value = hw_draft_equation(draft, hw_draft_resolve(draft, symbol->parsed), slot);
    hw_draft_forbid_signal_inputs(draft, value, "an initial value");
}

void hw_draft_initial_values(hw_draft *draft) {
    size_t end = draft->names.count - draft->symbol_counts[HW_SYMBOL_SIGNAL_INPUT];
    for (size_t i = 0; i < end; i++) {
        hw_symbol *symbol = &draft->symbols[i];
        if (!symbol->parsed)
            symbol->parsed = hw_draft_parse(draft, symbol->definition, HW_IN_ACTION);
    }
    draft->automaton->initial_values.items = hw_draft_alloc(draft, end, sizeof(hw_equation));
    define_in_order(
        (ordering){draft, 0, end, .define = define_initial_value, .what = "initial values"});
}
