/* Guards, and the switches that keep jumps away from the solver. */
#include "models/automaton/draft.h"
#include "support/grow.h"
#include "text/excerpt.h"

#include <stdio.h>

enum { GUARD_NAME_SIZE = 160 };

/* `operation` is that of a switch, or NULL for a `when`. */
hw_equation hw_draft_guard(hw_draft *draft, const hw_expr *tree, const char *operation) {
    hw_equation guard = hw_draft_equation(draft, tree, draft->guard_count);
    if (!HW_RESERVE(draft->guard_names, draft->guard_capacity, draft->guard_count + 1))
        hw_model_fail_memory(draft->model);
    char *name = hw_draft_alloc(draft, GUARD_NAME_SIZE, 1);
    if (!name) return guard;
    int used = operation ? snprintf(name, GUARD_NAME_SIZE, "the %s in ", operation) : 0;
    used += snprintf(name + used, GUARD_NAME_SIZE - (size_t)used, "%s",
                     hw_excerpt(hw_value_text(draft->source)).text);
    unsigned line = hw_value_place(draft->source).line;
    if (line) snprintf(name + used, GUARD_NAME_SIZE - (size_t)used, " (line %u)", line);
    draft->guard_names[draft->guard_count++] = name;
    return guard;
}

typedef struct {
    hw_op op;
    const hw_expr *latch;
    const hw_expr *value;
    const hw_expr *guard;
    const hw_expr *active;
    hw_equation overshoot;
} switch_parts;

static const hw_expr *add_switch(hw_draft *draft, switch_parts parts) {
    const hw_expr *off = hw_draft_constant(draft, HW_GUARD_OFF);
    hw_switch added = {.overshoot = parts.overshoot};
    added.guard = hw_draft_guard(draft, HW_NODE(draft, HW_OP_IF, parts.active, parts.guard, off),
                                 hw_operation_of(parts.op)->name);
    added.latch = hw_draft_equation(draft, parts.value, hw_slot_position(parts.latch->slot));
    added.active = hw_draft_equation(draft, parts.active, 0).program;
    if (HW_RESERVE(draft->switches, draft->switch_capacity, draft->switch_count + 1)) {
        draft->switches[draft->switch_count++] = added;
    } else {
        hw_model_fail_memory(draft->model);
    }
    return parts.latch;
}

static const hw_expr *new_cell(hw_draft *draft) {
    return hw_draft_slot(draft, HW_BANK_CELLS, draft->cell_count++);
}

static const hw_expr *latch_comparison(hw_draft *draft, const hw_expr *comparison,
                                       const hw_expr *active) {
    const hw_expr *latch = new_cell(draft);
    const hw_expr *turns_true = hw_draft_compare(draft, comparison, true);
    const hw_expr *turns_false = hw_draft_compare(draft, comparison, false);
    const hw_expr *guard = HW_NODE(draft, HW_OP_IF, latch, turns_false, turns_true);
    return add_switch(draft, (switch_parts){comparison->op, latch, comparison, guard, active});
}

/* Holds once `value` is 0, or on the other side of it than `side` says. */
static const hw_expr *reaches_zero(hw_draft *draft, const hw_expr *value, const hw_expr *side) {
    const hw_expr *towards = HW_NODE(draft, HW_OP_NEGATE, side);
    return hw_draft_keep_on(draft, HW_NODE(draft, HW_OP_MULTIPLY, value, towards));
}

static const hw_expr *latch_sign(hw_draft *draft, const hw_expr *sign, const hw_expr *active) {
    const hw_expr *value = sign->operands[0];
    const hw_expr *side = new_cell(draft);
    const hw_expr *leaves = HW_NODE(draft, HW_OP_STRICT, HW_NODE(draft, HW_OP_ABS, value));
    const hw_expr *guard = HW_NODE(draft, HW_OP_IF, side, reaches_zero(draft, value, side), leaves);
    return add_switch(draft, (switch_parts){HW_OP_SIGN, side, sign, guard, active});
}

/* Equalities of the same two sides share the cell, so that it survives a change of mode. */
static size_t overshoot_cell(hw_draft *draft, const hw_expr *distance) {
    for (size_t i = 0; i < draft->switch_count; i++) {
        const hw_equation *overshoot = &draft->switches[i].overshoot;
        if (overshoot->tree && hw_expr_equal(overshoot->tree, distance)) return overshoot->target;
    }
    return draft->cell_count++;
}

