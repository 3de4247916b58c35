/* An expression as a tree, for the compiler and for anything else that needs its structure. */
#ifndef HW_EXPR_TREE_H
#define HW_EXPR_TREE_H

#include "expr/operation.h"
#include "support/arena.h"

#include <stdint.h>

enum { HW_EXPR_MAX_OPERANDS = 3 };

/* Values come in several arrays, called banks, so that a caller need not copy them together. */
enum { HW_SLOT_BITS = 28 };

static inline uint32_t hw_slot(unsigned bank, size_t position) {
    return (uint32_t)bank << HW_SLOT_BITS | (uint32_t)position;
}

static inline unsigned hw_slot_bank(uint32_t slot) {
    return slot >> HW_SLOT_BITS;
}

static inline uint32_t hw_slot_position(uint32_t slot) {
    return slot & ((UINT32_C(1) << HW_SLOT_BITS) - 1);
}

typedef struct hw_expr {
    hw_op op;
    uint32_t slot;   /* HW_OP_SLOT: where its value is, from hw_slot */
    double constant; /* HW_OP_CONSTANT */
    size_t offset;   /* in the text, of the operator or of the leaf */
    unsigned height; /* 0 for a leaf */
    const struct hw_expr *operands[HW_EXPR_MAX_OPERANDS]; /* as many as the operation's arity */
    unsigned size;  /* its nodes, counting a shared one each time; it stops at UINT_MAX */
    unsigned stack; /* at most so many operands wait while it is evaluated */
    unsigned banks; /* a bit for each bank that it reads */
} hw_expr;

/* Copies `node` into the arena and measures it. What constants decide is folded, so the result
 * may be a constant or one of the operands instead. NULL without memory. */
const hw_expr *hw_expr_new(hw_arena *arena, hw_expr node);

static inline bool hw_expr_is_leaf(const hw_expr *node) {
    return node->op == HW_OP_CONSTANT || node->op == HW_OP_SLOT;
}

bool hw_expr_uses_slot(const hw_expr *tree, uint32_t slot);
bool hw_expr_draws(const hw_expr *tree);
bool hw_expr_equal(const hw_expr *a, const hw_expr *b);

#endif
