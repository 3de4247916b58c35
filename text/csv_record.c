#include "text/csv_record.h"

#include "text/utf8.h"

#include <string.h>

static bool ends_field(char byte, char separator) {
    return byte == separator || byte == '\n' || byte == '\0';
}

static const char *skip_spaces(const char *at, char separator) {
    while (!ends_field(*at, separator) && hw_utf8_space_length(at)) at += hw_utf8_space_length(at);
    return at;
}

/* NULL if there is none. */
static const char *closing_quote(const char *opening) {
    const char *at = strchr(opening + 1, '"');
    while (at && at[1] == '"') at = strchr(at + 2, '"');
    return at;
}

static void set_trimmed(hw_csv_field *field, const char *start, const char *end) {
    while (start < end && hw_utf8_space_length(start)) start += hw_utf8_space_length(start);
    field->start = start;
    for (const char *at = start; at < end;) {
        size_t space = hw_utf8_space_length(at);
        at += space ? space : 1;
        if (!space) field->length = (size_t)(at - start);
    }
}

hw_csv_field hw_csv_next_field(hw_csv_cursor *cursor) {
    char separator = cursor->separator;
    const char *start = skip_spaces(cursor->next, separator);
    const char *closing = *start == '"' ? closing_quote(start) : NULL;
    const char *end = closing ? skip_spaces(closing + 1, separator) : start;
    hw_csv_field field = {.line = cursor->line, .quoted = closing && ends_field(*end, separator)};
    if (field.quoted) {
        set_trimmed(&field, start + 1, closing);
        for (const char *at = start; at < closing; at++) cursor->line += *at == '\n';
    } else {
        field.misquoted = *start == '"';
        for (end = start; !ends_field(*end, separator);) end++;
        set_trimmed(&field, start, end);
    }
    cursor->in_record = *end == separator;
    cursor->line += *end == '\n';
    cursor->next = *end ? end + 1 : end;
    return field;
}

void hw_csv_skip_line(hw_csv_cursor *cursor) {
    cursor->next += strcspn(cursor->next, "\n");
    cursor->next += *cursor->next == '\n';
    cursor->line++;
}

void hw_csv_copy_field(const hw_csv_field *field, char *text) {
    for (size_t i = 0; i < field->length; i++) {
        *text++ = field->start[i];
        i += field->quoted && field->start[i] == '"';
    }
    *text = '\0';
}
