#include "expr/operation.h"

#include <float.h>
#include <math.h>
#include <string.h>

static double negate(double x) {
    return -x;
}

static double add(double a, double b) {
    return a + b;
}

static double subtract(double a, double b) {
    return a - b;
}

static double multiply(double a, double b) {
    return a * b;
}

static double divide(double a, double b) {
    return a / b;
}

static double modulo(double a, double b) {
    double rest = fmod(a, b);
    if (rest == 0) return 0;
    return (rest < 0) == (b < 0) ? rest : rest + b;
}

/* Squares are common in flows, and a product is far cheaper than pow. */
static double power(double base, double exponent) {
    return exponent == 2 ? base * base : pow(base, exponent);
}

static double less(double a, double b) {
    return a < b;
}

static double less_equal(double a, double b) {
    return a <= b;
}

static double greater(double a, double b) {
    return a > b;
}

static double greater_equal(double a, double b) {
    return a >= b;
}

static double equal(double a, double b) {
    return a == b;
}

static double not_equal(double a, double b) {
    return a != b;
}

static double is_false(double x) {
    return x == 0;
}

/* These three pass NaN on, unlike fmin and fmax, so that a fault is not hidden. */
static double sign(double x) {
    return isnan(x) ? x : (double)((x > 0) - (x < 0));
}

static double minimum(double a, double b) {
    return a < b || isnan(a) ? a : b;
}

static double maximum(double a, double b) {
    return a > b || isnan(a) ? a : b;
}

static double strict(double guard) {
    return guard == 0 ? -DBL_MIN : guard;
}

static double both(double a, double b) {
    return a < 0 || b < 0 ? fmin(a, b) : minimum(a, b);
}

static double either(double a, double b) {
    return a >= 0 || b >= 0 ? fmax(a, b) : maximum(a, b);
}

