/* What the operators do. */
#include "models/grid/matpower/interpreter.h"

#include <float.h>
#include <math.h>

/* clang-format off */
static double add(double a, double b) { return a + b; }
static double subtract(double a, double b) { return a - b; }
static double multiply(double a, double b) { return a * b; }
static double divide(double a, double b) { return a / b; }
static double below(double a, double b) { return a < b; }
static double above(double a, double b) { return a > b; }
static double at_most(double a, double b) { return a <= b; }
static double at_least(double a, double b) { return a >= b; }
static double equal(double a, double b) { return a == b; }
static double unequal(double a, double b) { return a != b; }
static double both(double a, double b) { return a != 0 && b != 0; }
static double either(double a, double b) { return a != 0 || b != 0; }
/* clang-format on */

static const struct {
    int sign;
    hw_m_kind kind;
    hw_m_pairing *pairing;
} operators[] = {
    {'+', HW_M_REAL, add},
    {'-', HW_M_REAL, subtract},
    {'*', HW_M_REAL, multiply},
    {'/', HW_M_REAL, divide},
    {'^', HW_M_REAL, pow},
    {HW_M_EACH_TIMES, HW_M_REAL, multiply},
    {HW_M_EACH_OVER, HW_M_REAL, divide},
    {HW_M_EACH_POWER, HW_M_REAL, pow},
    {'<', HW_M_LOGICAL, below},
    {'>', HW_M_LOGICAL, above},
    {HW_M_AT_MOST, HW_M_LOGICAL, at_most},
    {HW_M_AT_LEAST, HW_M_LOGICAL, at_least},
    {HW_M_EQUAL, HW_M_LOGICAL, equal},
    {HW_M_UNEQUAL, HW_M_LOGICAL, unequal},
    {'&', HW_M_LOGICAL, both},
    {'|', HW_M_LOGICAL, either},
};

static bool mismatch(hw_m *m, const hw_m_value *left, const hw_m_value *right) {
    return HW_M_FAIL(m, "the sizes %zux%zu and %zux%zu do not agree", left->rows, left->columns,
                     right->rows, right->columns);
}

/* A side of length 1 is repeated to fit the other operand. */
static double expanded(const hw_m_value *value, size_t row, size_t column) {
    return value
        ->numbers[(value->columns == 1 ? 0 : column) * value->rows + (value->rows == 1 ? 0 : row)];
}

static unsigned *inherited_lines(const hw_m_value *left, const hw_m_value *right, size_t rows) {
    unsigned *from_left = left->rows == rows ? left->lines : NULL;
    unsigned *from_right = right->rows == rows ? right->lines : NULL;
    return from_right && (!from_left || right->columns > left->columns) ? from_right : from_left;
}

bool hw_m_pair_up(hw_m *m, hw_m_pairing *pairing, hw_m_kind kind, const hw_m_value *left,
                  const hw_m_value *right, hw_m_value *result) {
    size_t rows = left->rows == 1 ? right->rows : left->rows;
    size_t columns = left->columns == 1 ? right->columns : left->columns;
    if ((right->rows != 1 && right->rows != rows) ||
        (right->columns != 1 && right->columns != columns))
        return mismatch(m, left, right);
    hw_m_value made = {0};
    if (!hw_m_make(m, kind, rows, columns, &made) ||
        !hw_m_spend(m, HW_M_WORK_PER_RESULT * rows * columns))
        return false;
    for (size_t column = 0; column < columns; column++) {
        for (size_t row = 0; row < rows; row++) {
            double a = expanded(left, row, column);
            double b = expanded(right, row, column);
            if (pairing == pow && a < 0 && b > floor(b))
                return HW_M_FAIL(m, "the power is a complex number, which is not supported");
            made.numbers[column * rows + row] = pairing(a, b);
        }
    }
    made.lines = inherited_lines(left, right, rows);
    *result = made;
    return true;
}

static bool multiply_matrices(hw_m *m, const hw_m_value *left, const hw_m_value *right,
                              hw_m_value *result) {
    if (left->columns != right->rows) return mismatch(m, left, right);
    hw_m_value made = {0};
    if (!hw_m_make(m, HW_M_REAL, left->rows, right->columns, &made) ||
        !hw_m_spend(m, hw_m_count(&made) * left->columns + hw_m_count(right)))
        return false;
    for (size_t column = 0; column < made.columns; column++)
        for (size_t inner = 0; inner < left->columns; inner++)
            for (size_t row = 0; row < made.rows; row++)
                made.numbers[column * made.rows + row] +=
                    left->numbers[inner * left->rows + row] *
                    right->numbers[column * right->rows + inner];
    made.lines = left->lines;
    *result = made;
    return true;
}

