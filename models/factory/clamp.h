/* Keeping a signal, and its bounds, within a range. */
#ifndef HW_MODELS_FACTORY_CLAMP_H
#define HW_MODELS_FACTORY_CLAMP_H

#include <hywarp/enclosure.h>

static inline double hw_clamp(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

static inline hw_enclosure hw_clamp_enclosure(hw_enclosure value, double low, double high) {
    hw_interval range = hw_enclosure_interval(&value);
    if (range.low >= low && range.high <= high) return value;
    return hw_enclosure_between(hw_clamp(range.low, low, high), hw_clamp(range.high, low, high));
}

#endif
