/* Functions that measure matrices, and that make them. */
#include "models/grid/matpower/functions.h"

#include "text/number.h"

#include <float.h>
#include <math.h>

typedef struct {
    size_t rows;
    size_t columns;
} shape;

static shape shape_of(const hw_m_value *value) {
    bool single = value->kind == HW_M_STRUCT || value->kind == HW_M_STRING;
    return single ? (shape){1, 1} : (shape){value->rows, value->columns};
}

bool hw_m_need_dimension(hw_m *m, const hw_m_value *value, unsigned *dimension) {
    bool valid = hw_m_is_numeric(value) && hw_m_count(value) == 1 &&
                 (value->numbers[0] == 1 || value->numbers[0] == 2);
    if (!valid) return HW_M_FAIL(m, "the dimension must be 1 or 2");
    *dimension = (unsigned)value->numbers[0];
    return true;
}

static bool measure_size(hw_m *m, const hw_m_call *call) {
    shape size = shape_of(call->arguments);
    double sides[2] = {(double)size.rows, (double)size.columns};
    if (call->count == 2) {
        unsigned dimension = 1;
        if (call->wanted == 2) return HW_M_FAIL(m, "'size' with a dimension has one result");
        return hw_m_need_dimension(m, &call->arguments[1], &dimension) &&
               hw_m_scalar(m, HW_M_REAL, sides[dimension - 1], call->results);
    }
    if (call->wanted == 2)
        return hw_m_scalar(m, HW_M_REAL, sides[0], &call->results[0]) &&
               hw_m_scalar(m, HW_M_REAL, sides[1], &call->results[1]);
    hw_m_value both = {.rows = 1, .columns = 2, .numbers = sides};
    return hw_m_copy(m, HW_M_TEMPORARY, &both, call->results);
}

static double longest(double rows, double columns) {
    return rows * columns == 0 ? 0 : fmax(rows, columns);
}

static double elements(double rows, double columns) {
    return rows * columns;
}

static double has_none(double rows, double columns) {
    return rows * columns == 0;
}

static double has_one(double rows, double columns) {
    return rows * columns == 1;
}

static bool measure(hw_m *m, const hw_m_call *call) {
    shape size = shape_of(call->arguments);
    return hw_m_scalar(m, call->function->kind,
                       call->function->pairing((double)size.rows, (double)size.columns),
                       call->results);
}

/* A negative side is 0, and one that is too long is left for hw_m_make to refuse. */
static bool to_side(hw_m *m, double number, size_t *side) {
    if (number != floor(number))
        return HW_M_FAIL(m, "a size must be a whole number, not %s", hw_number_text(number).text);
    *side = (size_t)fmin(fmax(number, 0), HW_M_MOST_ELEMENTS + 1);
    return true;
}

/* Sizes come as (), (n), (rows, columns) or ([rows columns]). */
static bool read_shape(hw_m *m, const hw_m_value *sizes, size_t count, shape *size) {
    double sides[2] = {1, 1};
    if (count == 1 && hw_m_count(sizes) == 2) {
        sides[0] = sizes->numbers[0];
        sides[1] = sizes->numbers[1];
    } else if (count > 0 && !(hw_m_need_scalar(m, &sizes[0], "a size", &sides[0]) &&
                              hw_m_need_scalar(m, &sizes[count - 1], "a size", &sides[1]))) {
        return false;
    }
    return to_side(m, sides[0], &size->rows) && to_side(m, sides[1], &size->columns);
}

static bool fill(hw_m *m, const hw_m_call *call) {
    shape size = {0};
    if (!read_shape(m, call->arguments, call->count, &size) ||
        !hw_m_make(m, call->function->kind, size.rows, size.columns, call->results))
        return false;
    if (call->function->constant == 0) return true;
    for (size_t i = 0; i < size.rows * size.columns; i++)
        call->results->numbers[i] = call->function->constant;
    return true;
}

static bool identity(hw_m *m, const hw_m_call *call) {
    if (!fill(m, call)) return false;
    hw_m_value *result = call->results;
    for (size_t i = 0; i < result->rows && i < result->columns; i++)
        result->numbers[i * result->rows + i] = 1;
    return true;
}

static bool need_array(hw_m *m, const hw_m_value *value) {
    return value->kind == HW_M_CELLS || hw_m_need_numbers(m, value);
}

static bool need_sizes(hw_m *m, const hw_m_call *call) {
    return need_array(m, call->arguments) && hw_m_need_numbers(m, &call->arguments[1]);
}

static bool repeat(hw_m *m, const hw_m_call *call) {
    const hw_m_value *tile = call->arguments;
    hw_m_value *result = call->results;
    shape times = {0};
    if (!need_sizes(m, call) || !read_shape(m, tile + 1, call->count - 1, &times) ||
        !hw_m_make(m, tile->kind, times.rows * tile->rows, times.columns * tile->columns, result) ||
        !hw_m_spend(m, HW_M_WORK_PER_RESULT * hw_m_count(result)))
        return false;
    for (size_t column = 0; column < result->columns; column++)
        for (size_t row = 0; row < result->rows; row++)
            hw_m_copy_element(result, column * result->rows + row, tile,
                              column % tile->columns * tile->rows + row % tile->rows);
    return true;
}

