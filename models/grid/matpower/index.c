/* Reading, storing and deleting the elements that subscripts pick. */
#include "models/grid/matpower/interpreter.h"

#include "text/number.h"

#include <math.h>
#include <string.h>

/* What one subscript picks, counted from 0. */
typedef struct {
    size_t *positions; /* NULL for all in turn */
    size_t count;
    size_t extent; /* one more than the largest */
} picks;

/* With one subscript, the value counts as a single column. */
typedef struct {
    picks rows;
    picks columns;
    bool linear;
} region;

static size_t picked(const picks *side, size_t i) {
    return side->positions ? side->positions[i] : i;
}

static picks all_of(size_t length) {
    return (picks){NULL, length, length};
}

static bool resolve(hw_m *m, const hw_m_value *subscript, size_t length, picks *side) {
    *side = all_of(length);
    if (subscript->kind == HW_M_COLON) return true;
    if (!hw_m_need_numbers(m, subscript)) return false;
    size_t count = hw_m_count(subscript);
    *side = (picks){hw_m_allocate(m, HW_M_TEMPORARY, count, sizeof(size_t))};
    if (!side->positions || !hw_m_spend(m, HW_M_WORK_PER_RESULT * count)) return false;
    for (size_t i = 0; i < count; i++) {
        double number = subscript->numbers[i];
        if (subscript->kind == HW_M_LOGICAL) {
            if (number == 0) continue;
            number = (double)i + 1;
        }
        if (!(number >= 1 && number <= HW_M_MOST_ELEMENTS && number == floor(number)))
            return HW_M_FAIL(m, "an index must be a whole number from 1 to %d, not %s",
                             HW_M_MOST_ELEMENTS, hw_number_text(number).text);
        side->positions[side->count++] = (size_t)number - 1;
        if ((size_t)number > side->extent) side->extent = (size_t)number;
    }
    return true;
}

static bool locate(hw_m *m, const hw_m_value *value, const hw_m_subscripts *subscripts,
                   region *where) {
    if (value->kind == HW_M_STRUCT) return HW_M_FAIL(m, "arrays of structs are not supported");
    if (value->kind == HW_M_STRING) return HW_M_FAIL(m, "indexing a string is not supported");
    *where = (region){.columns = all_of(1), .linear = subscripts->count == 1};
    if (where->linear) return resolve(m, &subscripts->values[0], hw_m_count(value), &where->rows);
    return resolve(m, &subscripts->values[0], value->rows, &where->rows) &&
           resolve(m, &subscripts->values[1], value->columns, &where->columns);
}

static bool check_side(hw_m *m, const picks *side, size_t length, const char *what) {
    return side->extent <= length ||
           HW_M_FAIL(m, "there is no %s %zu; the matrix has %zu", what, side->extent, length);
}

static bool check_inside(hw_m *m, const hw_m_value *value, const region *where) {
    if (where->linear) return check_side(m, &where->rows, hw_m_count(value), "element");
    return check_side(m, &where->rows, value->rows, "row") &&
           check_side(m, &where->columns, value->columns, "column");
}

static bool gather(hw_m *m, const hw_m_value *from, const region *where, hw_m_value *part) {
    if (!hw_m_make(m, from->kind, where->rows.count, where->columns.count, part) ||
        !hw_m_spend(m, 2 * hw_m_count(part)))
        return false;
    for (size_t column = 0; column < part->columns; column++)
        for (size_t row = 0; row < part->rows; row++)
            hw_m_copy_element(part, column * part->rows + row, from,
                              picked(&where->columns, column) * from->rows +
                                  picked(&where->rows, row));
    if (where->linear || !from->lines) return true;
    if (!hw_m_add_lines(m, HW_M_TEMPORARY, part)) return false;
    for (size_t row = 0; row < part->rows; row++)
        part->lines[row] = from->lines[picked(&where->rows, row)];
    return true;
}

