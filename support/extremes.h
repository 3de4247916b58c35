/* The larger and the smaller of two numbers. */
#ifndef HW_SUPPORT_EXTREMES_H
#define HW_SUPPORT_EXTREMES_H

/* Unlike fmax and fmin, these compile to one instruction. A NaN gives the second. */
static inline double hw_larger(double first, double second) {
    return first > second ? first : second;
}

static inline double hw_smaller(double first, double second) {
    return first < second ? first : second;
}

#endif
