/* Bounding an expression over a span of time. */
#ifndef HW_EXPR_ENCLOSE_H
#define HW_EXPR_ENCLOSE_H

#include "expr/tree.h"

#include <hywarp/enclosure.h>

/* The values of a bank: `moving` if it is not NULL, and otherwise `fixed`. */
typedef struct {
    const hw_enclosure *moving;
    const double *fixed;
} hw_enclosure_bank;

/* The tree must have no draws. Where it may be NaN or unbounded, the error is infinite. For
 * HW_OP_STRICT, HW_OP_BOTH and HW_OP_EITHER the result encloses something that holds (is 0 or more)
 * exactly where they do, so it must not feed arithmetic. A jump that hangs on rounding, or on the
 * sign of a zero, is taken on one side throughout. */
hw_enclosure hw_expr_enclose(const hw_expr *tree, const hw_enclosure_bank *banks);

#endif
