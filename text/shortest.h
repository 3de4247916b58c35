/* The shortest decimal that stands for a double. */
#ifndef HW_TEXT_SHORTEST_H
#define HW_TEXT_SHORTEST_H

#include <stdint.h>

/* digits * 10^exponent */
typedef struct {
    uint64_t digits;
    int exponent;
} hw_decimal;

/* Of the shortest decimals that read back as `number`, the nearest. It is positive and finite. */
hw_decimal hw_shortest_decimal(double number);

#endif
