/* Bounds on the smooth functions. Operands may be bounds of any kind. */
#ifndef HW_EXPR_BOUND_SMOOTH_H
#define HW_EXPR_BOUND_SMOOTH_H

#include "expr/bound.h"

/* For the functions of one argument from HW_OP_SQRT to HW_OP_TGAMMA. */
hw_bound hw_bound_function(hw_op op, hw_bound x);
hw_bound hw_bound_divide(hw_bound a, hw_bound b);
hw_bound hw_bound_power(hw_bound base, hw_bound exponent);
hw_bound hw_bound_hypot(hw_bound a, hw_bound b);

#endif
