#include "cli/report/html.h"

/* CMake makes these from page/. */
static const unsigned char before_data[] = {
#include "before_data.inc"
};
static const unsigned char after_data[] = {
#include "after_data.inc"
};

/* Only '<' can end a script element or change how it is read, and JSON has it only in strings. */
static int write_escaped(const char *text, size_t size, void *stream) {
    for (size_t i = 0; i < size; i++)
        if ((text[i] == '<' ? fputs("\\u003c", stream) : putc(text[i], stream)) == EOF) return -1;
    return 0;
}

bool html_write(FILE *stream, const json_t *data) {
    return fwrite(before_data, sizeof before_data, 1, stream) == 1 &&
           json_dump_callback(data, write_escaped, stream,
                              JSON_COMPACT | JSON_REAL_PRECISION(15)) == 0 &&
           fwrite(after_data, sizeof after_data, 1, stream) == 1;
}
