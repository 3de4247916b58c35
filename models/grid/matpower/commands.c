/* Statements that act on the workspace or the screen. What a case prints is not shown. */
#include "models/grid/matpower/functions.h"

#include "text/excerpt.h"
#include "text/utf8.h"

#include <string.h>

static bool at_word(const hw_m *m, const char *word) {
    const hw_m_token *token = &m->at.token;
    return token->kind == HW_M_NAME && token->length == strlen(word) &&
           memcmp(token->text, word, token->length) == 0;
}

static void clear_variable(hw_m *m, const char *name) {
    hw_m_value *variables = &m->scope.variables;
    hw_m_value *variable = hw_m_field(m, variables, name);
    if (!variable) return;
    hw_m_release(m, variable);
    size_t position = (size_t)(variable - variables->items);
    size_t last = --variables->columns;
    variables->items[position] = variables->items[last];
    variables->names[position] = variables->names[last];
}

static bool run_clear(hw_m *m) {
    if (hw_m_ends_statement(m->at.token.kind) || at_word(m, "all") || at_word(m, "variables")) {
        hw_m_accept(m, HW_M_NAME);
        hw_m_release(m, &m->scope.variables);
    }
    while (!hw_m_ends_statement(m->at.token.kind)) {
        hw_m_name name;
        if (!hw_m_read_name(m, &name)) return false;
        clear_variable(m, name.text);
    }
    return true;
}

bool hw_m_run_command(hw_m *m, bool *ran) {
    static const char *const words[] = {"clear",  "clearvars", "clc",  "close",
                                        "format", "warning",   "disp", "more"};
    const size_t count = sizeof words / sizeof *words;
    size_t which = 0;
    while (which < count && !at_word(m, words[which])) which++;
    if (which == count || hw_m_field(m, &m->scope.variables, words[which]) ||
        hw_m_find_local(m, words[which]))
        return true;
    hw_m_cursor start = m->at;
    hw_m_advance(m);
    if (m->at.token.kind == '(') {
        m->at = start;
        return true;
    }
    *ran = true;
    if (strncmp(words[which], "clear", strlen("clear")) == 0) return run_clear(m);
    while (m->at.depth > 0 ? !m->failed : !hw_m_ends_statement(m->at.token.kind)) hw_m_advance(m);
    return true;
}

static bool clear_named(hw_m *m, const hw_m_call *call) {
    hw_m_name names[HW_M_MOST_ARGUMENTS];
    for (size_t i = 0; i < call->count; i++)
        if (!hw_m_need_name(m, &call->arguments[i], &names[i])) return false;
    for (size_t i = 0; i < call->count; i++) {
        const char *name = names[i].text;
        if (strchr(name, '*') || *name == '-')
            return HW_M_FAIL(m, "'clear' is supported for plain names, not for '%s'", name);
        if (strcmp(name, "all") == 0) hw_m_release(m, &m->scope.variables);
        clear_variable(m, name);
    }
    return true;
}

static bool show(hw_m *m, const hw_m_call *call) {
    return hw_m_spend(m, call->count);
}

static bool stop(hw_m *m, const hw_m_call *call) {
    char message[256] = "";
    size_t length = 0;
    for (const hw_m_value *text = call->arguments; text < call->arguments + call->count; text++) {
        if (!hw_m_is_text(text)) continue;
        if (length > 0 && length + 1 < sizeof message) message[length++] = ' ';
        for (size_t i = 0; i < hw_m_count(text) && length + 4 < sizeof message; i++) {
            double code = text->numbers[i];
            length += hw_utf8_encode(code >= ' ' && code < 0xD800 ? (uint32_t)code : '?',
                                     message + length);
        }
    }
    return HW_M_FAIL(m, "the case stops with an error: %s", hw_excerpt(message).text);
}

static bool assert_true(hw_m *m, const hw_m_call *call) {
    bool holds = false;
    if (call->count > 1 && !hw_m_is_text(&call->arguments[1]))
        return HW_M_FAIL(m, "'assert' is supported for a condition and a message");
    return hw_m_truth(m, call->arguments, &holds) &&
           (holds || HW_M_FAIL(m, "the case stops, since this assertion does not hold"));
}

static bool count_arguments(hw_m *m, const hw_m_call *call) {
    return hw_m_scalar(m, HW_M_REAL, (double)m->scope.argument_count, call->results);
}

static bool count_outputs(hw_m *m, const hw_m_call *call) {
    return hw_m_scalar(m, HW_M_REAL, (double)m->scope.output_count, call->results);
}

static bool variable_exists(hw_m *m, const hw_m_call *call) {
    hw_m_name name;
    hw_m_name sort;
    if (!hw_m_need_name(m, &call->arguments[0], &name) ||
        !hw_m_need_name(m, &call->arguments[1], &sort))
        return false;
    if (strcmp(sort.text, "var") != 0) return HW_M_FAIL(m, "'exist' is supported only with 'var'");
    bool exists = hw_m_field(m, &m->scope.variables, name.text) != NULL;
    return hw_m_scalar(m, HW_M_REAL, exists, call->results);
}

const hw_m_function hw_m_command_functions[] = {
    {"clear", clear_named, 1, HW_M_MOST_ARGUMENTS, 0},
    {"disp", show, 1, 1, 0},
    {"fprintf", show, 1, HW_M_MOST_ARGUMENTS, 0},
    {"printf", show, 1, HW_M_MOST_ARGUMENTS, 0},
    {"warning", show, 1, HW_M_MOST_ARGUMENTS, 0},
    {"error", stop, 1, HW_M_MOST_ARGUMENTS, 0},
    {"assert", assert_true, 1, HW_M_MOST_ARGUMENTS, 0},
    {"nargin", count_arguments, 0, 0, 1},
    {"nargout", count_outputs, 0, 0, 1},
    {"exist", variable_exists, 2, 2, 1},
    {NULL},
};
