/* Bounded optimism: how far beyond GVT a rank may go.
 *
 * The lead is counted in events, not in time, so it needs no scale. An event that ties up much
 * memory counts as several. Events that a process has run far ahead do not count against earlier
 * ones.
 */
#ifndef HW_KERNEL_THROTTLE_H
#define HW_KERNEL_THROTTLE_H

#include "gvt/stamp.h"

#include <stddef.h>

enum { HW_THROTTLE_GRAIN = 16, HW_THROTTLE_EVENT_BYTES = 2048, HW_THROTTLE_MAX_MARKS = 256 };

typedef struct {
    hw_stamp bound;   /* only earlier events may run */
    hw_stamp ceiling; /* on the bound */
    size_t grain;     /* events for each mark */
    size_t unmarked;
    size_t allowed_marks;
    size_t mark_count;
    uint64_t events; /* the rank's totals when the lead was last adapted */
    uint64_t undone;
    bool was_felt;
    hw_stamp marks[HW_THROTTLE_MAX_MARKS]; /* of every grain-th event not before GVT, sorted */
} hw_throttle;

/* A rank with many processes may lead by more, which is still little beside their own memory. */
void hw_throttle_init(hw_throttle *throttle, size_t processes);
void hw_throttle_mark(hw_throttle *throttle, hw_stamp stamp);
void hw_throttle_advance(hw_throttle *throttle, hw_stamp gvt);
/* Allows only events before `ceiling`, whatever the lead. */
void hw_throttle_cap(hw_throttle *throttle, hw_stamp ceiling);
/* Shortens the lead while much is undone, and lengthens it while it only holds the rank up. */
void hw_throttle_adapt(hw_throttle *throttle, uint64_t events, uint64_t undone);

static inline void hw_throttle_count(hw_throttle *throttle, hw_stamp stamp, size_t bytes) {
    throttle->unmarked += 1 + bytes / HW_THROTTLE_EVENT_BYTES;
    while (throttle->unmarked >= throttle->grain) hw_throttle_mark(throttle, stamp);
}

static inline size_t hw_throttle_lead(const hw_throttle *throttle) {
    return throttle->allowed_marks * throttle->grain;
}

#endif
