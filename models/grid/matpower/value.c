/* Making, copying and examining values. */
#include "models/grid/matpower/interpreter.h"

#include <string.h>

bool hw_m_make_as(hw_m *m, hw_m_life life, hw_m_kind kind, size_t rows, size_t columns,
                  hw_m_value *made) {
    if (rows > HW_M_MOST_ELEMENTS || columns > HW_M_MOST_ELEMENTS ||
        rows * columns > HW_M_MOST_ELEMENTS)
        return HW_M_FAIL(m, "the matrix would exceed the limit of %d elements", HW_M_MOST_ELEMENTS);
    hw_m_value value = {.kind = kind, .rows = rows, .columns = columns};
    /* Loops over an empty matrix still run along its other side. */
    if (!hw_m_spend(m, rows + columns)) return false;
    value.bytes = hw_m_allocate(m, life, rows * columns, hw_m_element_size(&value));
    if (!value.bytes) return false;
    *made = value;
    return true;
}

bool hw_m_make(hw_m *m, hw_m_kind kind, size_t rows, size_t columns, hw_m_value *made) {
    return hw_m_make_as(m, HW_M_TEMPORARY, kind, rows, columns, made);
}

bool hw_m_scalar(hw_m *m, hw_m_kind kind, double number, hw_m_value *made) {
    if (!hw_m_make(m, kind, 1, 1, made)) return false;
    made->numbers[0] = number;
    return true;
}

bool hw_m_wrap_in_cell(hw_m *m, hw_m_value *value) {
    hw_m_value content = *value;
    if (!hw_m_make(m, HW_M_CELLS, 1, 1, value)) return false;
    value->items[0] = content;
    return true;
}

bool hw_m_add_lines(hw_m *m, hw_m_life life, hw_m_value *value) {
    if (!value->lines) value->lines = hw_m_allocate(m, life, value->rows, sizeof *value->lines);
    return value->lines != NULL;
}

static bool copy_items(hw_m *m, hw_m_life life, const hw_m_value *value, hw_m_value *copy) {
    size_t count = hw_m_count(value);
    if (value->kind == HW_M_STRUCT) {
        copy->names = hw_m_allocate(m, life, count, sizeof *copy->names);
        if (!copy->names) return false;
        memcpy(copy->names, value->names, count * sizeof *copy->names);
    }
    if (!hw_m_enter(m)) return false;
    bool copied = true;
    for (size_t i = 0; i < count && copied; i++)
        copied = hw_m_copy(m, life, &value->items[i], &copy->items[i]);
    m->nesting--;
    return copied;
}

bool hw_m_copy(hw_m *m, hw_m_life life, const hw_m_value *value, hw_m_value *copy) {
    *copy = (hw_m_value){0};
    if (!hw_m_make_as(m, life, value->kind, value->rows, value->columns, copy)) return false;
    copy->line = value->line;
    if (hw_m_count(value) == 0) return true;
    if (value->lines) {
        if (!hw_m_add_lines(m, life, copy)) return false;
        memcpy(copy->lines, value->lines, value->rows * sizeof *copy->lines);
    }
    if (hw_m_has_items(value)) return copy_items(m, life, value, copy);
    memcpy(copy->numbers, value->numbers, hw_m_count(value) * sizeof *copy->numbers);
    return true;
}

void hw_m_release(hw_m *m, hw_m_value *kept) {
    if (hw_m_has_items(kept))
        for (size_t i = 0; i < hw_m_count(kept); i++) hw_m_release(m, &kept->items[i]);
    hw_m_free(m, kept->bytes);
    hw_m_free(m, kept->names);
    hw_m_free(m, kept->lines);
    *kept = (hw_m_value){0};
}

bool hw_m_need_numbers(hw_m *m, const hw_m_value *value) {
    if (hw_m_is_numeric(value)) return true;
    return HW_M_FAIL(m, "expected numbers, but found %s",
                     value->kind == HW_M_CELLS    ? "a cell array"
                     : value->kind == HW_M_STRUCT ? "a struct"
                                                  : "a string in double quotes");
}

bool hw_m_need_scalar(hw_m *m, const hw_m_value *value, const char *what, double *number) {
    if (!hw_m_need_numbers(m, value)) return false;
    if (hw_m_count(value) != 1)
        return HW_M_FAIL(m, "%s must be one number, not a %zux%zu matrix", what, value->rows,
                         value->columns);
    *number = value->numbers[0];
    return true;
}

bool hw_m_need_name(hw_m *m, const hw_m_value *value, hw_m_name *name) {
    *name = (hw_m_name){{0}};
    bool valid = hw_m_is_text(value) && value->rows == 1 && value->columns < sizeof name->text;
    for (size_t i = 0; valid && i < value->columns; i++) {
        valid = value->numbers[i] > ' ' && value->numbers[i] <= '~';
        if (valid) name->text[i] = (char)value->numbers[i];
    }
    return valid || HW_M_FAIL(m, "expected a name in quotes");
}

bool hw_m_same_text(hw_m *m, const hw_m_value *first, const hw_m_value *second) {
    if (!hw_m_is_text(first) || !hw_m_is_text(second)) return false;
    if (first->rows != second->rows || first->columns != second->columns) return false;
    if (!hw_m_spend(m, hw_m_count(first))) return false;
    for (size_t i = 0; i < hw_m_count(first); i++)
        if (first->numbers[i] != second->numbers[i]) return false;
    return true;
}

hw_m_value *hw_m_field(hw_m *m, const hw_m_value *owner, const char *name) {
    if (owner->kind != HW_M_STRUCT) return NULL;
    m->work_left -= 2 * (int64_t)owner->columns;
    for (size_t i = 0; i < owner->columns; i++) {
        const char *known = owner->names[i].text;
        if (*known == *name && strcmp(known, name) == 0) return &owner->items[i];
    }
    return NULL;
}

hw_m_value *hw_m_ensure_field(hw_m *m, hw_m_value *owner, const hw_m_name *name) {
    hw_m_value *found = hw_m_field(m, owner, name->text);
    if (found) return found;
    size_t count = hw_m_count(owner);
    if (owner->kind != HW_M_STRUCT && count > 0) {
        hw_m_report(m, m->at.token.line, "cannot set the field '%s' of a value that is no struct",
                    name->text);
        return NULL;
    }
    hw_m_value wider = {0};
    if (!hw_m_make_as(m, HW_M_KEPT, HW_M_STRUCT, 1, count + 1, &wider)) return NULL;
    wider.line = owner->line ? owner->line : m->at.token.line;
    wider.names = hw_m_allocate(m, HW_M_KEPT, count + 1, sizeof *wider.names);
    if (!wider.names) {
        hw_m_release(m, &wider);
        return NULL;
    }
    if (owner->items && owner->names) {
        memcpy(wider.items, owner->items, count * sizeof *wider.items);
        memcpy(wider.names, owner->names, count * sizeof *wider.names);
    }
    wider.names[count] = *name;
    owner->columns = 0; /* the fields have moved */
    hw_m_release(m, owner);
    *owner = wider;
    return &owner->items[count];
}
