/* Assignments. The right side is evaluated first, and then the cursor goes back to the left. */
#include "models/grid/matpower/interpreter.h"

static void skip_target(hw_m *m) {
    const hw_m_token *token = &m->at.token;
    if (token->kind == '[') {
        hw_m_skip_brackets(m);
        return;
    }
    if (!hw_m_accept(m, HW_M_NAME)) return;
    while (token->kind == '.' || token->kind == '(' || token->kind == '{') {
        if (hw_m_accept(m, '.')) {
            hw_m_accept(m, HW_M_NAME);
        } else {
            hw_m_skip_brackets(m);
        }
    }
}

bool hw_m_at_assignment(hw_m *m) {
    hw_m_cursor start = m->at;
    skip_target(m);
    bool assigns = m->at.token.kind == '=';
    m->at = start;
    return assigns;
}

/* Leaves the target's old value in `kept`, for the caller to release. */
static void exchange(hw_m_value *target, hw_m_value *kept, unsigned line) {
    hw_m_value old = *target;
    *target = *kept;
    target->line = line;
    *kept = old;
}

bool hw_m_set_variable(hw_m *m, const hw_m_name *name, const hw_m_value *value) {
    hw_m_value kept;
    bool copied = hw_m_copy(m, HW_M_KEPT, value, &kept);
    hw_m_value *variable = copied ? hw_m_ensure_field(m, &m->scope.variables, name) : NULL;
    if (variable) exchange(variable, &kept, m->at.token.line);
    hw_m_release(m, &kept);
    return variable != NULL;
}

/* Reads a name and its fields, and creates those that are new. */
static hw_m_value *reach_target(hw_m *m) {
    hw_m_value *target = &m->scope.variables;
    for (unsigned depth = 0; target && (depth == 0 || hw_m_accept(m, '.')); depth++) {
        hw_m_name name;
        if (depth == HW_M_MOST_NESTING) {
            hw_m_report(m, m->at.token.line, "fields are nested more than %u deep", depth);
            return NULL;
        }
        target = hw_m_read_name(m, &name) ? hw_m_ensure_field(m, target, &name) : NULL;
    }
    return target;
}

static bool store_in_part(hw_m *m, hw_m_value *target, const hw_m_value *kept, bool deletes) {
    bool braces = m->at.token.kind == '{';
    hw_m_subscripts subscripts;
    if (!hw_m_read_subscripts(m, target, &subscripts)) return false;
    int next = m->at.token.kind;
    if (next == '.' || next == '(' || next == '{')
        return HW_M_FAIL(m, "subscripts are supported only at the end of an assignment's target");
    if (deletes && !braces) return hw_m_delete(m, target, &subscripts);
    hw_m_value source = *kept;
    if (braces && target->kind != HW_M_CELLS && hw_m_count(target) > 0)
        return HW_M_FAIL(m, "{ } needs a cell array");
    return (!braces || hw_m_wrap_in_cell(m, &source)) &&
           hw_m_store(m, target, &subscripts, &source);
}

/* The copy comes first, since `value` may share memory with the target. */
static bool assign(hw_m *m, const hw_m_value *value, bool deletes) {
    unsigned line = m->at.token.line;
    hw_m_value kept;
    hw_m_value *target = hw_m_copy(m, HW_M_KEPT, value, &kept) ? reach_target(m) : NULL;
    bool assigned = target != NULL;
    if (target && (m->at.token.kind == '(' || m->at.token.kind == '{')) {
        assigned = store_in_part(m, target, &kept, deletes);
    } else if (target) {
        exchange(target, &kept, line);
    }
    hw_m_release(m, &kept);
    return assigned;
}

/* Only a written [] deletes. An empty value of any other origin is stored. */
static bool at_empty_brackets(hw_m *m) {
    if (m->at.token.kind != '[') return false;
    hw_m_cursor start = m->at;
    hw_m_advance(m);
    bool empty = hw_m_accept(m, ']') && hw_m_ends_statement(m->at.token.kind);
    m->at = start;
    return empty;
}

static bool run_single(hw_m *m, const hw_m_cursor *left) {
    bool deletes = at_empty_brackets(m);
    hw_m_value value = {0};
    if (!hw_m_evaluate(m, &value)) return false;
    hw_m_cursor after = m->at;
    m->at = *left;
    if (!assign(m, &value, deletes)) return false;
    m->at = after;
    return true;
}

static bool count_targets(hw_m *m, size_t *count) {
    hw_m_advance(m);
    do {
        if (*count == HW_M_MOST_ARGUMENTS)
            return HW_M_FAIL(m, "at most %d values can be assigned at once", HW_M_MOST_ARGUMENTS);
        ++*count;
        if (m->at.token.kind == HW_M_NAME) {
            skip_target(m);
        } else if (!hw_m_expect(m, '~', "a name")) {
            return false;
        }
    } while (hw_m_accept(m, ','));
    return hw_m_expect(m, ']', "']'") && hw_m_expect(m, '=', "'='");
}

/* Detaches the results, so that assigning one cannot change the next. */
static bool read_results(hw_m *m, size_t count, hw_m_value *results) {
    if (count == 1) return hw_m_evaluate(m, results);
    if (!hw_m_read_call(m, count, results)) return false;
    for (size_t i = 0; i < count; i++) {
        hw_m_value shared = results[i];
        if (!hw_m_copy(m, HW_M_TEMPORARY, &shared, &results[i])) return false;
    }
    return true;
}

static bool run_multiple(hw_m *m, const hw_m_cursor *left) {
    size_t count = 0;
    if (!count_targets(m, &count)) return false;
    hw_m_value *results = hw_m_allocate(m, HW_M_TEMPORARY, count, sizeof *results);
    if (!results || !read_results(m, count, results)) return false;
    hw_m_cursor after = m->at;
    m->at = *left;
    for (size_t i = 0; i < count; i++) {
        hw_m_advance(m);
        if (!hw_m_accept(m, '~') && !assign(m, &results[i], false)) return false;
    }
    m->at = after;
    return true;
}

bool hw_m_run_assignment(hw_m *m) {
    hw_m_cursor left = m->at;
    if (left.token.kind == '[') return run_multiple(m, &left);
    skip_target(m);
    return hw_m_expect(m, '=', "'='") && run_single(m, &left);
}