static bool reshape(hw_m *m, const hw_m_call *call) {
    if (!need_sizes(m, call)) return false;
    size_t count = hw_m_count(call->arguments);
    hw_m_value *sizes = call->arguments + 1;
    /* One of two sizes may be [], for whatever fits. */
    for (size_t i = 0; call->count == 3 && i < 2; i++) {
        double other = 0;
        if (hw_m_count(&sizes[i]) == 0 &&
            !(hw_m_need_scalar(m, &sizes[1 - i], "a size", &other) &&
              hw_m_scalar(m, HW_M_REAL, (double)count / other, &sizes[i])))
            return false;
    }
    shape size = {0};
    if (!read_shape(m, sizes, call->count - 1, &size)) return false;
    if (size.rows * size.columns != count)
        return HW_M_FAIL(m, "cannot reshape %zu elements to %zux%zu", count, size.rows,
                         size.columns);
    *call->results = (hw_m_value){.kind = call->arguments->kind,
                                  .rows = size.rows,
                                  .columns = size.columns,
                                  .bytes = call->arguments->bytes};
    return true;
}

static double entry(const hw_m_value *list, size_t i) {
    return list->numbers[hw_m_count(list) == 1 ? 0 : i];
}

static bool is_position(double number, size_t length) {
    return number >= 1 && number <= (double)length && number == floor(number);
}

/* savecase writes extra constraints as sparse(i, j, s, m, n). They are held as full matrices. */
static bool from_entries(hw_m *m, const hw_m_call *call) {
    const hw_m_value *lists = call->arguments;
    hw_m_value *result = call->results;
    if (call->count == 2) return fill(m, call);
    if (call->count != 5)
        return HW_M_FAIL(m, "'sparse' is supported as sparse(m, n) and sparse(i, j, s, m, n)");
    size_t count = 1;
    for (size_t i = 0; i < 3; i++) {
        if (count == 1) count = hw_m_count(&lists[i]);
        if (hw_m_count(&lists[i]) != 1 && hw_m_count(&lists[i]) != count)
            return HW_M_FAIL(m, "the lists given to 'sparse' differ in length");
    }
    shape size = {0};
    if (!read_shape(m, lists + 3, 2, &size) || !hw_m_spend(m, HW_M_WORK_PER_RESULT * count) ||
        !hw_m_make(m, HW_M_REAL, size.rows, size.columns, result))
        return false;
    for (size_t i = 0; i < count; i++) {
        double row = entry(&lists[0], i);
        double column = entry(&lists[1], i);
        if (!is_position(row, size.rows) || !is_position(column, size.columns))
            return HW_M_FAIL(m, "entry %zu lies outside the sparse matrix", i + 1);
        result->numbers[((size_t)column - 1) * size.rows + (size_t)row - 1] += entry(&lists[2], i);
    }
    return true;
}

static bool stack(hw_m *m, const hw_m_call *call) {
    for (size_t i = 0; i < call->count; i++) call->arguments[i].line = 0;
    return hw_m_join_down(m, call->arguments, call->count, call->results);
}

static bool line_up(hw_m *m, const hw_m_call *call) {
    return hw_m_join_across(m, call->arguments, call->count, call->results);
}

const hw_m_function hw_m_shape_functions[] = {
    {"Inf", fill, 0, 2, 1, true, HW_M_REAL, INFINITY},
    {"inf", fill, 0, 2, 1, true, HW_M_REAL, INFINITY},
    {"NaN", fill, 0, 2, 1, true, HW_M_REAL, NAN},
    {"nan", fill, 0, 2, 1, true, HW_M_REAL, NAN},
    {"pi", fill, 0, 0, 1, true, HW_M_REAL, M_PI},
    {"eps", fill, 0, 0, 1, true, HW_M_REAL, DBL_EPSILON},
    {"realmax", fill, 0, 0, 1, true, HW_M_REAL, DBL_MAX},
    {"realmin", fill, 0, 0, 1, true, HW_M_REAL, DBL_MIN},
    {"zeros", fill, 0, 2, 1, true, HW_M_REAL, 0},
    {"ones", fill, 0, 2, 1, true, HW_M_REAL, 1},
    {"false", fill, 0, 2, 1, true, HW_M_LOGICAL, 0},
    {"true", fill, 0, 2, 1, true, HW_M_LOGICAL, 1},
    {"cell", fill, 1, 2, 1, true, HW_M_CELLS, 0},
    {"eye", identity, 0, 2, 1, true},
    {"sparse", from_entries, 1, 6, 1, true},
    {"size", measure_size, 1, 2, 2},
    {"length", measure, 1, 1, 1, false, HW_M_REAL, .pairing = longest},
    {"numel", measure, 1, 1, 1, false, HW_M_REAL, .pairing = elements},
    {"isempty", measure, 1, 1, 1, false, HW_M_LOGICAL, .pairing = has_none},
    {"isscalar", measure, 1, 1, 1, false, HW_M_LOGICAL, .pairing = has_one},
    {"repmat", repeat, 2, 3, 1},
    {"reshape", reshape, 2, 3, 1},
    {"vertcat", stack, 0, HW_M_MOST_ARGUMENTS, 1},
    {"horzcat", line_up, 0, HW_M_MOST_ARGUMENTS, 1},
    {NULL},
};