/* One subscript gives its own shape, except that part of a vector lies as the vector does. */
static void shape_linear(const hw_m_value *from, const hw_m_value *subscript, hw_m_value *part) {
    size_t count = part->rows;
    if (subscript->kind == HW_M_COLON) return;
    if (subscript->kind != HW_M_LOGICAL) {
        part->rows = subscript->rows;
        part->columns = subscript->columns;
    } else if (hw_m_count(subscript) <= 1) {
        part->columns = count;
    } else if (subscript->rows == 1) {
        part->rows = 1;
        part->columns = count;
    }
    if (!hw_m_is_vector(from) || hw_m_count(from) == 1 || !hw_m_is_vector(part)) return;
    part->rows = from->rows == 1 ? 1 : count;
    part->columns = from->rows == 1 ? count : 1;
}

bool hw_m_select(hw_m *m, const hw_m_subscripts *subscripts, hw_m_value *value) {
    hw_m_value from = *value;
    region where = {0};
    if (!locate(m, &from, subscripts, &where) || !check_inside(m, &from, &where) ||
        !gather(m, &from, &where, value))
        return false;
    if (where.linear) shape_linear(&from, &subscripts->values[0], value);
    return true;
}

static bool grow(hw_m *m, hw_m_value *target, size_t rows, size_t columns) {
    if (rows <= target->rows && columns <= target->columns) return true;
    hw_m_value grown = {0};
    if (!hw_m_make_as(m, HW_M_KEPT, target->kind, rows > target->rows ? rows : target->rows,
                      columns > target->columns ? columns : target->columns, &grown))
        return false;
    if (!hw_m_add_lines(m, HW_M_KEPT, &grown)) {
        hw_m_release(m, &grown);
        return false;
    }
    grown.line = target->line ? target->line : m->at.token.line;
    size_t size = hw_m_element_size(target);
    for (size_t column = 0; column < target->columns; column++)
        memcpy(grown.bytes + column * grown.rows * size,
               target->bytes + column * target->rows * size, target->rows * size);
    if (target->lines) memcpy(grown.lines, target->lines, target->rows * sizeof *grown.lines);
    for (size_t row = target->rows; row < grown.rows; row++) grown.lines[row] = m->at.token.line;
    target->columns = 0; /* the elements have moved */
    hw_m_release(m, target);
    *target = grown;
    return true;
}

static bool make_room(hw_m *m, hw_m_value *target, const region *where) {
    size_t extent = where->rows.extent;
    if (!where->linear) return grow(m, target, extent, where->columns.extent);
    if (extent <= hw_m_count(target)) return true;
    if (target->rows == 1 || (target->rows == 0 && target->columns <= 1))
        return grow(m, target, 1, extent);
    if (target->columns == 1) return grow(m, target, extent, 1);
    return check_inside(m, target, where);
}

/* In an assignment to [], a colon takes its length from the right side. */
static void fit_colons(region *where, const hw_m_value *source) {
    picks *rows = &where->rows;
    picks *columns = &where->columns;
    bool as_vector = hw_m_is_vector(source);
    if (!rows->positions)
        *rows = all_of(as_vector && columns->count == 1 ? hw_m_count(source) : source->rows);
    if (!columns->positions)
        *columns = all_of(as_vector && rows->count == 1 ? hw_m_count(source) : source->columns);
}

static bool check_fit(hw_m *m, const region *where, const hw_m_value *source) {
    size_t rows = where->rows.count;
    size_t columns = where->columns.count;
    size_t count = hw_m_count(source);
    if (count == 1 || (source->rows == rows && source->columns == columns)) return true;
    bool any_shape =
        where->linear || count == 0 || (hw_m_is_vector(source) && (rows == 1 || columns == 1));
    if (any_shape && count == rows * columns) return true;
    return HW_M_FAIL(m, "cannot store %zux%zu values in %zux%zu places", source->rows,
                     source->columns, rows, columns);
}

/* A matrix keeps its kind, so that a mask is still a mask after `mask(k) = 1`. */
static bool adapt_kinds(hw_m *m, hw_m_value *target, hw_m_value *source) {
    if (target->kind == source->kind) return true;
    if (target->kind == HW_M_CELLS)
        return HW_M_FAIL(m, "use { } instead of ( ) to store a value in a cell array");
    bool becomes_cells = hw_m_count(target) == 0 && source->kind == HW_M_CELLS;
    if (!becomes_cells && !hw_m_need_numbers(m, source)) return false;
    if (becomes_cells || !target->bytes) target->kind = source->kind;
    return target->kind != HW_M_LOGICAL || hw_m_to_logical(m, source);
}

