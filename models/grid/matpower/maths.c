/* Functions of each element, and of each column or row. */
#include "models/grid/matpower/functions.h"

#include "text/number.h"

#include <float.h>
#include <math.h>

#define DEGREE (M_PI / 180)

/* clang-format off */
static double same(double x) { return x; }
static double sign_of(double x) { return x > 0 ? 1 : x < 0 ? -1 : x; }
static double to_radians(double x) { return x * DEGREE; }
static double to_degrees(double x) { return x / DEGREE; }
static double sin_degrees(double x) { return fmod(x, 180) == 0 ? 0 : sin(x * DEGREE); }
static double cos_degrees(double x) { return fmod(x + 90, 180) == 0 ? 0 : cos(x * DEGREE); }
static double tan_degrees(double x) { return sin_degrees(x) / cos_degrees(x); }
static double asin_degrees(double x) { return asin(x) / DEGREE; }
static double acos_degrees(double x) { return acos(x) / DEGREE; }
static double atan_degrees(double x) { return atan(x) / DEGREE; }
static double is_infinite(double x) { return isinf(x) != 0; }
static double is_nan(double x) { return isnan(x) != 0; }
static double is_finite(double x) { return isfinite(x) != 0; }
static double add(double a, double b) { return a + b; }
static double multiply(double a, double b) { return a * b; }
static double both(double a, double b) { return a != 0 && b != 0; }
static double either(double a, double b) { return a != 0 || (b != 0 && !isnan(b)); }
static double just_one(double a, double b) { return (a != 0) != (b != 0); }
/* clang-format on */

/* MATLAB forgives the rounding of a fractional divisor, so that mod(0.3, 0.1) is 0. */
static double truncated_remainder(double a, double b) {
    double whole = round(a / b);
    if (b != floor(b) && fabs(a / b - whole) < DBL_EPSILON * fabs(whole)) return 0;
    return fmod(a, b);
}

