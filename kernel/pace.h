/* The state of the scheduler's loop. */
#ifndef HW_KERNEL_PACE_H
#define HW_KERNEL_PACE_H

#include "kernel/internal.h"
#include "support/clock.h"

typedef struct {
    unsigned batch;
    double clock;
    double model_time;
    double delivered_at;
    double look_at;
    double stirred_at; /* by its last work, packet or round */
    double asked_at;   /* whether an interruption is wanted */
    bool in_round;
    unsigned turns_since_round;
    size_t done_since_round;
    bool finished;
} hw_pace;

/* Books the wall time since the last lap. */
static inline double hw_pace_lap(hw_kernel *kernel, hw_pace *loop, hw_activity activity) {
    double start = loop->clock;
    loop->clock = hw_wall_seconds();
    kernel->counts.seconds[activity] += loop->clock - start;
    return loop->clock - start;
}

/* Joins a round of GVT if one is due, or acts on one that has finished. Returns whether it had
 * anything to look after. */
bool hw_kernel_follow_gvt(hw_kernel *kernel, hw_pace *loop, bool stalled);

#endif
