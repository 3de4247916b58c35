/* Functions of structs, cell arrays and text. */
#include "models/grid/matpower/functions.h"

static bool start_struct(hw_m *m, size_t room, hw_m_value *made) {
    if (!hw_m_make(m, HW_M_STRUCT, 1, room, made)) return false;
    made->columns = 0;
    made->names = hw_m_allocate(m, HW_M_TEMPORARY, room, sizeof *made->names);
    return made->names != NULL;
}

static void add_field(hw_m_value *made, const hw_m_name *name, const hw_m_value *value) {
    made->names[made->columns] = *name;
    made->items[made->columns++] = *value;
}

static bool make_struct(hw_m *m, const hw_m_call *call) {
    if (call->count % 2 != 0) return HW_M_FAIL(m, "'struct' needs pairs of a name and a value");
    if (!start_struct(m, call->count / 2, call->results)) return false;
    for (size_t i = 0; i < call->count; i += 2) {
        hw_m_name name;
        hw_m_value value = call->arguments[i + 1];
        if (!hw_m_need_name(m, &call->arguments[i], &name)) return false;
        if (hw_m_field(m, call->results, name.text))
            return HW_M_FAIL(m, "the field '%s' is given twice", name.text);
        if (value.kind == HW_M_CELLS) {
            if (hw_m_count(&value) != 1) return HW_M_FAIL(m, "arrays of structs are not supported");
            value = value.items[0];
        }
        value.line = m->at.token.line;
        add_field(call->results, &name, &value);
    }
    return true;
}

static bool has_field(hw_m *m, const hw_m_call *call) {
    hw_m_name name;
    return hw_m_need_name(m, &call->arguments[1], &name) &&
           hw_m_scalar(m, HW_M_LOGICAL, hw_m_field(m, call->arguments, name.text) != NULL,
                       call->results);
}

static bool remove_field(hw_m *m, const hw_m_call *call) {
    const hw_m_value *from = call->arguments;
    hw_m_name name;
    if (!hw_m_need_name(m, &call->arguments[1], &name)) return false;
    const hw_m_value *removed = hw_m_field(m, from, name.text);
    if (!removed) return HW_M_FAIL(m, "there is no field '%s' to remove", name.text);
    if (!start_struct(m, from->columns, call->results)) return false;
    for (size_t i = 0; i < from->columns; i++)
        if (&from->items[i] != removed) add_field(call->results, &from->names[i], &from->items[i]);
    return true;
}

static bool compare_texts(hw_m *m, const hw_m_call *call) {
    bool second_is_cells = call->arguments[1].kind == HW_M_CELLS;
    hw_m_value cells = call->arguments[second_is_cells];
    const hw_m_value *text = &call->arguments[!second_is_cells];
    if (text->kind == HW_M_CELLS)
        return HW_M_FAIL(m, "'strcmp' of two cell arrays is not supported");
    if (cells.kind != HW_M_CELLS && !hw_m_wrap_in_cell(m, &cells)) return false;
    if (!hw_m_make(m, HW_M_LOGICAL, cells.rows, cells.columns, call->results) ||
        !hw_m_spend(m, HW_M_WORK_PER_RESULT * hw_m_count(&cells)))
        return false;
    for (size_t i = 0; i < hw_m_count(&cells); i++)
        call->results->numbers[i] = hw_m_same_text(m, &cells.items[i], text);
    return true;
}

static bool are_equal(hw_m *m, const hw_m_call *call) {
    const hw_m_value *first = &call->arguments[0];
    const hw_m_value *second = &call->arguments[1];
    bool equal = first->rows == second->rows && first->columns == second->columns;
    for (size_t i = 0; equal && i < hw_m_count(first); i++)
        equal = first->numbers[i] == second->numbers[i];
    return hw_m_spend(m, hw_m_count(first)) && hw_m_scalar(m, HW_M_LOGICAL, equal, call->results);
}

static bool deal(hw_m *m, const hw_m_call *call) {
    if (call->count != 1 && call->count != call->wanted)
        return HW_M_FAIL(m, "'deal' needs one argument, or one for each result");
    for (size_t i = 0; i < call->wanted; i++)
        call->results[i] = call->arguments[call->count == 1 ? 0 : i];
    return true;
}

const hw_m_function hw_m_container_functions[] = {
    {"struct", make_struct, 0, HW_M_MOST_ARGUMENTS, 1},
    {"isfield", has_field, 2, 2, 1},
    {"rmfield", remove_field, 2, 2, 1},
    {"strcmp", compare_texts, 2, 2, 1},
    {"isequal", are_equal, 2, 2, 1, true},
    {"deal", deal, 1, HW_M_MOST_ARGUMENTS, HW_M_MOST_ARGUMENTS},
    {NULL},
};
