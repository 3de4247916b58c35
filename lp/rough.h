/* Rough arithmetic on positive numbers, by reading their bits as a logarithm. That is good enough
 * for a step size, far quicker than pow or a division, and the same with every C library. */
#ifndef HW_LP_ROUGH_H
#define HW_LP_ROUGH_H

#include <stdint.h>
#include <string.h>

#define HW_BITS_OF_ONE INT64_C(0x3ff0000000000000)

/* Within 0.09 of the binary logarithm, in units of 2^-52. It keeps the order of numbers exactly. */
static inline int64_t hw_rough_log(double positive) {
    int64_t bits = 0;
    memcpy(&bits, &positive, sizeof bits);
    return bits - HW_BITS_OF_ONE;
}

static inline double hw_rough_exp(int64_t logarithm) {
    int64_t bits = logarithm + HW_BITS_OF_ONE;
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* Within 7%. */
static inline double hw_rough_root(double positive, int degree) {
    return hw_rough_exp(hw_rough_log(positive) / degree);
}

static inline double hw_rough_geometric_mean(double first, double second) {
    return hw_rough_exp((hw_rough_log(first) + hw_rough_log(second)) / 2);
}

#endif
