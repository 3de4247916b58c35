/* Statements, and the blocks that choose and repeat them. */
#include "models/grid/matpower/interpreter.h"

static bool opens_block(int kind) {
    return kind >= HW_M_IF && kind <= HW_M_TRY;
}

static bool ends_block(int kind) {
    return kind == HW_M_END_OF_FILE || (kind >= HW_M_ELSEIF && kind <= HW_M_FUNCTION);
}

bool hw_m_skip_block(hw_m *m) {
    const hw_m_token *token = &m->at.token;
    hw_m_token outermost = {0};
    for (size_t depth = 0; depth > 0 || !ends_block(token->kind); hw_m_skim(m)) {
        if (token->kind == HW_M_END_OF_FILE || token->kind == HW_M_FUNCTION)
            return HW_M_FAIL_AT(m, outermost.line, "this '%.*s' has no 'end'",
                                (int)outermost.length, outermost.text);
        if (opens_block(token->kind) && depth++ == 0) outermost = *token;
        if (token->kind == HW_M_END) depth--;
    }
    return !m->failed;
}

static bool read_condition(hw_m *m, bool *holds) {
    const struct hw_m_block *mark = m->temporaries;
    hw_m_value value = {0};
    bool read = hw_m_evaluate(m, &value) && hw_m_truth(m, &value, holds);
    hw_m_free_temporaries(m, mark);
    return read;
}

static bool run_or_skip(hw_m *m, bool runs) {
    return runs ? hw_m_run_block(m) : hw_m_skip_block(m);
}

static bool run_if(hw_m *m) {
    bool done = false;
    do {
        bool holds = false;
        if ((!done && !read_condition(m, &holds)) || !run_or_skip(m, holds)) return false;
        done = done || holds;
    } while (hw_m_accept(m, HW_M_ELSEIF));
    if (hw_m_accept(m, HW_M_ELSE) && !run_or_skip(m, !done)) return false;
    return hw_m_expect(m, HW_M_END, "'end'");
}

static bool label_matches(hw_m *m, const hw_m_value *subject, const hw_m_value *label) {
    if (label->kind == HW_M_CELLS) {
        for (size_t i = 0; i < hw_m_count(label) && hw_m_spend(m, HW_M_WORK_PER_RESULT); i++)
            if (label_matches(m, subject, &label->items[i])) return true;
        return false;
    }
    if (hw_m_is_text(subject) || hw_m_is_text(label)) return hw_m_same_text(m, subject, label);
    return hw_m_is_numeric(label) && hw_m_count(label) == 1 &&
           label->numbers[0] == subject->numbers[0];
}

static bool run_switch(hw_m *m) {
    hw_m_value subject = {0};
    double number = 0;
    if (!hw_m_evaluate(m, &subject)) return false;
    if (!hw_m_is_text(&subject) && !hw_m_need_scalar(m, &subject, "a switch's value", &number))
        return false;
    hw_m_skip_separators(m);
    bool done = false;
    while (hw_m_accept(m, HW_M_CASE)) {
        hw_m_value label = {0};
        if (!done && !hw_m_evaluate(m, &label)) return false;
        bool matches = !done && label_matches(m, &subject, &label);
        if (!run_or_skip(m, matches)) return false;
        done = done || matches;
    }
    if (hw_m_accept(m, HW_M_OTHERWISE) && !run_or_skip(m, !done)) return false;
    return hw_m_expect(m, HW_M_END, "'case' or 'end'");
}

/* Runs a loop's body once, and says whether the loop goes on. */
static bool run_pass(hw_m *m, bool *goes_on) {
    m->scope.loops++;
    bool ran = hw_m_run_block(m);
    m->scope.loops--;
    *goes_on = m->scope.jump != HW_M_BREAK && m->scope.jump != HW_M_RETURN;
    if (m->scope.jump != HW_M_RETURN) m->scope.jump = 0;
    return ran;
}

static bool run_while(hw_m *m) {
    hw_m_cursor condition = m->at;
    for (bool goes_on = true; goes_on;) {
        m->at = condition;
        if (!read_condition(m, &goes_on) || (goes_on && !run_pass(m, &goes_on))) return false;
    }
    return hw_m_skip_block(m) && hw_m_expect(m, HW_M_END, "'end'");
}

