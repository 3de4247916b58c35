/* A title may hold a column's name too, so the header is the record with the most known names
 * before the numbers begin, with whichever separator gives the most. */
#include "text/table_header.h"

#include "text/utf8.h"

#include <string.h>
#include <strings.h>

typedef struct {
    size_t filled, known, numbers;
} census;

hw_column_name hw_column_name_of(const hw_csv_field *field) {
    hw_column_name name = {{0}};
    size_t used = 0;
    for (size_t i = 0; i < field->length && used + 1 < sizeof name.text;) {
        size_t gap = field->start[i] == '-' ? 1 : hw_utf8_space_length(field->start + i);
        char byte = field->start[i];
        if (byte >= 'A' && byte <= 'Z') byte = (char)(byte - 'A' + 'a');
        if (gap) byte = '_';
        if (!gap || used == 0 || name.text[used - 1] != '_') name.text[used++] = byte;
        i += gap ? gap : 1;
    }
    return name;
}

size_t hw_column_find(const hw_column *columns, const char *name) {
    for (size_t i = 0; columns[i].name; i++)
        if (strcmp(columns[i].name, name) == 0) return i;
    return HW_NO_COLUMN;
}

static bool looks_numeric(const hw_csv_field *field) {
    for (size_t i = 0; i < field->length; i++)
        if (!hw_is_digit(field->start[i]) && !strchr("+-.,eE", field->start[i])) return false;
    return field->length > 0 && hw_is_digit(field->start[field->length - 1]);
}

static census survey_record(hw_csv_cursor *cursor, const hw_column *columns) {
    census seen = {0};
    do {
        hw_csv_field field = hw_csv_next_field(cursor);
        if (field.length == 0) continue;
        seen.filled++;
        seen.numbers += looks_numeric(&field);
        seen.known += hw_column_find(columns, hw_column_name_of(&field).text) != HW_NO_COLUMN;
    } while (cursor->in_record);
    return seen;
}

static hw_table_header find_with(hw_csv_cursor cursor, const hw_column *columns) {
    hw_table_header best = {cursor};
    unsigned stray_line = 0;
    while (*cursor.next) {
        if (*hw_utf8_skip_blanks(cursor.next) == '#') {
            hw_csv_skip_line(&cursor);
            continue;
        }
        hw_csv_cursor start = cursor;
        census seen = survey_record(&cursor, columns);
        if (best.known_names > 0 && seen.numbers > 0) break;
        if (seen.known > best.known_names) best = (hw_table_header){start, seen.known, stray_line};
        if (!stray_line && seen.numbers > 1 && 2 * seen.numbers > seen.filled)
            stray_line = start.line;
    }
    return best;
}

/* The separator that a first line such as sep=; or "sep=;" names, or '\0'. */
static char stated_separator(const char *text) {
    text += *text == '"';
    if (strncasecmp(text, "sep=", 4) != 0 || !text[4] || !strchr(",;\t|:", text[4])) return '\0';
    return text[4];
}

/* Under a header of one field no separator is written, so 1,5 is a number with a decimal comma. */
static bool is_one_column_with_commas(hw_csv_cursor cursor, const hw_column *columns) {
    hw_csv_next_field(&cursor);
    if (cursor.in_record) return false;
    while (*cursor.next) {
        census seen = survey_record(&cursor, columns);
        if (seen.filled == 2 && seen.numbers == 2) return true;
    }
    return false;
}

hw_table_header hw_table_find_header(const char *text, const hw_column *columns) {
    char stated = stated_separator(text);
    if (stated) return find_with((hw_csv_cursor){text, 1, stated}, columns);
    hw_table_header best = {{text, 1, ','}};
    for (const char *separator = ",;\t"; *separator; separator++) {
        hw_table_header found = find_with((hw_csv_cursor){text, 1, *separator}, columns);
        if (found.known_names > best.known_names) best = found;
    }
    if (best.start.separator == ',' && is_one_column_with_commas(best.start, columns))
        best.start.separator = ';';
    return best;
}
