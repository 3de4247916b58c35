#include "text/csv.h"

#include <string.h>

bool hw_csv_write_text(FILE *file, const char *text) {
    /* A spreadsheet runs a field that starts like this, unless an apostrophe comes first. */
    char first = text[strspn(text, " ")];
    bool formula = first && strchr("=+-@\t\r", first);
    size_t length = strlen(text);
    bool padded = length > 0 && (text[0] == ' ' || text[length - 1] == ' ');
    bool quoted = padded || strpbrk(text, ",;\"\t\r\n");

    if (quoted && fputc('"', file) == EOF) return false;
    if (formula && fputc('\'', file) == EOF) return false;
    if (!quoted) return fwrite(text, 1, length, file) == length;
    for (; *text; text++) {
        if (*text == '"' && fputc('"', file) == EOF) return false;
        if (fputc((unsigned char)*text, file) == EOF) return false;
    }
    return fputc('"', file) != EOF;
}