const hw_expr *hw_draft_crossing(hw_draft *draft, const hw_expr *difference, bool equal,
                                 const hw_expr *active) {
    const hw_expr *zero = hw_draft_constant(draft, 0);
    const hw_expr *distance = HW_NODE(draft, HW_OP_ABS, difference);
    size_t cell = overshoot_cell(draft, distance);
    const hw_expr *overshoot = hw_draft_slot(draft, HW_BANK_CELLS, cell);
    const hw_expr *excess = HW_NODE(draft, HW_OP_SUBTRACT, distance, overshoot);

    const hw_expr *side = new_cell(draft);
    const hw_expr *arrives = reaches_zero(draft, difference, side);
    const hw_expr *leaves = HW_NODE(draft, HW_OP_STRICT, excess);
    switch_parts parts = {equal ? HW_OP_EQUAL : HW_OP_NOT_EQUAL, side, .active = active};
    parts.value = HW_NODE(draft, HW_OP_IF, HW_NODE(draft, HW_OP_LESS_EQUAL, excess, zero), zero,
                          HW_NODE(draft, HW_OP_SIGN, difference));
    parts.guard = HW_NODE(draft, HW_OP_IF, side, arrives, leaves);
    parts.overshoot = hw_draft_equation(draft, distance, cell);
    add_switch(draft, parts);

    if (!equal) {
        const hw_expr *stays = HW_NODE(draft, HW_OP_STRICT, HW_NODE(draft, HW_OP_NEGATE, arrives));
        return HW_NODE(draft, HW_OP_IF, side, stays, leaves);
    }
    const hw_expr *stays = HW_NODE(draft, HW_OP_MIN, HW_NODE(draft, HW_OP_NEGATE, excess), zero);
    return HW_NODE(draft, HW_OP_IF, side, arrives, hw_draft_keep_on(draft, stays));
}

const hw_expr *hw_draft_latch_truth(hw_draft *draft, const hw_expr *tree, const hw_expr *active) {
    const hw_expr *value = hw_draft_latch(draft, tree, active);
    if (!hw_tree_moves(value)) return value;
    const hw_expr *test = HW_NODE(draft, HW_OP_NOT_EQUAL, value, hw_draft_constant(draft, 0));
    return hw_draft_ok(draft) ? latch_comparison(draft, test, active) : test;
}

/* `if`, `and`, `or` and `not`. What is not evaluated may be undefined, so its switches are off. */
static const hw_expr *latch_logic(hw_draft *draft, hw_expr node, const hw_expr *active) {
    const hw_expr *test = node.operands[0] = hw_draft_latch_truth(draft, node.operands[0], active);
    for (int i = 1; i < HW_EXPR_MAX_OPERANDS && node.operands[i]; i++) {
        bool needs_true = i == 1 && node.op != HW_OP_OR;
        const hw_expr *taken =
            HW_NODE(draft, HW_OP_AND, active, needs_true ? test : HW_NODE(draft, HW_OP_NOT, test));
        node.operands[i] = node.op == HW_OP_IF
                               ? hw_draft_latch(draft, node.operands[i], taken)
                               : hw_draft_latch_truth(draft, node.operands[i], taken);
    }
    return hw_draft_node(draft, node);
}

const hw_expr *hw_draft_latch(hw_draft *draft, const hw_expr *tree, const hw_expr *active) {
    if (!hw_tree_moves(tree) && !(tree->banks & 1U << HW_BANK_SYMBOLS)) return tree;
    if (tree->op == HW_OP_SLOT) {
        if (hw_slot_bank(tree->slot) != HW_BANK_SYMBOLS) return tree;
        const hw_expr *signal = draft->symbols[hw_slot_position(tree->slot)].latched;
        return signal ? signal : hw_draft_resolve(draft, tree);
    }
    hw_expr node = *tree;
    if (hw_operation_tests_truth(node.op)) return latch_logic(draft, node, active);
    for (int i = 0; i < HW_EXPR_MAX_OPERANDS && node.operands[i]; i++)
        node.operands[i] = hw_draft_latch(draft, node.operands[i], active);
    const hw_expr *result = hw_draft_node(draft, node);
    if (!hw_tree_moves(result)) return result;
    if (hw_operation_compares(result->op)) return latch_comparison(draft, result, active);
    return result->op == HW_OP_SIGN ? latch_sign(draft, result, active) : result;
}
