#include "text/csv.h"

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

bool hw_csv_write_text(FILE *file, const char *text) {
    size_t length = strlen(text);
    bool quoted = needs_quotes(text, length);
    if (quoted && fputc('"', file) == EOF) return false;
    if (looks_like_formula(text) && fputc('\'', file) == EOF) return false;
    if (!quoted) return fwrite(text, 1, length, file) == length;
    for (; *text; text++) {
        if (*text == '"' && fputc('"', file) == EOF) return false;
        if (fputc((unsigned char)*text, file) == EOF) return false;
    }
    return fputc('"', file) != EOF;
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
