/* The lines of a job-shop file, split into numbers. Comments and empty lines are left out. */
#ifndef HW_MODELS_SHOP_ROWS_H
#define HW_MODELS_SHOP_ROWS_H

#include <stdbool.h>
#include <stddef.h>

enum { HW_SHOP_MOST_NUMBERS = 20000000 };

typedef struct {
    unsigned line;
    const double *numbers;
    size_t count;        /* up to `word`, if there is one */
    const char *word;    /* the first field that is no number, inside the text; or NULL */
    int word_length;     /* cut to what a message should quote */
    bool has_empty_cell; /* between two numbers */
} hw_shop_row;

/* Starts as zeros. */
typedef struct {
    hw_shop_row *rows;
    size_t row_count;
    size_t row_capacity;
    double *numbers;
    size_t number_count;
    size_t number_capacity;
} hw_shop_rows;

/* Returns false without memory, or once it has more than HW_SHOP_MOST_NUMBERS. Free the rows either
 * way. */
bool hw_shop_rows_split(hw_shop_rows *rows, const char *text);
void hw_shop_rows_free(hw_shop_rows *rows);

#endif
