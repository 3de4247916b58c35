#include "cli/report/rows.h"

#include "support/grow.h"
#include "text/cell_number.h"
#include "text/excerpt.h"
#include "text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* So much text lies ahead of every row, for quoted cells that span lines. */
enum { LOOK_AHEAD = 32 * 1024 };

static bool refuse(const row_reader *rows, const char *cause) {
    return fail(rows->result, STATUS_BAD_INPUT, "%s:%u: %s", rows->stream.path, rows->line, cause);
}

static bool look_ahead(row_reader *rows) {
    text_stream *stream = &rows->stream;
    size_t used = (size_t)(rows->cursor.next - stream->text);
    if (stream->ended || stream->length - used >= LOOK_AHEAD) return true;
    if (!text_stream_advance(stream, used, rows->result)) return false;
    rows->cursor.next = stream->text;
    return true;
}

static bool add_cell(row_reader *rows, char *cell) {
    if (!HW_RESERVE(rows->cells, rows->cell_capacity, rows->cell_count + 1))
        return fail_memory(rows->result);
    rows->cells[rows->cell_count++] = cell;
    return true;
}

static char *writable(const row_reader *rows, const char *at) {
    return rows->stream.text + (at - rows->stream.text);
}

/* The end of a cell of visible ASCII without quotes, as nearly all are; else NULL. */
static char *end_of_plain_cell(char *at, char separator) {
    while (*at > '"' && *at < 0x7F && *at != separator) at++;
    return *at == separator || *at == '\n' ? at : NULL;
}

/* The cell is unquoted and ended where it lies, in text that the cursor has passed. */
static bool split_cell(row_reader *rows) {
    hw_csv_cursor *cursor = &rows->cursor;
    char *cell = writable(rows, cursor->next), *end = end_of_plain_cell(cell, cursor->separator);
    if (end) {
        cursor->in_record = *end != '\n';
        cursor->line += *end == '\n';
        cursor->next = end + 1;
        *end = '\0';
        return add_cell(rows, cell);
    }
    hw_csv_field field = hw_csv_next_field(cursor);
    if (field.misquoted) return refuse(rows, "a quote is not closed; was the file cut short?");
    hw_csv_copy_field(&field, cell);
    return add_cell(rows, cell);
}

static bool split_row(row_reader *rows) {
    rows->line = rows->cursor.line;
    rows->cell_count = 0;
    do {
        if (!split_cell(rows)) return false;
    } while (rows->cursor.in_record);
    return true;
}

static size_t filled_width(const row_reader *rows) {
    size_t width = rows->cell_count;
    while (width > 0 && !*rows->cells[width - 1]) width--;
    return width;
}

/* Of two columns that are spelt alike, the later is the table's own. */
static void place_columns(row_reader *rows) {
    for (size_t i = 0; i < MOST_WANTED_COLUMNS; i++) rows->position[i] = HW_NO_COLUMN;
    for (size_t i = 0; i < rows->cell_count; i++) {
        hw_csv_field title = {rows->cells[i], strlen(rows->cells[i])};
        size_t column = hw_column_find(rows->wanted, hw_column_name_of(&title).text);
        if (column != HW_NO_COLUMN) rows->position[column] = i;
    }
    rows->width = filled_width(rows);
}

static bool read_header(row_reader *rows, size_t optional) {
    if (rows->stream.length == 0)
        return refuse(rows, "the file is empty; run the model again to get it back");
    hw_table_header header = hw_table_find_header(rows->stream.text, rows->wanted);
    if (header.known_names > 0) {
        rows->cursor = header.start;
        rows->line = header.stray_line;
        if (header.stray_line) return refuse(rows, "this row is above the header");
        if (!split_row(rows)) return false;
    }
    place_columns(rows);
    for (size_t i = 0; rows->wanted[i + optional].name; i++)
        if (rows->position[i] == HW_NO_COLUMN)
            return fail(rows->result, STATUS_BAD_INPUT,
                        "%s:%u: expected a header with a column '%s'", rows->stream.path,
                        rows->line, rows->wanted[i].name);
    return true;
}

static bool check_width(const row_reader *rows) {
    if (rows->cell_count >= rows->width && filled_width(rows) <= rows->width) return true;
    return fail(rows->result, STATUS_BAD_INPUT,
                "%s:%u: the header has %zu cells, but this row %zu%s", rows->stream.path,
                rows->line, rows->width, rows->cell_count,
                rows->cell_count < rows->width ? "; was the file cut short?" : "");
}

static bool read_body(row_reader *rows, row_handler *on_row, void *user) {
    while (look_ahead(rows)) {
        if (!*rows->cursor.next) return true;
        if (!split_row(rows)) return false;
        if (filled_width(rows) > 0 && !(check_width(rows) && on_row(rows, user))) return false;
    }
    return false;
}

bool rows_read(input_file input, const row_format *format, void *user, outcome *result) {
    row_reader rows = {.result = result, .line = 1, .wanted = format->wanted};
    bool sound = text_stream_open(&rows.stream, input, result);
    bool is_unwritten = input.unfinished && rows.stream.length == 0;
    if (sound && !is_unwritten)
        sound = read_header(&rows, format->optional) &&
                (!format->on_header || format->on_header(&rows, user)) &&
                read_body(&rows, format->on_row, user);
    text_stream_close(&rows.stream);
    free(rows.cells);
    return sound;
}

const char *cell_as_text(const char *cell) {
    if (*cell != '\'') return cell;
    char first = cell[1 + strspn(cell + 1, " ")];
    return first && strchr("=+-@\t\n", first) ? cell + 1 : cell;
}

const char *rows_text(const row_reader *rows, size_t column) {
    size_t position = rows->position[column];
    return position == HW_NO_COLUMN ? "" : cell_as_text(rows->cells[position]);
}

bool rows_refuse_cell(const row_reader *rows, size_t column, const char *expected) {
    return fail(rows->result, STATUS_BAD_INPUT, "%s:%u: expected %s for '%s', not '%s'",
                rows->stream.path, rows->line, expected, rows->wanted[column].name,
                hw_excerpt(rows_text(rows, column)).text);
}

/* 1,234 is a fraction where the file has decimal commas or semicolons. */
static bool is_clear(const row_reader *rows, const hw_cell_number *found) {
    if (found->reading != HW_CELL_AMBIGUOUS) return true;
    if (rows->decimal_mark) return found->decimal_mark == rows->decimal_mark;
    return found->decimal_mark == '.' || rows->cursor.separator == ';';
}

bool rows_number(row_reader *rows, size_t column, double *number) {
    const char *text = rows_text(rows, column);
    if (rows->decimal_mark != ',' && *text && !text[hw_number_parse(text, number)]) return true;
    *number = NAN;
    if (strcasecmp(text, "nan") == 0) return true;
    hw_cell_number found = hw_cell_number_parse(text);
    if (found.reading == HW_CELL_NO_NUMBER) return rows_refuse_cell(rows, column, "a number");
    if (!is_clear(rows, &found))
        return rows_refuse_cell(rows, column, "a number without a mark between thousands");
    if (found.reading == HW_CELL_CERTAIN && found.decimal_mark)
        rows->decimal_mark = found.decimal_mark;
    *number = found.number;
    return true;
}

bool rows_finite_number(row_reader *rows, size_t column, double *number) {
    return rows_number(rows, column, number) &&
           (isfinite(*number) || rows_refuse_cell(rows, column, "a finite number"));
}
