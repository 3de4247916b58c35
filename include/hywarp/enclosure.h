/* Bounds on a quantity over a span of time, for guards that must never be missed. */
#ifndef HYWARP_ENCLOSURE_H
#define HYWARP_ENCLOSURE_H

#include <hywarp/base.h>
#include <math.h>

enum { HW_ENCLOSURE_TERMS = 5 };

/* While s runs from -1 to 1 over the span, the quantity stays within `error` of
 * terms[0] + terms[1] s + ... + terms[4] s^4. Unlike an interval, this lets x - y be narrow while x
 * and y move together. An infinite error says that nothing is known; an infinite terms[0] with no
 * error is that infinity. */
typedef struct hw_enclosure {
    double terms[HW_ENCLOSURE_TERMS];
    double error;
    double noise; /* about how much rounding may add when the quantity is computed at a point */
} hw_enclosure;

typedef struct hw_interval {
    double low;
    double high;
} hw_interval;

static inline hw_interval hw_enclosure_interval(const hw_enclosure *enclosure) {
    const double *terms = enclosure->terms;
    double spread = fabs(terms[1]) + fabs(terms[3]) + enclosure->error;
    hw_interval interval = {terms[0] - spread, terms[0] + spread};
    for (int even = 2; even < HW_ENCLOSURE_TERMS; even += 2)
        *(terms[even] < 0 ? &interval.low : &interval.high) += terms[even];
    return interval;
}

static inline hw_enclosure hw_enclosure_between(double low, double high) {
    hw_enclosure enclosure = {{low == high ? low : low / 2 + high / 2, 0, 0, 0, 0}, 0, 0};
    if (low != high) enclosure.error = high / 2 - low / 2;
    if (!(enclosure.error < INFINITY)) {
        enclosure.terms[0] = 0;
        enclosure.error = INFINITY;
    }
    return enclosure;
}

/* scale x enclosure + offset, which is all that a threshold needs. */
static inline hw_enclosure hw_enclosure_affine(hw_enclosure enclosure, double scale,
                                               double offset) {
    if (scale == 0) return hw_enclosure_between(offset, offset);
    for (int i = 0; i < HW_ENCLOSURE_TERMS; i++) enclosure.terms[i] *= scale;
    enclosure.terms[0] += offset;
    enclosure.error *= fabs(scale);
    enclosure.noise *= fabs(scale);
    return enclosure;
}

#endif
