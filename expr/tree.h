/* An expression as a tree, for the compiler and for anything else that needs its structure. */
#ifndef HW_EXPR_TREE_H
#define HW_EXPR_TREE_H

#include "expr/operation.h"
#include "support/arena.h"

#include <stdint.h>

enum { HW_EXPR_MAX_OPERANDS = 3 };

typedef struct hw_expr {
    hw_op op;
    uint32_t slot;   /* HW_OP_SLOT: the position of its value at evaluation */
    double constant; /* HW_OP_CONSTANT */
    size_t offset;   /* in the text, of the operator or of the leaf */
    unsigned height; /* 0 for a leaf */
    const struct hw_expr *operands[HW_EXPR_MAX_OPERANDS]; /* as many as the operation's arity */
} hw_expr;

/* Copies `node` into the arena and sets its height. What constants decide is folded, so the result
 * may be a constant or one of the operands instead. NULL without memory. */
const hw_expr *hw_expr_new(hw_arena *arena, hw_expr node);

bool hw_expr_uses_slot(const hw_expr *tree, uint32_t slot);
bool hw_expr_draws(const hw_expr *tree);

#endif
