/* The file as a whole: a script or a main function, and the local functions after it. */
#include "models/grid/matpower/functions.h"

#include "support/grow.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_FUNCTIONS = 1000, WORK_PER_LOCAL_CALL = 1000 };

typedef struct {
    hw_m_name name;
    hw_m_name_list inputs;
    hw_m_name_list outputs;
} signature;

/* A `~` gives an empty name, which nothing can refer to. */
static bool read_names(hw_m *m, int closer, hw_m_name_list *list) {
    while (!hw_m_accept(m, closer)) {
        if (list->count == HW_M_MOST_ARGUMENTS)
            return HW_M_FAIL(m, "a function may have at most %d inputs or outputs",
                             HW_M_MOST_ARGUMENTS);
        hw_m_name *name = &list->names[list->count++];
        if (!hw_m_accept(m, '~') && !hw_m_read_name(m, name)) return false;
        if (m->at.token.kind != closer && !hw_m_expect(m, ',', "','")) return false;
    }
    return true;
}

static bool read_outputs(hw_m *m, hw_m_name_list *outputs) {
    if (!hw_m_at_assignment(m)) return true;
    bool read = hw_m_accept(m, '[') ? read_names(m, ']', outputs)
                                    : hw_m_read_name(m, &outputs->names[outputs->count++]);
    return read && hw_m_expect(m, '=', "'='");
}

static bool read_header(hw_m *m, signature *header) {
    *header = (signature){.outputs.line = m->at.token.line};
    hw_m_advance(m);
    if (!read_outputs(m, &header->outputs) || !hw_m_read_name(m, &header->name)) return false;
    if (hw_m_accept(m, '(')) return read_names(m, ')', &header->inputs);
    return hw_m_ends_statement(m->at.token.kind) ||
           hw_m_unexpected(m, "only letters, digits and '_' in the function's name");
}

static bool note_function(hw_m *m) {
    if (m->function_count == MOST_FUNCTIONS)
        return HW_M_FAIL(m, "a file may define at most %d functions", MOST_FUNCTIONS);
    if (!HW_RESERVE(m->functions, m->function_capacity, m->function_count + 1))
        return hw_m_out_of_memory(m);
    hw_m_cursor start = m->at;
    signature header;
    if (!read_header(m, &header) || !hw_m_skip_block(m)) return false;
    m->functions[m->function_count++] = (hw_m_local_function){header.name, start};
    hw_m_accept(m, HW_M_END);
    hw_m_skip_separators(m);
    return true;
}

/* Like MATLAB, this looks at the whole file before running any of it. */
static bool survey(hw_m *m) {
    const hw_m_token *token = &m->at.token;
    if (!hw_m_skip_block(m)) return false;
    while (token->kind == HW_M_FUNCTION)
        if (!note_function(m)) return false;
    if (token->kind == HW_M_END_OF_FILE) return !m->failed;
    if (token->kind >= HW_M_ELSEIF && token->kind <= HW_M_END)
        return HW_M_FAIL(m, "this '%.*s' belongs to no block", (int)token->length, token->text);
    return HW_M_FAIL(m, "this statement follows the 'end' of a function, where only another "
                        "function may stand");
}

bool hw_m_run_file(hw_m *m, hw_m_name_list *outputs) {
    hw_m_start(m);
    hw_m_skip_separators(m);
    hw_m_cursor start = m->at;
    if (!survey(m)) return false;
    m->at = start;
    signature header = {.outputs.line = 1};
    if (start.token.kind == HW_M_FUNCTION && !read_header(m, &header)) return false;
    *outputs = header.outputs;
    m->scope.output_count = outputs->count;
    return hw_m_run_block(m);
}

void hw_m_finish(hw_m *m) {
    hw_m_release(m, &m->scope.variables);
    hw_m_free_temporaries(m, NULL);
    free(m->functions);
}

const hw_m_local_function *hw_m_find_local(hw_m *m, const char *name) {
    m->work_left -= HW_M_WORK_PER_RESULT * (int64_t)m->function_count;
    for (size_t i = 0; i < m->function_count; i++)
        if (strcmp(m->functions[i].name.text, name) == 0) return &m->functions[i];
    return NULL;
}

static bool run_function(hw_m *m, const hw_m_call *call, unsigned calling_line) {
    signature header;
    if (!hw_m_spend(m, WORK_PER_LOCAL_CALL) || !read_header(m, &header)) return false;
    if (call->count > header.inputs.count || call->wanted > header.outputs.count)
        return HW_M_FAIL_AT(m, calling_line, "too many %s for '%s'",
                            call->count > header.inputs.count ? "arguments" : "results",
                            header.name.text);
    for (size_t i = 0; i < call->count; i++)
        if (!hw_m_set_variable(m, &header.inputs.names[i], &call->arguments[i])) return false;
    if (!hw_m_run_block(m)) return false;
    for (size_t i = 0; i < call->wanted; i++) {
        const char *name = header.outputs.names[i].text;
        const hw_m_value *output = hw_m_field(m, &m->scope.variables, name);
        if (!output)
            return HW_M_FAIL_AT(m, header.outputs.line, "the function never sets '%s'", name);
        if (!hw_m_copy(m, HW_M_TEMPORARY, output, &call->results[i])) return false;
    }
    return true;
}

bool hw_m_call_local(hw_m *m, const hw_m_local_function *function, const hw_m_call *call) {
    if (!hw_m_enter(m)) return false;
    hw_m_cursor after = m->at;
    hw_m_scope caller = m->scope;
    m->at = function->header;
    m->scope = (hw_m_scope){.argument_count = call->count, .output_count = call->wanted};
    bool ran = run_function(m, call, after.token.line);
    hw_m_release(m, &m->scope.variables);
    m->scope = caller;
    m->at = after;
    m->nesting--;
    return ran;
}
