/* The rows of a CSV file, one at a time, as hywarp wrote them or a spreadsheet saved them again. */
#ifndef HW_CLI_REPORT_ROWS_H
#define HW_CLI_REPORT_ROWS_H

#include "cli/report/text_stream.h"
#include "text/table_header.h"

enum { MOST_WANTED_COLUMNS = 17 };

typedef struct {
    outcome *result;
    unsigned line;
    char **cells; /* of the row, in the file's order; they last until the next row */
    size_t cell_count;
    size_t position[MOST_WANTED_COLUMNS]; /* of each wanted column, or HW_NO_COLUMN */

    /* Private. */
    const hw_column *wanted;
    text_stream stream;
    hw_csv_cursor cursor;
    size_t cell_capacity;
    size_t width; /* the cells that a row must have */
    char decimal_mark;
} row_reader;

/* Returns false to stop, with the failure in rows->result. */
typedef bool row_handler(row_reader *rows, void *user);

typedef struct {
    const hw_column *wanted; /* other columns may be there too */
    size_t optional;         /* the last so many of them may be absent */
    row_handler *on_header;  /* may be NULL */
    row_handler *on_row;
} row_format;

bool rows_read(input_file input, const row_format *format, void *user, outcome *result);

/* `column` is a place in `wanted`. */
const char *rows_text(const row_reader *rows, size_t column);
/* It may be infinite or NaN. */
bool rows_number(row_reader *rows, size_t column, double *number);
bool rows_finite_number(row_reader *rows, size_t column, double *number);

/* A cell without the apostrophe that keeps a spreadsheet from taking it for a formula. */
const char *cell_as_text(const char *cell);
/* Fails with what the cell holds instead. Returns false. */
bool rows_refuse_cell(const row_reader *rows, size_t column, const char *expected);

#endif
