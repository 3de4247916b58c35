/* Rows of words, each stored once and known by its number. */
#ifndef HW_SYNTHESIS_CONTROL_ROWS_H
#define HW_SYNTHESIS_CONTROL_ROWS_H

#include "support/position_index.h"

#include <string.h>

#define HW_NONE UINT32_MAX

/* Starts as zeros. */
typedef struct {
    int64_t *words;
    size_t word_capacity;
    struct hw_rows_end {
        size_t end;
        uint64_t hash;
    } * ends;
    size_t count, capacity;
    hw_position_index index;
} hw_rows;

/* The number of the row, which is added if it is new. HW_NONE without memory. */
uint32_t hw_rows_add(hw_rows *rows, const int64_t *words, size_t length);
void hw_rows_free(hw_rows *rows);

/* Valid until the next addition. */
static inline const int64_t *hw_rows_at(const hw_rows *rows, size_t row) {
    return rows->words + (row ? rows->ends[row - 1].end : 0);
}

static inline size_t hw_rows_length(const hw_rows *rows, size_t row) {
    return rows->ends[row].end - (row ? rows->ends[row - 1].end : 0);
}

static inline int64_t hw_number_word(double number) {
    int64_t word = 0;
    if (number != 0) memcpy(&word, &number, sizeof word);
    return word;
}

static inline double hw_word_number(int64_t word) {
    double number = 0;
    memcpy(&number, &word, sizeof number);
    return number;
}

#endif
