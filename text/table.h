/* Reading a table from a CSV file, as spreadsheets save it. */
#ifndef HW_TEXT_TABLE_H
#define HW_TEXT_TABLE_H

#include "support/arena.h"

#include <stdbool.h>
#include <stdint.h>

/* A list of these ends with a NULL name. Any other column but one of remarks is an error. */
typedef struct {
    const char *name; /* in lower case, with '_' between words */
    bool is_text;     /* its cells say nothing about how the file writes numbers */
} hw_column;

typedef struct {
    const char *text; /* without spaces around it; "" also where the file lacks the column */
    unsigned line;
} hw_cell;

typedef struct {
    size_t row_count; /* without the empty ones */
    unsigned header_line;

    /* After a failure. */
    char error[512];     /* it does not repeat the path */
    unsigned error_line; /* 0 for the file as a whole */
    bool no_memory;

    /* Private. */
    const hw_column *columns;
    size_t column_count;
    bool *present;
    hw_cell *cells;
    size_t cell_capacity;
    char decimal_mark; /* '\0' if the file leaves it open */
    hw_arena arena;
} hw_table;

/* Finds the header by the names in it. Both need hw_table_free afterwards, even if they fail. */
bool hw_table_read(hw_table *table, const char *path, const hw_column *columns);
bool hw_table_parse(hw_table *table, const char *text, const hw_column *columns);
void hw_table_free(hw_table *table);

/* A column is a position in the list, wherever the file has it. */
bool hw_table_has(const hw_table *table, size_t column);
hw_cell hw_table_cell(const hw_table *table, size_t row, size_t column);
/* Fails for a cell that is empty, no number or ambiguous. The number may be infinite. */
bool hw_table_number(hw_table *table, size_t row, size_t column, double *number);

/* A hash of the cells, whatever the order of the columns and the way of writing numbers. */
uint64_t hw_table_digest(const hw_table *table);

#endif
