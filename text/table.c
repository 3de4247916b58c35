#include "text/table.h"

#include "support/digest.h"
#include "support/grow.h"
#include "text/cell_number.h"
#include "text/excerpt.h"
#include "text/file.h"
#include "text/suggest.h"
#include "text/table_header.h"
#include "text/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_COLUMNS = 100000 };

typedef struct {
    hw_table *table;
    hw_csv_cursor cursor;
    size_t *column_at; /* for each field of the header; HW_NO_COLUMN for one without a name */
    size_t width, capacity;
    size_t margin; /* unnamed fields before the first name, where some programs number the rows */
} reader;

__attribute__((format(printf, 3, 4))) static bool fail(hw_table *table, unsigned line,
                                                       const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(table->error, sizeof table->error, format, arguments);
    va_end(arguments);
    table->error_line = line;
    return false;
}

static bool fail_memory(hw_table *table) {
    table->no_memory = true;
    return fail(table, 0, "out of memory");
}

static bool fail_no_header(hw_table *table, const char *text) {
    fail(table, 0, "%s; expected a line of column names, separated by commas, semicolons or tabs",
         text[strspn(text, " \t\n")] ? "there is no header" : "the file is empty");
    for (size_t i = 0; i < table->column_count; i++) {
        size_t used = strlen(table->error);
        snprintf(table->error + used, sizeof table->error - used, "%s%s",
                 i ? ", " : ", from: ", table->columns[i].name);
    }
    return false;
}

static bool next_field(reader *in, size_t position, hw_csv_field *field) {
    *field = hw_csv_next_field(&in->cursor);
    if (position >= MOST_COLUMNS)
        return fail(in->table, field->line, "more columns than the limit of %d", MOST_COLUMNS);
    return !field->misquoted ||
           fail(in->table, field->line,
                "the quote that opens %s does not close at the end of its cell; write a quote "
                "inside a cell twice",
                hw_excerpt_part(field->start, field->length).text);
}

/* In `column_at`: a column of remarks for people, which any table may have. */
#define REMARKS (HW_NO_COLUMN - 1)

static bool is_for_remarks(const char *name) {
    static const char *const names[] = {"comment", "comments", "note",        "notes",
                                        "remark",  "remarks",  "description", NULL};
    for (size_t i = 0; names[i]; i++)
        if (strcmp(name, names[i]) == 0) return true;
    return false;
}

static bool claim_column(hw_table *table, const hw_csv_field *field, size_t *column) {
    hw_column_name name = hw_column_name_of(field);
    *column = hw_column_find(table->columns, name.text);
    if (*column == HW_NO_COLUMN && is_for_remarks(name.text)) {
        *column = REMARKS;
        return true;
    }
    if (*column == HW_NO_COLUMN) {
        hw_suggestion suggestion = {.word = name.text};
        for (size_t i = 0; i < table->column_count; i++)
            hw_suggestion_offer(&suggestion, table->columns[i].name);
        return fail(table, field->line, "unknown column '%s'%s",
                    hw_excerpt_part(field->start, field->length).text,
                    hw_suggestion_hint(&suggestion).text);
    }
    if (table->present[*column])
        return fail(table, field->line, "the column '%s' appears twice; remove one", name.text);
    table->present[*column] = true;
    return true;
}

static bool read_header(reader *in) {
    do {
        hw_csv_field field;
        size_t column = HW_NO_COLUMN;
        if (!next_field(in, in->width, &field)) return false;
        if (field.length > 0 && !claim_column(in->table, &field, &column)) return false;
        if (!HW_RESERVE(in->column_at, in->capacity, in->width + 1)) return fail_memory(in->table);
        in->margin += field.length == 0 && in->margin == in->width;
        in->column_at[in->width++] = column;
    } while (in->cursor.in_record);
    return true;
}

/* Of a space that is only a gap: not a tab or a line break, nor a joiner that some scripts need. */
static size_t gap_length(const char *at) {
    uint32_t character = 0;
    hw_utf8_decode(at, &character);
    return character < ' ' || hw_is_invisible(character) ? 0 : hw_utf8_space_length(at);
}

/* A doubled or a no-break space must not make a second machine of "Saw 1". */
static void tidy_gaps(char *name) {
    char *out = name;
    for (const char *at = name; *at;) {
        size_t gap = gap_length(at);
        if (!gap)
            *out++ = *at;
        else if (out > name && out[-1] != ' ')
            *out++ = ' ';
        at += gap ? gap : 1;
    }
    *out = '\0';
}

static bool store(reader *in, const hw_csv_field *field, size_t position, hw_cell *row) {
    size_t column = position < in->width ? in->column_at[position] : HW_NO_COLUMN;
    if (column == REMARKS) return true;
    if (column == HW_NO_COLUMN) {
        return fail(in->table, field->line, "'%s' is in column %zu, which has no name on line %u%s",
                    hw_excerpt_part(field->start, field->length).text, position + 1,
                    in->table->header_line,
                    in->cursor.separator == ',' ? "; put quotes around a cell with a comma" : "");
    }
    char *text = hw_arena_alloc(&in->table->arena, field->length + 1, 1);
    if (!text) return fail_memory(in->table);
    hw_csv_copy_field(field, text);
    if (in->table->columns[column].is_text) tidy_gaps(text);
    row[column] = (hw_cell){text, field->line};
    return true;
}