static const hw_operation operations[HW_OP_COUNT] = {
    [HW_OP_CONSTANT] = {"constant", 0},
    [HW_OP_SLOT] = {"slot", 0},
    [HW_OP_NEGATE] = {"-", 1, .unary = negate},
    [HW_OP_ADD] = {"+", 2, .binary = add},
    [HW_OP_SUBTRACT] = {"-", 2, .binary = subtract},
    [HW_OP_MULTIPLY] = {"*", 2, .binary = multiply},
    [HW_OP_DIVIDE] = {"/", 2, .binary = divide},
    [HW_OP_MODULO] = {"%", 2, .binary = modulo},
    [HW_OP_POWER] = {"^", 2, .binary = power},
    [HW_OP_LESS] = {"<", 2, .binary = less},
    [HW_OP_LESS_EQUAL] = {"<=", 2, .binary = less_equal},
    [HW_OP_GREATER] = {">", 2, .binary = greater},
    [HW_OP_GREATER_EQUAL] = {">=", 2, .binary = greater_equal},
    [HW_OP_EQUAL] = {"==", 2, .binary = equal},
    [HW_OP_NOT_EQUAL] = {"!=", 2, .binary = not_equal},
    [HW_OP_NOT] = {"not", 1, .unary = is_false},
    [HW_OP_AND] = {"and", 2},
    [HW_OP_OR] = {"or", 2},
    [HW_OP_STRICT] = {"strict", 1, .unary = strict},
    [HW_OP_BOTH] = {"both", 2, .binary = both},
    [HW_OP_EITHER] = {"either", 2, .binary = either},
    [HW_OP_IF] = {"if", 3},
    [HW_OP_UNIFORM] = {"uniform", 2},
    [HW_OP_EXPONENTIAL] = {"exponential", 1},
    [HW_OP_NORMAL] = {"normal", 2},
    [HW_OP_LOGNORMAL] = {"lognormal", 2},
    [HW_OP_TRIANGULAR] = {"triangular", 3},
    [HW_OP_WEIBULL] = {"weibull", 2},
    [HW_OP_GAMMA] = {"gamma", 2},
    [HW_OP_ABS] = {"abs", 1, .unary = fabs},
    [HW_OP_SIGN] = {"sign", 1, .unary = sign},
    [HW_OP_MIN] = {"min", 2, .binary = minimum},
    [HW_OP_MAX] = {"max", 2, .binary = maximum},
    [HW_OP_SQRT] = {"sqrt", 1, .unary = sqrt},
    [HW_OP_CBRT] = {"cbrt", 1, .unary = cbrt},
    [HW_OP_EXP] = {"exp", 1, .unary = exp},
    [HW_OP_EXP2] = {"exp2", 1, .unary = exp2},
    [HW_OP_EXPM1] = {"expm1", 1, .unary = expm1},
    [HW_OP_LOG] = {"log", 1, .unary = log},
    [HW_OP_LOG2] = {"log2", 1, .unary = log2},
    [HW_OP_LOG10] = {"log10", 1, .unary = log10},
    [HW_OP_LOG1P] = {"log1p", 1, .unary = log1p},
    [HW_OP_SIN] = {"sin", 1, .unary = sin},
    [HW_OP_COS] = {"cos", 1, .unary = cos},
    [HW_OP_TAN] = {"tan", 1, .unary = tan},
    [HW_OP_ASIN] = {"asin", 1, .unary = asin},
    [HW_OP_ACOS] = {"acos", 1, .unary = acos},
    [HW_OP_ATAN] = {"atan", 1, .unary = atan},
    [HW_OP_ATAN2] = {"atan2", 2, .binary = atan2},
    [HW_OP_SINH] = {"sinh", 1, .unary = sinh},
    [HW_OP_COSH] = {"cosh", 1, .unary = cosh},
    [HW_OP_TANH] = {"tanh", 1, .unary = tanh},
    [HW_OP_ASINH] = {"asinh", 1, .unary = asinh},
    [HW_OP_ACOSH] = {"acosh", 1, .unary = acosh},
    [HW_OP_ATANH] = {"atanh", 1, .unary = atanh},
    [HW_OP_ERF] = {"erf", 1, .unary = erf},
    [HW_OP_ERFC] = {"erfc", 1, .unary = erfc},
    [HW_OP_TGAMMA] = {"tgamma", 1, .unary = tgamma},
    [HW_OP_FLOOR] = {"floor", 1, .unary = floor},
    [HW_OP_CEIL] = {"ceil", 1, .unary = ceil},
    [HW_OP_ROUND] = {"round", 1, .unary = round},
    [HW_OP_TRUNC] = {"trunc", 1, .unary = trunc},
    [HW_OP_RINT] = {"rint", 1, .unary = rint},
    [HW_OP_HYPOT] = {"hypot", 2, .binary = hypot},
    [HW_OP_FMOD] = {"fmod", 2, .binary = fmod},
    [HW_OP_REMAINDER] = {"remainder", 2, .binary = remainder},
    [HW_OP_COPYSIGN] = {"copysign", 2, .binary = copysign},
    [HW_OP_FDIM] = {"fdim", 2, .binary = fdim},
};

/* C's names for operations that the language spells otherwise. */
static const struct {
    const char *name;
    hw_op op;
} aliases[] = {{"pow", HW_OP_POWER}, {"fabs", HW_OP_ABS}, {"fmin", HW_OP_MIN}, {"fmax", HW_OP_MAX}};

enum { ALIAS_COUNT = sizeof aliases / sizeof *aliases };

const hw_operation *hw_operation_of(hw_op op) {
    return &operations[op];
}

bool hw_operation_find_function(const char *name, hw_op *op) {
    for (int i = HW_OP_IF; i < HW_OP_COUNT; i++) {
        if (strcmp(operations[i].name, name) != 0) continue;
        *op = (hw_op)i;
        return true;
    }
    for (int i = 0; i < ALIAS_COUNT; i++) {
        if (strcmp(aliases[i].name, name) != 0) continue;
        *op = aliases[i].op;
        return true;
    }
    return false;
}

void hw_operation_offer_functions(hw_suggestion *suggestion) {
    for (int i = HW_OP_IF; i < HW_OP_COUNT; i++)
        hw_suggestion_offer(suggestion, operations[i].name);
    for (int i = 0; i < ALIAS_COUNT; i++) hw_suggestion_offer(suggestion, aliases[i].name);
}
