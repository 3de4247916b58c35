/* The operators and functions of the expression language. */
#ifndef HW_EXPR_OPERATION_H
#define HW_EXPR_OPERATION_H

#include "text/suggest.h"

#include <stdbool.h>

typedef enum {
    HW_OP_CONSTANT,
    HW_OP_SLOT,

    HW_OP_NEGATE,
    HW_OP_ADD,
    HW_OP_SUBTRACT,
    HW_OP_MULTIPLY,
    HW_OP_DIVIDE,
    HW_OP_MODULO, /* floored: the result has the sign of the divisor */
    HW_OP_POWER,

    /* These give 1 or 0. Every number but 0 is true; `and` and `or` are lazy. */
    HW_OP_LESS,
    HW_OP_LESS_EQUAL,
    HW_OP_GREATER,
    HW_OP_GREATER_EQUAL,
    HW_OP_EQUAL,
    HW_OP_NOT_EQUAL,
    HW_OP_NOT,
    HW_OP_AND,
    HW_OP_OR,

    /* These cannot be written. They combine guards: numbers that hold while they are 0 or more. */
    HW_OP_STRICT, /* makes 0 not hold */
    HW_OP_BOTH,   /* the lesser; a side that does not hold hides a NaN on the other */
    HW_OP_EITHER, /* the greater; a side that holds hides a NaN on the other */

    /* From here on, operations are written as calls. */
    HW_OP_IF, /* lazy */
    HW_OP_UNIFORM,
    HW_OP_EXPONENTIAL,
    HW_OP_NORMAL,
    HW_OP_LOGNORMAL,
    HW_OP_TRIANGULAR,
    HW_OP_WEIBULL,
    HW_OP_GAMMA,
    HW_OP_ABS,
    HW_OP_SIGN,
    HW_OP_MIN,
    HW_OP_MAX,
    HW_OP_SQRT,
    HW_OP_CBRT,
    HW_OP_EXP,
    HW_OP_EXP2,
    HW_OP_EXPM1,
    HW_OP_LOG,
    HW_OP_LOG2,
    HW_OP_LOG10,
    HW_OP_LOG1P,
    HW_OP_SIN,
    HW_OP_COS,
    HW_OP_TAN,
    HW_OP_ASIN,
    HW_OP_ACOS,
    HW_OP_ATAN,
    HW_OP_ATAN2,
    HW_OP_SINH,
    HW_OP_COSH,
    HW_OP_TANH,
    HW_OP_ASINH,
    HW_OP_ACOSH,
    HW_OP_ATANH,
    HW_OP_ERF,
    HW_OP_ERFC,
    HW_OP_TGAMMA,
    HW_OP_FLOOR,
    HW_OP_CEIL,
    HW_OP_ROUND,
    HW_OP_TRUNC,
    HW_OP_RINT,
    HW_OP_HYPOT,
    HW_OP_FMOD,
    HW_OP_REMAINDER,
    HW_OP_COPYSIGN,
    HW_OP_FDIM,

    HW_OP_COUNT
} hw_op;

/* Leaves, lazy operations and draws have neither function. */
typedef struct {
    const char *name;
    unsigned arity;
    double (*unary)(double);
    double (*binary)(double, double);
} hw_operation;

const hw_operation *hw_operation_of(hw_op op);
bool hw_operation_find_function(const char *name, hw_op *op);
void hw_operation_offer_functions(hw_suggestion *suggestion);

static inline bool hw_operation_compares(hw_op op) {
    return op >= HW_OP_LESS && op <= HW_OP_NOT_EQUAL;
}

static inline bool hw_operation_tests_truth(hw_op op) {
    return op == HW_OP_NOT || op == HW_OP_AND || op == HW_OP_OR || op == HW_OP_IF;
}

static inline bool hw_operation_draws(hw_op op) {
    return op >= HW_OP_UNIFORM && op <= HW_OP_GAMMA;
}

#endif