static bool need_truths(hw_m *m, const hw_m_value *value) {
    if (!hw_m_need_numbers(m, value) || !hw_m_spend(m, hw_m_count(value))) return false;
    for (size_t i = 0; i < hw_m_count(value); i++)
        if (isnan(value->numbers[i])) return HW_M_FAIL(m, "NaN is neither true nor false");
    return true;
}

bool hw_m_binary(hw_m *m, int sign, const hw_m_value *left, const hw_m_value *right,
                 hw_m_value *result) {
    if (!hw_m_need_numbers(m, left) || !hw_m_need_numbers(m, right)) return false;
    if ((sign == '&' || sign == '|') && !(need_truths(m, left) && need_truths(m, right)))
        return false;
    bool left_scalar = hw_m_count(left) == 1;
    bool right_scalar = hw_m_count(right) == 1;
    if (sign == '*' && !left_scalar && !right_scalar)
        return multiply_matrices(m, left, right, result);
    if (sign == '/' && !right_scalar)
        return HW_M_FAIL(m, "division by a matrix is not supported; ./ divides each element");
    if (sign == '^' && !(left_scalar && right_scalar))
        return HW_M_FAIL(m, "powers of matrices are not supported; .^ raises each element");
    for (size_t i = 0; i < sizeof operators / sizeof *operators; i++)
        if (operators[i].sign == sign)
            return hw_m_pair_up(m, operators[i].pairing, operators[i].kind, left, right, result);
    return HW_M_FAIL(m, "the operator '%c' is not supported", sign);
}

bool hw_m_unary(hw_m *m, int sign, hw_m_value *value) {
    double number = sign == '~' ? 0 : sign == '-' ? -1 : 1;
    hw_m_value operand = {.rows = 1, .columns = 1, .numbers = &number};
    if (sign == '~' && !need_truths(m, value)) return false;
    return hw_m_binary(m, sign == '~' ? HW_M_EQUAL : '*', value, &operand, value);
}

bool hw_m_to_logical(hw_m *m, hw_m_value *value) {
    return hw_m_binary(m, '|', value, value, value);
}

bool hw_m_transpose(hw_m *m, hw_m_value *value) {
    if (value->kind == HW_M_STRUCT || value->kind == HW_M_STRING) return true;
    hw_m_value from = *value;
    if (!hw_m_make(m, from.kind, from.columns, from.rows, value) ||
        !hw_m_spend(m, HW_M_WORK_PER_RESULT * hw_m_count(&from)))
        return false;
    for (size_t column = 0; column < from.columns; column++)
        for (size_t row = 0; row < from.rows; row++)
            hw_m_copy_element(value, row * from.columns + column, &from, column * from.rows + row);
    return true;
}

bool hw_m_range(hw_m *m, double first, double step, double last, hw_m_value *range) {
    double steps = step == 0 ? -1 : (last - first) / step;
    if (isnan(steps)) return HW_M_FAIL(m, "the length of the range is not a number");
    /* 0:0.1:0.3 has four elements, though the quotient is rounded to below 3. */
    double slack = 2 * DBL_EPSILON * fmax(fabs(first), fabs(last)) / fabs(step);
    double count = steps < 0 ? 0 : floor(steps + fmin(slack, 0.5)) + 1;
    if (!hw_m_make(m, HW_M_REAL, 1, (size_t)fmin(count, HW_M_MOST_ELEMENTS + 1), range))
        return false;
    for (size_t i = 0; i < range->columns; i++) {
        double number = i == 0 ? first : first + (double)i * step;
        range->numbers[i] = (step > 0 ? number > last : number < last) ? last : number;
    }
    return true;
}

bool hw_m_truth(hw_m *m, const hw_m_value *value, bool *truth) {
    if (!need_truths(m, value)) return false;
    *truth = hw_m_count(value) > 0;
    for (size_t i = 0; i < hw_m_count(value); i++) *truth = *truth && value->numbers[i] != 0;
    return true;
}
