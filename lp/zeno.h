/* Noticing state events that pile up at one time. */
#ifndef HW_LP_ZENO_H
#define HW_LP_ZENO_H

#include "lp/locator.h"

/* Passes from each segment to the next. Starts as zeros. */
typedef struct {
    unsigned rush;    /* state events in a row that took no time to speak of */
    unsigned shrinks; /* returns of one guard in a row, each sooner than the last */
    uint32_t guard;
    bool is_vanishing; /* the last of them was hardly above rounding */
    double interval;
} hw_zeno_watch;

static inline bool hw_is_instant(double origin, double tau) {
    return tau <= 16 * DBL_EPSILON * origin;
}

/* A segment from `origin` has ended at `tau`: by this root or, with NULL, for another reason. */
void hw_zeno_note(hw_zeno_watch *watch, double origin, double tau, const hw_finding *root,
                  const hw_guard *guards);
bool hw_is_zeno(const hw_zeno_watch *watch, size_t guard_count);

#endif