static double floored_remainder(double a, double b) {
    if (b == 0) return a;
    double rest = truncated_remainder(a, b);
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

static bool map_each(hw_m *m, const hw_m_call *call) {
    const hw_m_value *from = call->arguments;
    hw_m_value *result = call->results;
    if (!hw_m_make(m, call->function->kind, from->rows, from->columns, result) ||
        !hw_m_spend(m, 2 * HW_M_WORK_PER_RESULT * hw_m_count(from)))
        return false;
    result->lines = from->lines;
    for (size_t i = 0; i < hw_m_count(from); i++) {
        double number = from->numbers[i];
        result->numbers[i] = call->function->map(number);
        if (isnan(result->numbers[i]) && !isnan(number))
            return HW_M_FAIL(m, "%s(%s) is not a real number", call->function->name,
                             hw_number_text(number).text);
    }
    return true;
}

static bool negate(hw_m *m, const hw_m_call *call) {
    *call->results = *call->arguments;
    return hw_m_unary(m, '~', call->results);
}

static bool to_logical(hw_m *m, const hw_m_call *call) {
    *call->results = *call->arguments;
    return hw_m_to_logical(m, call->results);
}

static bool pair_each(hw_m *m, const hw_m_call *call) {
    return hw_m_pair_up(m, call->function->pairing, call->function->kind, &call->arguments[0],
                        &call->arguments[1], call->results);
}

/* The time that fmod takes grows with the exponent of the quotient. */
static double quotient_bits(double a, double b) {
    double bits = logb(a) - logb(b);
    return isfinite(bits) && bits > 0 ? bits : 0;
}

static bool pair_remainders(hw_m *m, const hw_m_call *call) {
    hw_m_value bits = {0};
    if (!hw_m_pair_up(m, quotient_bits, HW_M_REAL, &call->arguments[0], &call->arguments[1], &bits))
        return false;
    size_t total = 0;
    for (size_t i = 0; i < hw_m_count(&bits); i++) total += (size_t)bits.numbers[i];
    return hw_m_spend(m, HW_M_WORK_PER_RESULT * total) && pair_each(m, call);
}

/* The columns or the rows of a matrix, each of which gives one result. */
typedef struct {
    size_t rows; /* of the result */
    size_t columns;
    size_t length;
    size_t stride;  /* within one */
    size_t spacing; /* from one to the next */
} strands;

static bool find_strands(hw_m *m, const hw_m_call *call, size_t dimension_at, strands *along) {
    const hw_m_value *from = call->arguments;
    unsigned dimension = from->rows == 1 ? 2 : 1;
    bool given = call->count > dimension_at;
    if (given && !hw_m_need_dimension(m, &call->arguments[dimension_at], &dimension)) return false;
    *along = dimension == 1 ? (strands){1, from->columns, from->rows, 1, from->rows}
                            : (strands){from->rows, 1, from->columns, from->rows, 1};
    if (!given && from->rows == 0 && from->columns == 0) along->columns = 1;
    return hw_m_spend(m, HW_M_WORK_PER_RESULT * hw_m_count(from));
}

static bool fold_strands(hw_m *m, const hw_m_call *call, strands *along) {
    const hw_m_function *function = call->function;
    hw_m_value *result = call->results;
    if (!find_strands(m, call, 1, along) ||
        !hw_m_make(m, function->kind, along->rows, along->columns, result))
        return false;
    for (size_t i = 0; i < hw_m_count(result); i++) {
        double total = function->constant;
        for (size_t k = 0; k < along->length; k++)
            total = function->pairing(
                total, call->arguments->numbers[i * along->spacing + k * along->stride]);
        result->numbers[i] = total;
    }
    return true;
}

static bool fold(hw_m *m, const hw_m_call *call) {
    strands along = {0};
    return fold_strands(m, call, &along);
}

static bool average(hw_m *m, const hw_m_call *call) {
    strands along = {0};
    if (!fold_strands(m, call, &along)) return false;
    for (size_t i = 0; i < hw_m_count(call->results); i++)
        call->results->numbers[i] /= (double)along.length;
    return true;
}

/* The position of the first least or greatest number. NaN loses to any other. */
static size_t best_in_strand(hw_m_pairing *better, const double *numbers, const strands *along) {
    size_t best = 0;
    for (size_t k = 1; k < along->length; k++) {
        double held = numbers[best * along->stride];
        double offered = numbers[k * along->stride];
        if (!isnan(offered) && better(held, offered) != held) best = k;
    }
    return best;
}

static bool extreme(hw_m *m, const hw_m_call *call) {
    const hw_m_value *from = call->arguments;
    if (call->count == 2 && call->wanted < 2)
        return hw_m_pair_up(
            m, call->function->pairing,
            from[0].kind == HW_M_LOGICAL && from[1].kind == HW_M_LOGICAL ? HW_M_LOGICAL : HW_M_REAL,
            &from[0], &from[1], call->results);
    if (call->count == 2 || (call->count == 3 && hw_m_count(&call->arguments[1]) > 0))
        return HW_M_FAIL(m, "'%s' of two matrices has one result and no dimension",
                         call->function->name);
    strands along = {0};
    if (!find_strands(m, call, 2, &along)) return false;
    size_t rows = along.length > 0 ? along.rows : from->rows;
    size_t columns = along.length > 0 ? along.columns : from->columns;
    hw_m_value positions = {0};
    if (!hw_m_make(m, HW_M_REAL, rows, columns, call->results) ||
        !hw_m_make(m, HW_M_REAL, rows, columns, &positions))
        return false;
    for (size_t i = 0; i < rows * columns; i++) {
        const double *strand = from->numbers + i * along.spacing;
        size_t best = best_in_strand(call->function->pairing, strand, &along);
        call->results->numbers[i] = strand[best * along.stride];
        positions.numbers[i] = (double)best + 1;
    }
    if (from->kind == HW_M_LOGICAL) call->results->kind = HW_M_LOGICAL;
    if (call->wanted == 2) call->results[1] = positions;
    return true;
}

#define MAP(name, function) \
    { name, map_each, 1, 1, 1, true, HW_M_REAL, .map = (function) }
#define TEST(name, function) \
    { name, map_each, 1, 1, 1, true, HW_M_LOGICAL, .map = (function) }
#define PAIR(name, kind, function) \
    { name, pair_each, 2, 2, 1, true, kind, .pairing = (function) }

const hw_m_function hw_m_maths_functions[] = {
    MAP("sqrt", sqrt),
    MAP("abs", fabs),
    MAP("sign", sign_of),
    MAP("exp", exp),
    MAP("log", log),
    MAP("log2", log2),
    MAP("log10", log10),
    MAP("sin", sin),
    MAP("cos", cos),
    MAP("tan", tan),
    MAP("asin", asin),
    MAP("acos", acos),
    MAP("atan", atan),
    MAP("sinh", sinh),
    MAP("cosh", cosh),
    MAP("tanh", tanh),
    MAP("sind", sin_degrees),
    MAP("cosd", cos_degrees),
    MAP("tand", tan_degrees),
    MAP("asind", asin_degrees),
    MAP("acosd", acos_degrees),
    MAP("atand", atan_degrees),
    MAP("deg2rad", to_radians),
    MAP("rad2deg", to_degrees),
    MAP("round", round),
    MAP("floor", floor),
    MAP("ceil", ceil),
    MAP("fix", trunc),
    MAP("double", same),
    MAP("real", same),
    TEST("isinf", is_infinite),
    TEST("isnan", is_nan),
    TEST("isfinite", is_finite),
    {"mod", pair_remainders, 2, 2, 1, true, HW_M_REAL, .pairing = floored_remainder},
    {"rem", pair_remainders, 2, 2, 1, true, HW_M_REAL, .pairing = truncated_remainder},
    PAIR("atan2", HW_M_REAL, atan2),
    PAIR("hypot", HW_M_REAL, hypot),
    PAIR("power", HW_M_REAL, pow),
    PAIR("xor", HW_M_LOGICAL, just_one),
    {"not", negate, 1, 1, 1, true},
    {"logical", to_logical, 1, 1, 1, true},
    {"sum", fold, 1, 2, 1, true, HW_M_REAL, 0, .pairing = add},
    {"prod", fold, 1, 2, 1, true, HW_M_REAL, 1, .pairing = multiply},
    {"any", fold, 1, 2, 1, true, HW_M_LOGICAL, 0, .pairing = either},
    {"all", fold, 1, 2, 1, true, HW_M_LOGICAL, 1, .pairing = both},
    {"mean", average, 1, 2, 1, true, HW_M_REAL, 0, .pairing = add},
    {"min", extreme, 1, 3, 2, true, HW_M_REAL, .pairing = fmin},
    {"max", extreme, 1, 3, 2, true, HW_M_REAL, .pairing = fmax},
    {NULL},
};