static bool scatter(hw_m *m, hw_m_value *target, const region *where, const hw_m_value *source) {
    size_t step = hw_m_count(source) == 1 ? 0 : 1;
    size_t from = 0;
    for (size_t column = 0; column < where->columns.count; column++) {
        for (size_t row = 0; row < where->rows.count; row++, from += step) {
            size_t at = picked(&where->columns, column) * target->rows + picked(&where->rows, row);
            if (target->kind != HW_M_CELLS) {
                target->numbers[at] = source->numbers[from];
                continue;
            }
            hw_m_release(m, &target->items[at]);
            if (!hw_m_copy(m, HW_M_KEPT, &source->items[from], &target->items[at])) return false;
        }
    }
    return true;
}

/* Only a row that is replaced as a whole counts as written somewhere else. */
static bool move_lines(hw_m *m, hw_m_value *target, const region *where, const hw_m_value *source) {
    if (where->linear || where->columns.count != target->columns || !source->lines ||
        source->rows != where->rows.count)
        return true;
    if (!hw_m_add_lines(m, HW_M_KEPT, target)) return false;
    for (size_t row = 0; row < source->rows; row++)
        target->lines[picked(&where->rows, row)] = source->lines[row];
    return true;
}

bool hw_m_store(hw_m *m, hw_m_value *target, const hw_m_subscripts *subscripts,
                const hw_m_value *value) {
    hw_m_value source = *value;
    region where = {0};
    if (!locate(m, target, subscripts, &where) || !adapt_kinds(m, target, &source)) return false;
    if (!where.linear && target->rows == 0 && target->columns == 0) fit_colons(&where, &source);
    return check_fit(m, &where, &source) &&
           hw_m_spend(m, 2 * (where.rows.count + 1) * where.columns.count) &&
           make_room(m, target, &where) && scatter(m, target, &where, &source) &&
           move_lines(m, target, &where, &source);
}

static bool complement(hw_m *m, const picks *side, size_t length, picks *rest) {
    size_t *marks = hw_m_allocate(m, HW_M_TEMPORARY, length, sizeof *marks);
    if (!marks) return false;
    for (size_t i = 0; i < side->count; i++) marks[picked(side, i)] = 1;
    *rest = (picks){marks};
    for (size_t i = 0; i < length; i++)
        if (!marks[i]) marks[rest->count++] = i;
    return true;
}

/* Turns the region to delete into the region that stays. */
static bool invert(hw_m *m, const hw_m_value *target, region *where) {
    region rest = {.columns = all_of(1), .linear = where->linear};
    if (!complement(m, &where->rows, where->linear ? hw_m_count(target) : target->rows,
                    &rest.rows) ||
        (!where->linear && !complement(m, &where->columns, target->columns, &rest.columns)))
        return false;
    if (where->linear) {
        *where = rest;
    } else if (!where->columns.positions || (where->rows.positions && rest.columns.count == 0)) {
        *where = (region){rest.rows, all_of(target->columns)};
    } else if (rest.rows.count == 0) {
        *where = (region){all_of(target->rows), rest.columns};
    } else {
        return HW_M_FAIL(m, "only whole rows or whole columns can be deleted");
    }
    return true;
}

bool hw_m_delete(hw_m *m, hw_m_value *target, const hw_m_subscripts *subscripts) {
    region where = {0};
    if (!locate(m, target, subscripts, &where) || !check_inside(m, target, &where)) return false;
    if ((where.rows.positions && where.rows.count == 0) ||
        (where.columns.positions && where.columns.count == 0))
        return true;
    hw_m_value rest = {0};
    if (!invert(m, target, &where) || !gather(m, target, &where, &rest)) return false;
    if (where.linear && subscripts->values[0].kind == HW_M_COLON) {
        rest.columns = 0;
    } else if (where.linear && (target->columns != 1 || target->rows == 1)) {
        rest.columns = rest.rows;
        rest.rows = 1;
    }
    rest.line = target->line;
    hw_m_value old = *target;
    bool copied = hw_m_copy(m, HW_M_KEPT, &rest, target);
    hw_m_release(m, &old);
    return copied;
}