static bool read_row(reader *in) {
    hw_table *table = in->table;
    size_t used = table->row_count * table->column_count, position = 0;
    if (!HW_RESERVE(table->cells, table->cell_capacity, used + table->column_count))
        return fail_memory(table);
    hw_cell *row = table->cells + used;
    for (size_t i = 0; i < table->column_count; i++) row[i] = (hw_cell){"", in->cursor.line};
    bool filled = false;
    do {
        hw_csv_field field;
        if (!next_field(in, position, &field)) return false;
        if (field.length > 0 && position >= in->margin) {
            if (!store(in, &field, position, row)) return false;
            filled = true;
        }
        position++;
    } while (in->cursor.in_record);
    table->row_count += filled;
    return true;
}

/* A row too may start with '#': with a name such as #3, or with a spreadsheet's #N/A. */
static bool at_comment(const hw_csv_cursor *cursor) {
    const char *at = cursor->next + strspn(cursor->next, " ");
    return *at == '#' && (at[1] == ' ' || !memchr(at, cursor->separator, strcspn(at, "\n")));
}

static bool read_rows(reader *in) {
    while (*in->cursor.next) {
        if (at_comment(&in->cursor)) {
            hw_csv_skip_line(&in->cursor);
        } else if (!read_row(in)) {
            return false;
        }
    }
    return true;
}

/* The mark of the numbers that can be read in only one way or, without any, the separator's. */
static char decimal_mark_of(const hw_table *table, char separator) {
    bool point = false, comma = false;
    for (size_t i = 0; i < table->row_count * table->column_count; i++) {
        if (table->columns[i % table->column_count].is_text || !*table->cells[i].text) continue;
        hw_cell_number found = hw_cell_number_parse(table->cells[i].text);
        point |= found.reading == HW_CELL_CERTAIN && found.decimal_mark == '.';
        comma |= found.reading == HW_CELL_CERTAIN && found.decimal_mark == ',';
    }
    if (!point && !comma) {
        point = separator == ',';
        comma = separator == ';';
    }
    if (point == comma) return '\0';
    return point ? '.' : ',';
}

bool hw_table_parse(hw_table *table, const char *text, const hw_column *columns) {
    *table = (hw_table){.columns = columns};
    while (columns[table->column_count].name) table->column_count++;
    table->present = hw_arena_alloc(&table->arena, table->column_count, sizeof(bool));
    if (!table->present) return fail_memory(table);
    hw_table_header header = hw_table_find_header(text, columns);
    if (header.known_names == 0) return fail_no_header(table, text);
    table->header_line = header.start.line;
    if (header.stray_line) {
        return fail(table, header.stray_line,
                    "this row of numbers is above the header on line %u; move the header up",
                    table->header_line);
    }
    reader in = {table, header.start};
    bool sound = read_header(&in) && read_rows(&in);
    free(in.column_at);
    if (sound) table->decimal_mark = decimal_mark_of(table, header.start.separator);
    return sound;
}

bool hw_table_read(hw_table *table, const char *path, const hw_column *columns) {
    *table = (hw_table){0};
    char *text = hw_text_read_file(path, NULL, table->error, sizeof table->error);
    bool sound = text && hw_table_parse(table, text, columns);
    free(text);
    return sound;
}

void hw_table_free(hw_table *table) {
    free(table->cells);
    hw_arena_free(&table->arena);
    *table = (hw_table){0};
}

bool hw_table_has(const hw_table *table, size_t column) {
    return table->present[column];
}

hw_cell hw_table_cell(const hw_table *table, size_t row, size_t column) {
    return table->cells[row * table->column_count + column];
}

bool hw_table_number(hw_table *table, size_t row, size_t column, double *number) {
    hw_cell cell = hw_table_cell(table, row, column);
    const char *name = table->columns[column].name;
    if (!*cell.text) return fail(table, cell.line, "'%s' is empty; give a number", name);
    hw_cell_number found = hw_cell_number_parse(cell.text);
    if (found.reading == HW_CELL_NO_NUMBER) {
        return fail(table, cell.line, "'%s' must be a number, not '%s'", name,
                    hw_excerpt(cell.text).text);
    }
    if (found.reading == HW_CELL_AMBIGUOUS && found.decimal_mark != table->decimal_mark) {
        return fail(table, cell.line,
                    "'%s' in '%s' is ambiguous: the '%c' may mark decimals or thousands; remove "
                    "it for thousands, or add a 0 after the decimals",
                    hw_excerpt(cell.text).text, name, found.decimal_mark);
    }
    *number = found.number;
    return true;
}

uint64_t hw_table_digest(const hw_table *table) {
    uint64_t digest = 0;
    for (size_t i = 0; i < table->row_count * table->column_count; i++) {
        const char *text = table->cells[i].text;
        hw_cell_number found = hw_cell_number_parse(text);
        bool is_text =
            table->columns[i % table->column_count].is_text || found.reading == HW_CELL_NO_NUMBER;
        digest = is_text ? hw_digest_text(digest, text) : hw_digest_number(digest, found.number);
    }
    return digest;
}
