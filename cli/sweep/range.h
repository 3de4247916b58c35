/* The values of A:B:STEP. They are counted in decimal, so that no rounding adds or drops one. */
#ifndef HW_CLI_SWEEP_RANGE_H
#define HW_CLI_SWEEP_RANGE_H

#include "text/number.h"

#include <stdint.h>

/* Value number k is (first + k * step) * 10^exponent. */
typedef struct {
    int64_t first;
    int64_t step;
    int exponent;
    uint64_t count;
} decimal_range;

/* Returns NULL, or what is wrong with the text. */
const char *range_parse(decimal_range *range, const char *text);
hw_number_buffer range_value(const decimal_range *range, uint64_t position);

#endif
