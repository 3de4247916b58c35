/* Concatenation. */
#include "models/grid/matpower/interpreter.h"

#include <string.h>

/* An array of strings is held as a cell array, since nothing in a case computes with one. */
static hw_m_kind joined_kind(const hw_m_value *pieces, size_t count) {
    hw_m_kind kind = count > 0 ? HW_M_LOGICAL : HW_M_REAL;
    for (size_t i = 0; i < count; i++) {
        if (!hw_m_is_numeric(&pieces[i])) return HW_M_CELLS;
        if (kind == HW_M_LOGICAL || pieces[i].kind == HW_M_CHARACTERS) kind = pieces[i].kind;
    }
    return kind;
}

static bool is_empty(const hw_m_value *piece) {
    return hw_m_count(piece) == 0 && piece->kind != HW_M_STRING;
}

/* Drops the empty pieces, and gives the others the form of the result. If all are empty, only []
 * is dropped, since the others still have a side to pass on. */
static bool prepare(hw_m *m, hw_m_kind kind, hw_m_value *pieces, size_t *count) {
    bool keeps_empty = kind != HW_M_CELLS;
    for (size_t i = 0; i < *count; i++) keeps_empty = keeps_empty && is_empty(&pieces[i]);
    size_t kept = 0;
    for (size_t i = 0; i < *count; i++) {
        hw_m_value piece = pieces[i];
        if (piece.kind == HW_M_STRUCT) return HW_M_FAIL(m, "arrays of structs are not supported");
        if (is_empty(&piece) && !(keeps_empty && piece.rows + piece.columns > 0)) continue;
        if (kind == HW_M_CELLS && piece.kind != kind && !hw_m_wrap_in_cell(m, &piece)) return false;
        pieces[kept++] = piece;
    }
    *count = kept;
    return true;
}

bool hw_m_join_across(hw_m *m, hw_m_value *pieces, size_t count, hw_m_value *joined) {
    if (count == 1) {
        *joined = pieces[0];
        return true;
    }
    hw_m_kind kind = joined_kind(pieces, count);
    if (!prepare(m, kind, pieces, &count)) return false;
    size_t rows = count > 0 ? pieces[0].rows : 0;
    size_t columns = 0;
    for (size_t i = 0; i < count; i++) {
        if (pieces[i].rows != rows)
            return HW_M_FAIL(m, "cannot put matrices of %zu and %zu rows side by side", rows,
                             pieces[i].rows);
        columns += pieces[i].columns;
    }
    if (!hw_m_make(m, kind, rows, columns, joined)) return false;
    char *to = joined->bytes;
    size_t widest = rows == 1 ? 1 : 0; /* a single number does not say where a row was written */
    for (const hw_m_value *piece = pieces; piece < pieces + count; piece++) {
        size_t size = hw_m_count(piece) * hw_m_element_size(piece);
        memcpy(to, piece->bytes, size);
        to += size;
        if (!piece->lines || piece->columns <= widest) continue;
        widest = piece->columns;
        joined->lines = piece->lines;
    }
    return true;
}

/* The width of most pieces, if there is one, so that a faulty first row gets the blame itself. */
static size_t usual_width(const hw_m_value *pieces, size_t count) {
    size_t width = count > 0 ? pieces[0].columns : 0;
    size_t lead = 0;
    for (size_t i = 0; i < count; i++) {
        if (lead == 0) width = pieces[i].columns;
        lead = pieces[i].columns == width ? lead + 1 : lead - 1;
    }
    return width;
}

static void place_rows(hw_m_value *joined, size_t top, const hw_m_value *piece) {
    if (piece->lines) memcpy(joined->lines + top, piece->lines, piece->rows * sizeof(unsigned));
    for (size_t column = 0; column < piece->columns; column++)
        for (size_t row = 0; row < piece->rows; row++)
            hw_m_copy_element(joined, column * joined->rows + top + row, piece,
                              column * piece->rows + row);
}

bool hw_m_join_down(hw_m *m, hw_m_value *pieces, size_t count, hw_m_value *joined) {
    if (count == 1) {
        *joined = pieces[0];
        return true;
    }
    hw_m_kind kind = joined_kind(pieces, count);
    if (!prepare(m, kind, pieces, &count)) return false;
    size_t columns = usual_width(pieces, count);
    size_t rows = 0;
    for (size_t i = 0; i < count; i++) {
        const hw_m_value *piece = &pieces[i];
        if (piece->columns != columns)
            return HW_M_FAIL_AT(m, piece->line ? piece->line : m->at.token.line,
                                "this row has %zu value%s, but others of its matrix have %zu",
                                piece->columns, piece->columns == 1 ? "" : "s", columns);
        rows += piece->rows;
    }
    if (!hw_m_make(m, kind, rows, columns, joined) || !hw_m_add_lines(m, HW_M_TEMPORARY, joined))
        return false;
    for (size_t i = 0, top = 0; i < count; top += pieces[i++].rows)
        place_rows(joined, top, &pieces[i]);
    return true;
}
