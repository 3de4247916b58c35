/* What a name stands for: a variable with its fields and subscripts, `end`, or a call. */
#include "models/grid/matpower/functions.h"

#include "text/suggest.h"

#include <string.h>

enum { WORK_PER_CALL = 400 };

static const hw_m_function *const tables[] = {
    hw_m_shape_functions,     hw_m_maths_functions,  hw_m_search_functions,
    hw_m_container_functions, hw_m_column_functions, hw_m_command_functions,
};

static bool peek_name(hw_m *m, hw_m_name *name) {
    const hw_m_token *token = &m->at.token;
    *name = (hw_m_name){{0}};
    if (token->kind != HW_M_NAME) return hw_m_unexpected(m, "a name");
    if (token->length >= sizeof name->text)
        return HW_M_FAIL(m, "a name may have at most %zu characters", sizeof name->text - 1);
    memcpy(name->text, token->text, token->length);
    return true;
}

bool hw_m_read_name(hw_m *m, hw_m_name *name) {
    return peek_name(m, name) && hw_m_accept(m, HW_M_NAME);
}

static bool read_subscript_list(hw_m *m, hw_m_subscripts *subscripts) {
    do {
        if (subscripts->count == 2) return HW_M_FAIL(m, "at most two subscripts are supported");
        m->scope.indexing.position = subscripts->count;
        hw_m_value *subscript = &subscripts->values[subscripts->count++];
        if (hw_m_accept(m, ':')) {
            subscript->kind = HW_M_COLON;
        } else if (!hw_m_evaluate(m, subscript)) {
            return false;
        }
    } while (hw_m_accept(m, ','));
    return true;
}

bool hw_m_read_subscripts(hw_m *m, const hw_m_value *indexed, hw_m_subscripts *subscripts) {
    bool braces = m->at.token.kind == '{';
    hw_m_indexing outer = m->scope.indexing;
    m->scope.indexing = (hw_m_indexing){indexed, 0, m->at.token.depth + 1};
    *subscripts = (hw_m_subscripts){0};
    hw_m_advance(m);
    bool read = read_subscript_list(m, subscripts);
    m->scope.indexing = outer;
    return read && hw_m_expect(m, braces ? '}' : ')', braces ? "'}'" : "')'");
}

static bool another_subscript_follows(hw_m *m) {
    hw_m_cursor start = m->at;
    const hw_m_token *token = &m->at.token;
    unsigned depth = m->scope.indexing.depth;
    while (!m->failed && token->depth >= depth && !(token->depth == depth && token->kind == ','))
        hw_m_advance(m);
    bool follows = token->kind == ',';
    m->at = start;
    return follows;
}

static bool read_end(hw_m *m, hw_m_value *value) {
    const hw_m_value *indexed = m->scope.indexing.value;
    if (!indexed) return HW_M_FAIL(m, "'end' has a value only inside subscripts");
    size_t last = m->scope.indexing.position > 0 ? indexed->columns
                  : another_subscript_follows(m) ? indexed->rows
                                                 : hw_m_count(indexed);
    hw_m_advance(m);
    return hw_m_scalar(m, HW_M_REAL, (double)last, value);
}

static hw_hint nearest_field(const hw_m_value *owner, const char *name) {
    hw_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < owner->columns; i++)
        hw_suggestion_offer(&suggestion, owner->names[i].text);
    return hw_suggestion_hint(&suggestion);
}

static bool read_field(hw_m *m, hw_m_value *value) {
    hw_m_name name;
    if (!hw_m_read_name(m, &name)) return false;
    if (value->kind != HW_M_STRUCT)
        return HW_M_FAIL(m, "cannot read the field '%s' of a value that is no struct", name.text);
    const hw_m_value *field = hw_m_field(m, value, name.text);
    if (!field)
        return HW_M_FAIL(m, "there is no field '%s'%s", name.text,
                         nearest_field(value, name.text).text);
    *value = *field;
    return true;
}

