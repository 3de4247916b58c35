/* Bounds on operations with kinks and jumps: exact where the span lies on one piece, and a hull
 * otherwise. A choice that rests on noise alone is made by the value in the middle of the span, so
 * that splitting the span always decides it in the end. Operands may be bounds of any kind. */
#ifndef HW_EXPR_BOUND_PIECEWISE_H
#define HW_EXPR_BOUND_PIECEWISE_H

#include "expr/bound.h"

/* The comparisons, from HW_OP_LESS to HW_OP_NOT_EQUAL. */
hw_bound hw_bound_compare(hw_op op, hw_bound a, hw_bound b);
/* `op` compares `x` with 0. */
hw_bound hw_bound_test(hw_op op, hw_bound x);
hw_bound hw_bound_hull(hw_bound a, hw_bound b);

hw_bound hw_bound_min(hw_bound a, hw_bound b);
hw_bound hw_bound_max(hw_bound a, hw_bound b);
hw_bound hw_bound_abs(hw_bound x);
hw_bound hw_bound_copysign(hw_bound size, hw_bound sign);
hw_bound hw_bound_atan2(hw_bound y, hw_bound x);
/* HW_OP_SIGN, and HW_OP_FLOOR to HW_OP_RINT. */
hw_bound hw_bound_step(hw_op op, hw_bound x);
/* HW_OP_MODULO, HW_OP_FMOD and HW_OP_REMAINDER. */
hw_bound hw_bound_rest(hw_op op, hw_bound a, hw_bound b);

hw_bound hw_bound_strict(hw_bound x);
/* HW_OP_BOTH and HW_OP_EITHER. Only the sign of the result is kept. */
hw_bound hw_bound_join(hw_op op, hw_bound a, hw_bound b);

#endif
