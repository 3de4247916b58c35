#include "expr/tree.h"

#include <limits.h>

static bool is_constant(const hw_expr *node) {
    return node && node->op == HW_OP_CONSTANT;
}

/* Gives the node's value, if its constant operands decide it. */
static bool fold(const hw_expr *node, double *value) {
    const hw_operation *operation = hw_operation_of(node->op);
    const hw_expr *left = node->operands[0];
    const hw_expr *right = node->operands[1];
    if (!is_constant(left)) return false;
    bool logical = node->op == HW_OP_AND || node->op == HW_OP_OR;
    if (operation->unary) {
        *value = operation->unary(left->constant);
    } else if (operation->binary && is_constant(right)) {
        *value = operation->binary(left->constant, right->constant);
    } else if (logical && (left->constant != 0) == (node->op == HW_OP_OR)) {
        *value = left->constant != 0;
    } else if (logical && is_constant(right)) {
        *value = right->constant != 0;
    } else {
        return false;
    }
    return true;
}

static void measure(hw_expr *node) {
    bool lazy = node->op == HW_OP_IF || node->op == HW_OP_AND || node->op == HW_OP_OR;
    node->height = node->stack = 0;
    node->size = 1;
    node->banks = node->op == HW_OP_SLOT ? 1U << hw_slot_bank(node->slot) : 0;
    for (unsigned i = 0; i < HW_EXPR_MAX_OPERANDS && node->operands[i]; i++) {
        const hw_expr *operand = node->operands[i];
        unsigned stack = operand->stack + (lazy ? 0 : i);
        if (stack > node->stack) node->stack = stack;
        if (operand->height >= node->height) node->height = operand->height + 1;
        node->size = operand->size > UINT_MAX - node->size ? UINT_MAX : node->size + operand->size;
        node->banks |= operand->banks;
    }
}

const hw_expr *hw_expr_new(hw_arena *arena, hw_expr node) {
    if (node.op == HW_OP_IF && is_constant(node.operands[0])) {
        return node.operands[node.operands[0]->constant != 0 ? 1 : 2];
    }
    double value = 0;
    if (fold(&node, &value)) {
        node = (hw_expr){.op = HW_OP_CONSTANT, .constant = value, .offset = node.offset};
    }
    measure(&node);
    hw_expr *copy = hw_arena_alloc(arena, 1, sizeof *copy);
    if (copy) *copy = node;
    return copy;
}

bool hw_expr_uses_slot(const hw_expr *tree, uint32_t slot) {
    for (int i = 0; i < HW_EXPR_MAX_OPERANDS && tree->operands[i]; i++) {
        if (hw_expr_uses_slot(tree->operands[i], slot)) return true;
    }
    return tree->op == HW_OP_SLOT && tree->slot == slot;
}

bool hw_expr_draws(const hw_expr *tree) {
    for (int i = 0; i < HW_EXPR_MAX_OPERANDS && tree->operands[i]; i++) {
        if (hw_expr_draws(tree->operands[i])) return true;
    }
    return hw_operation_draws(tree->op);
}

bool hw_expr_equal(const hw_expr *a, const hw_expr *b) {
    if (a->op != b->op || a->size != b->size) return false;
    if (a->op == HW_OP_CONSTANT) return a->constant == b->constant;
    if (a->op == HW_OP_SLOT) return a->slot == b->slot;
    for (int i = 0; i < HW_EXPR_MAX_OPERANDS && a->operands[i]; i++) {
        if (!hw_expr_equal(a->operands[i], b->operands[i])) return false;
    }
    return true;
}