static bool read_part(hw_m *m, hw_m_value *value) {
    bool braces = m->at.token.kind == '{';
    if (braces && value->kind != HW_M_CELLS) return HW_M_FAIL(m, "{ } needs a cell array");
    hw_m_subscripts subscripts;
    if (!hw_m_read_subscripts(m, value, &subscripts) || !hw_m_select(m, &subscripts, value))
        return false;
    if (!braces) return true;
    if (hw_m_count(value) != 1) return HW_M_FAIL(m, "{ } is supported for exactly one cell");
    *value = value->items[0];
    return true;
}

bool hw_m_read_reference(hw_m *m, hw_m_value *value) {
    hw_m_name name;
    if (!peek_name(m, &name)) return false;
    if (strcmp(name.text, "end") == 0) return read_end(m, value);
    const hw_m_value *variable = hw_m_field(m, &m->scope.variables, name.text);
    if (variable) {
        *value = *variable;
        hw_m_advance(m);
    } else if (!hw_m_read_call(m, 1, value)) {
        return false;
    }
    for (;;) {
        if (hw_m_accept(m, '.')) {
            if (!read_field(m, value)) return false;
        } else if (m->at.token.kind != '(' && m->at.token.kind != '{') {
            return true;
        } else if (!read_part(m, value)) {
            return false;
        }
    }
}

static const hw_m_function *find_function(const char *name) {
    for (size_t i = 0; i < sizeof tables / sizeof(const hw_m_function *); i++)
        for (const hw_m_function *function = tables[i]; function->name; function++)
            if (*function->name == *name && strcmp(function->name, name) == 0) return function;
    return NULL;
}

static bool read_arguments(hw_m *m, hw_m_call *call) {
    if (!hw_m_accept(m, '(') || hw_m_accept(m, ')')) return true;
    do {
        if (call->count == HW_M_MOST_ARGUMENTS)
            return HW_M_FAIL(m, "a call may have at most %d arguments", HW_M_MOST_ARGUMENTS);
        if (!hw_m_evaluate(m, &call->arguments[call->count++])) return false;
    } while (hw_m_accept(m, ','));
    return hw_m_expect(m, ')', "')'");
}

static bool call_built_in(hw_m *m, const hw_m_call *call) {
    const hw_m_function *function = call->function;
    if (call->count < function->least_arguments || call->count > function->most_arguments)
        return HW_M_FAIL(m, "'%s' with %zu argument%s is not supported", function->name,
                         call->count, call->count == 1 ? "" : "s");
    if (call->wanted > function->most_results)
        return HW_M_FAIL(m, "'%s' with %zu result%s is not supported", function->name, call->wanted,
                         call->wanted == 1 ? "" : "s");
    for (size_t i = 0; function->numeric && i < call->count; i++)
        if (!hw_m_need_numbers(m, &call->arguments[i])) return false;
    return function->apply(m, call);
}

static bool refuse_name(hw_m *m, const char *name) {
    if (hw_m_field(m, &m->scope.variables, name))
        return HW_M_FAIL(m, "'%s' is a variable, and gives only one value", name);
    return HW_M_FAIL(m,
                     "'%s' is neither a variable nor a supported function; if MATLAB or Octave "
                     "runs this file, write the case from there with savecase",
                     name);
}

bool hw_m_read_call(hw_m *m, size_t wanted, hw_m_value *results) {
    hw_m_name name;
    if (!peek_name(m, &name) || !hw_m_spend(m, WORK_PER_CALL)) return false;
    const hw_m_local_function *local = hw_m_find_local(m, name.text);
    hw_m_value arguments[HW_M_MOST_ARGUMENTS];
    hw_m_call call = {local ? NULL : find_function(name.text), arguments, 0, results, wanted};
    if ((!local && !call.function) || hw_m_field(m, &m->scope.variables, name.text))
        return refuse_name(m, name.text);
    hw_m_advance(m);
    if (!read_arguments(m, &call)) return false;
    return local ? hw_m_call_local(m, local, &call) : call_built_in(m, &call);
}
