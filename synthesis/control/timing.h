/* A net's windows, rounded outwards to whole ticks. */
#ifndef HW_SYNTHESIS_CONTROL_TIMING_H
#define HW_SYNTHESIS_CONTROL_TIMING_H

#include "support/arena.h"
#include "synthesis/control/zone.h"
#include "synthesis/net.h"

enum { HW_MAX_DELAYS = 128 };

typedef struct {
    int64_t earliest;
    int64_t latest;
} hw_tick_span;

typedef struct {
    int64_t deadline;
    hw_tick_span *spans; /* of its transitions */
    hw_clock_use use;
} hw_state_timing;

typedef struct {
    int exponent;            /* two ticks are 10 to this power */
    hw_state_timing **parts; /* by part, then by state */
    hw_tick_span *links;
    int64_t horizon;               /* the sum of all finite deadlines and delays */
    int64_t delays[HW_MAX_DELAYS]; /* that a command may wait, the preferred first */
    size_t delay_count;
    int64_t slack; /* by which each end but 0 is moved outwards */
} hw_timing;

/* If it `dawdles`, each state lasts as long as it may. Returns false without memory. */
bool hw_timing_make(hw_timing *timing, const hw_net *net, bool dawdles, hw_arena *arena);
double hw_timing_time(const hw_timing *timing, int64_t ticks);

#endif
