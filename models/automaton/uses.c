/* Which states and signal inputs each derivative and each signal reads. */
#include "models/automaton/draft.h"

#include <stdlib.h>

typedef struct {
    uint32_t *items; /* NULL while they are only counted */
    size_t count;
} collection;

static void collect(const hw_expr *tree, size_t state_count, collection *found) {
    if (!(tree->banks & (1U << HW_BANK_STATES | 1U << HW_BANK_SIGNAL_INPUTS))) return;
    for (int i = 0; i < HW_EXPR_MAX_OPERANDS && tree->operands[i]; i++)
        collect(tree->operands[i], state_count, found);
    if (tree->op != HW_OP_SLOT) return;
    size_t base = hw_slot_bank(tree->slot) == HW_BANK_STATES ? 0 : state_count;
    if (found->items) found->items[found->count] = (uint32_t)base + hw_slot_position(tree->slot);
    found->count++;
}

static void collect_flows(const hw_draft *draft, collection *found) {
    for (size_t i = 0; i < draft->block_count; i++) {
        hw_equations flows = draft->automaton->modes[i].flows;
        for (size_t j = 0; j < flows.count; j++)
            collect(flows.items[j].tree, draft->automaton->state_count,
                    &found[flows.items[j].target]);
    }
}

/* What a switch reads counts too: a circle through a comparison is still an algebraic loop. */
static void collect_signals(const hw_draft *draft, collection *found) {
    for (size_t i = 0; i < hw_draft_signal_output_count(draft); i++)
        collect(draft->symbols[i].exact, draft->automaton->state_count, &found[i]);
}

static int by_position(const void *a, const void *b) {
    uint32_t first = *(const uint32_t *)a;
    uint32_t second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

static hw_uses without_repeats(collection found) {
    qsort(found.items, found.count, sizeof *found.items, by_position);
    size_t kept = 0;
    for (size_t i = 0; i < found.count; i++)
        if (kept == 0 || found.items[kept - 1] != found.items[i])
            found.items[kept++] = found.items[i];
    return (hw_uses){found.items, kept};
}

static const hw_uses *find_uses(hw_draft *draft, size_t count,
                                void (*collect_all)(const hw_draft *draft, collection *found)) {
    collection *found = hw_draft_alloc(draft, count, sizeof *found);
    hw_uses *uses = hw_draft_alloc(draft, count, sizeof *uses);
    if (!found || !uses || count == 0) return NULL;
    collect_all(draft, found);
    for (size_t i = 0; i < count; i++) {
        found[i] = (collection){hw_draft_alloc(draft, found[i].count, sizeof(uint32_t)), 0};
        if (!found[i].items) return NULL;
    }
    collect_all(draft, found);
    for (size_t i = 0; i < count; i++) uses[i] = without_repeats(found[i]);
    return uses;
}

static bool any_reads_time(const hw_equation *equations, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (equations[i].tree->banks & 1U << HW_BANK_TIME) return true;
    return false;
}

void hw_draft_describe_uses(hw_draft *draft, hw_type *type) {
    const hw_automaton *automaton = draft->automaton;
    size_t signal_count = hw_draft_signal_output_count(draft);
    type->derivative_uses = find_uses(draft, automaton->state_count, collect_flows);
    type->signal_uses = find_uses(draft, signal_count, collect_signals);
    type->time_varying = any_reads_time(automaton->signals, signal_count);
    for (size_t i = 0; i < draft->block_count; i++) {
        hw_equations flows = automaton->modes[i].flows;
        type->time_varying |= any_reads_time(flows.items, flows.count);
    }
}
