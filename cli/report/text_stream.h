/* A text file of any size, decoded piece by piece. */
#ifndef HW_CLI_REPORT_TEXT_STREAM_H
#define HW_CLI_REPORT_TEXT_STREAM_H

#include "cli/outcome.h"

#include <stdio.h>

typedef struct {
    const char *path;
    bool unfinished; /* its writer did not end, so a last line without a line end is left out */
} input_file;

typedef struct {
    const char *path;
    FILE *file;
    char *text; /* whole lines of UTF-8, and a NUL */
    size_t length, capacity;
    bool ended; /* the text holds the end of the file */

    /* Private. */
    char *bytes; /* a byte-order mark if the file is UTF-16, and what is not decoded yet */
    size_t byte_count, byte_capacity;
    size_t mark_size;
    size_t next_line;
    bool unfinished;
} text_stream;

/* Reads the first piece. Call text_stream_close afterwards, also on failure. */
bool text_stream_open(text_stream *stream, input_file input, outcome *result);
/* Drops the first `used` bytes of the text, and appends the next piece. */
bool text_stream_advance(text_stream *stream, size_t used, outcome *result);
void text_stream_close(text_stream *stream);

#endif
