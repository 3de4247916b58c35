#include "text/csv.h"

#include <stdlib.h>
#include <string.h>

/* A spreadsheet runs a field that starts like this, unless an apostrophe comes first. */
static bool looks_like_formula(const char *text) {
    while (*text == ' ') text++;
    return *text && strchr("=+-@\t\r", *text);
}

static bool needs_quotes(const char *text, size_t length) {
    bool padded = length > 0 && (text[0] == ' ' || text[length - 1] == ' ');
    return padded || strpbrk(text, ",;\"\t\r\n");
}

char *hw_csv_put_text(char *out, const char *text) {
    size_t length = strlen(text);
    bool quoted = needs_quotes(text, length);
    if (quoted) *out++ = '"';
    if (looks_like_formula(text)) *out++ = '\'';
    if (!quoted) return stpcpy(out, text);
    for (; *text; text++) {
        if (*text == '"') *out++ = '"';
        *out++ = *text;
    }
    return stpcpy(out, "\"");
}

bool hw_csv_write_text(FILE *file, const char *text) {
    char *field = malloc(HW_CSV_ROOM(strlen(text)));
    if (!field) return false;
    size_t length = (size_t)(hw_csv_put_text(field, text) - field);
    bool written = fwrite(field, 1, length, file) == length;
    free(field);
    return written;
}
