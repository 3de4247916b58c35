/* Splitting CSV text into records and fields. */
#ifndef HW_TEXT_CSV_RECORD_H
#define HW_TEXT_CSV_RECORD_H

#include <stdbool.h>
#include <stddef.h>

/* It lies in the text, without its quotes and without spaces around it. */
typedef struct {
    const char *start;
    size_t length;
    unsigned line;
    bool quoted;    /* so a quote inside it is doubled */
    bool misquoted; /* it opens a quote that does not close where it ends, and is taken as it is */
} hw_csv_field;

/* Start with the first three fields. A copy reads on from the same place. */
typedef struct {
    const char *next;
    unsigned line;
    char separator;
    bool in_record; /* the record has more fields */
} hw_csv_cursor;

/* Reads one field. It was the last of its record unless `in_record` is then set. */
hw_csv_field hw_csv_next_field(hw_csv_cursor *cursor);
void hw_csv_skip_line(hw_csv_cursor *cursor);

/* Writes the field's text, for which `length` + 1 bytes are enough. */
void hw_csv_copy_field(const hw_csv_field *field, char *text);

#endif
