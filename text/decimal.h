/* Multiples of a number that was written as a decimal. */
#ifndef HW_TEXT_DECIMAL_H
#define HW_TEXT_DECIMAL_H

#include <math.h>

/* 3 x 0.05 is the double 0.15, which the plain product is not. `count` is a whole number. */
static inline double hw_decimal_multiple(double unit, double count) {
    enum { MAX_DECIMALS = 15 };
    double scale = 1;
    for (int decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
        double digits = rint(unit * scale);
        if (digits / scale == unit && digits * count < 0x1p53) return digits * count / scale;
        scale *= 10;
    }
    return unit * count;
}

#endif
