/* Values as they are written: [matrices], {cell arrays} and text. */
#include "models/grid/matpower/interpreter.h"

#include "support/grow.h"
#include "text/utf8.h"

#include <stdlib.h>
#include <string.h>

enum { WIDEST_PLAIN_ROW = 64 };

typedef struct {
    hw_m_value *values;
    size_t count;
    size_t capacity;
} value_list;

static bool append(hw_m *m, value_list *list, const hw_m_value *value) {
    if (!HW_RESERVE(list->values, list->capacity, list->count + 1)) return hw_m_out_of_memory(m);
    list->values[list->count++] = *value;
    return true;
}

static bool ends_row(int kind) {
    return kind == ';' || kind == ']' || kind == '}';
}

/* Nearly every row is signed numbers only, which need no value each. Returns 0 for any other. */
static size_t read_plain_numbers(hw_m *m, double *numbers) {
    const hw_m_token *token = &m->at.token;
    for (size_t count = 0; count < WIDEST_PLAIN_ROW;) {
        bool negative = hw_m_accept(m, '-');
        if (token->kind != HW_M_NUMBER) break;
        numbers[count++] = negative ? -token->number : token->number;
        hw_m_advance(m);
        bool separated = hw_m_accept(m, ',');
        if (ends_row(token->kind)) return count;
        if (!separated) break;
    }
    return 0;
}

static bool read_pieces(hw_m *m, bool cells, value_list *pieces) {
    hw_m_accept(m, ',');
    while (!ends_row(m->at.token.kind)) {
        hw_m_value piece = {0};
        if (!hw_m_evaluate(m, &piece) || (cells && !hw_m_wrap_in_cell(m, &piece))) return false;
        if (!append(m, pieces, &piece)) return false;
        if (!ends_row(m->at.token.kind) &&
            !hw_m_expect(m, ',', cells ? "another value or '}'" : "another value or ']'"))
            return false;
    }
    return true;
}

static bool read_row(hw_m *m, bool cells, hw_m_value *row) {
    hw_m_cursor start = m->at;
    double numbers[WIDEST_PLAIN_ROW];
    size_t count = cells ? 0 : read_plain_numbers(m, numbers);
    if (count > 0) {
        if (!hw_m_make(m, HW_M_REAL, 1, count, row)) return false;
        memcpy(row->numbers, numbers, count * sizeof *numbers);
        return true;
    }
    m->at = start;
    value_list pieces = {0};
    bool read =
        read_pieces(m, cells, &pieces) && hw_m_join_across(m, pieces.values, pieces.count, row);
    free(pieces.values);
    return read;
}

static bool note_line(hw_m *m, hw_m_value *row, unsigned line) {
    row->line = line;
    if (row->lines) return true;
    if (!hw_m_add_lines(m, HW_M_TEMPORARY, row)) return false;
    for (size_t i = 0; i < row->rows; i++) row->lines[i] = line;
    return true;
}

static bool read_rows(hw_m *m, bool cells, value_list *rows) {
    for (;;) {
        while (hw_m_accept(m, ';')) continue;
        if (ends_row(m->at.token.kind)) return true;
        unsigned line = m->at.token.line;
        hw_m_value row = {0};
        if (!read_row(m, cells, &row) || !note_line(m, &row, line) || !append(m, rows, &row))
            return false;
    }
}

bool hw_m_read_brackets(hw_m *m, hw_m_value *value) {
    bool cells = m->at.token.kind == '{';
    hw_m_advance(m);
    value_list rows = {0};
    bool read = read_rows(m, cells, &rows) && hw_m_join_down(m, rows.values, rows.count, value);
    free(rows.values);
    if (!read) return false;
    if (cells) value->kind = HW_M_CELLS;
    hw_m_advance(m);
    return true;
}

bool hw_m_read_quoted(hw_m *m, hw_m_value *value) {
    const hw_m_token *token = &m->at.token;
    char quote = *token->text;
    if (!hw_m_make(m, quote == '"' ? HW_M_STRING : HW_M_CHARACTERS, 1, token->length, value))
        return false;
    size_t count = 0;
    for (const char *at = token->text + 1; at < token->text + token->length - 1;) {
        uint32_t character = 0;
        size_t length = hw_utf8_decode(at, &character);
        at += *at == quote ? 2 : length + (length == 0);
        value->numbers[count++] = character;
    }
    value->rows = count > 0;
    value->columns = count;
    hw_m_advance(m);
    return true;
}