/* The values are copied, since the body may change the variable that they came from. */
static bool read_loop_header(hw_m *m, hw_m_name *name, hw_m_value *values) {
    bool enclosed = hw_m_accept(m, '(');
    hw_m_value shared = {0};
    if (!hw_m_read_name(m, name) || !hw_m_expect(m, '=', "'='") || !hw_m_evaluate(m, &shared))
        return false;
    if (shared.kind != HW_M_CELLS && !hw_m_need_numbers(m, &shared)) return false;
    return (!enclosed || hw_m_expect(m, ')', "')'")) &&
           hw_m_copy(m, HW_M_TEMPORARY, &shared, values);
}

static bool run_for(hw_m *m) {
    hw_m_name name;
    hw_m_value column = {0};
    if (!read_loop_header(m, &name, &column)) return false;
    size_t passes = column.columns;
    if (passes == 0 && !hw_m_set_variable(m, &name, &column)) return false;
    column.columns = 1;
    hw_m_cursor body = m->at;
    for (bool goes_on = true; goes_on && passes > 0; passes--) {
        m->at = body;
        if (!hw_m_set_variable(m, &name, &column) || !run_pass(m, &goes_on)) return false;
        column.bytes += column.rows * hw_m_element_size(&column);
    }
    return hw_m_skip_block(m) && hw_m_expect(m, HW_M_END, "'end'");
}

static bool run_compound(hw_m *m) {
    int keyword = m->at.token.kind;
    if (keyword == HW_M_TRY)
        return HW_M_FAIL(m, "'%.*s' is not supported", (int)m->at.token.length, m->at.token.text);
    if (!hw_m_enter(m)) return false;
    hw_m_advance(m);
    bool ran = keyword == HW_M_IF      ? run_if(m)
               : keyword == HW_M_FOR   ? run_for(m)
               : keyword == HW_M_WHILE ? run_while(m)
                                       : run_switch(m);
    m->nesting--;
    return ran;
}

static bool run_jump(hw_m *m) {
    const hw_m_token *token = &m->at.token;
    if (token->kind != HW_M_RETURN && m->scope.loops == 0)
        return HW_M_FAIL(m, "'%.*s' is outside a loop", (int)token->length, token->text);
    m->scope.jump = token->kind;
    hw_m_advance(m);
    return true;
}

/* MATLAB would show the value. It is evaluated all the same, so that a fault in it is found. */
static bool run_expression(hw_m *m) {
    hw_m_cursor start = m->at;
    hw_m_value value = {0};
    hw_m_name name;
    if (start.token.kind == HW_M_NUMBER || start.token.kind == '-')
        return HW_M_FAIL(m, "these numbers stand outside any matrix; is a '[' missing, or a ']' "
                            "too early?");
    if (start.token.kind != HW_M_NAME) return hw_m_evaluate(m, &value);
    if (!hw_m_read_name(m, &name)) return false;
    if (m->at.token.kind == '(') hw_m_skip_brackets(m);
    bool is_call = (hw_m_ends_statement(m->at.token.kind) || ends_block(m->at.token.kind)) &&
                   !hw_m_field(m, &m->scope.variables, name.text);
    m->at = start;
    return is_call ? hw_m_read_call(m, 0, &value) : hw_m_evaluate(m, &value);
}

static bool run_simple(hw_m *m) {
    if (m->at.token.kind >= HW_M_BREAK) return run_jump(m);
    if (hw_m_at_assignment(m)) return hw_m_run_assignment(m);
    bool ran = false;
    return hw_m_run_command(m, &ran) && (ran || run_expression(m));
}

static bool run_statement(hw_m *m) {
    if (opens_block(m->at.token.kind)) return run_compound(m);
    if (!run_simple(m)) return false;
    return hw_m_ends_statement(m->at.token.kind) || ends_block(m->at.token.kind) ||
           hw_m_unexpected(m, "the end of the statement");
}

bool hw_m_run_block(hw_m *m) {
    for (;;) {
        hw_m_skip_separators(m);
        if (!hw_m_spend(m, 1)) return false;
        if (m->scope.jump || ends_block(m->at.token.kind)) return hw_m_skip_block(m);
        const struct hw_m_block *mark = m->temporaries;
        bool ran = run_statement(m);
        hw_m_free_temporaries(m, mark);
        if (!ran) return false;
    }
}
