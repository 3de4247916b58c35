/* Bounded optimism: how far beyond GVT a rank may go.
 *
 * The lead is counted in events, not in time, so it needs no scale. Events that a process has run
 * far ahead do not count against earlier ones.
 */
#ifndef HW_KERNEL_THROTTLE_H
#define HW_KERNEL_THROTTLE_H

#include "gvt/stamp.h"

#include <stddef.h>

enum { HW_THROTTLE_GRAIN = 16, HW_THROTTLE_MAX_MARKS = 1024 };

typedef struct {
    hw_stamp bound; /* only earlier events may run */
    unsigned until_mark;
    size_t allowed_marks;
    size_t mark_count;
    uint64_t events; /* the rank's totals when the lead was last adapted */
    uint64_t undone;
    bool was_felt;
    hw_stamp marks[HW_THROTTLE_MAX_MARKS]; /* of every GRAIN-th event not before GVT, sorted */
} hw_throttle;

void hw_throttle_init(hw_throttle *throttle);
void hw_throttle_mark(hw_throttle *throttle, hw_stamp stamp);
void hw_throttle_advance(hw_throttle *throttle, hw_stamp gvt);
/* Shortens the lead while much is undone, and lengthens it while it only holds the rank up. */
void hw_throttle_adapt(hw_throttle *throttle, uint64_t events, uint64_t undone);

static inline void hw_throttle_count(hw_throttle *throttle, hw_stamp stamp) {
    if (--throttle->until_mark == 0) hw_throttle_mark(throttle, stamp);
}

static inline size_t hw_throttle_lead(const hw_throttle *throttle) {
    return throttle->allowed_marks * HW_THROTTLE_GRAIN;
}

#endif
