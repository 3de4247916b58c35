/* Virtual time: a double, and a tick that orders what happens at one instant.
 *
 * Each step of an instant has two ticks: an even one for outputs, and an odd one for messages and
 * transitions. An event causes only events with later stamps, so those of one stamp are
 * independent.
 */
#ifndef HW_GVT_STAMP_H
#define HW_GVT_STAMP_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double time;
    uint32_t tick;
} hw_stamp;

#define HW_TICK_PROBE 0U /* a search for state events; no event has this tick */
#define HW_TICK_INIT 1U
#define HW_TICK_FIRST 2U /* the outputs of step 0 */
#define HW_TICK_SAMPLE (UINT32_MAX - 1)

#define HW_STAMP_DAWN ((hw_stamp){-(double)INFINITY, 0})
#define HW_STAMP_NEVER ((hw_stamp){(double)INFINITY, 0})

static inline bool hw_stamp_before(hw_stamp first, hw_stamp second) {
    return first.time < second.time || (first.time == second.time && first.tick < second.tick);
}

static inline bool hw_stamp_equal(hw_stamp first, hw_stamp second) {
    return first.time == second.time && first.tick == second.tick;
}

static inline hw_stamp hw_stamp_min(hw_stamp first, hw_stamp second) {
    return hw_stamp_before(second, first) ? second : first;
}

static inline hw_stamp hw_stamp_max(hw_stamp first, hw_stamp second) {
    return hw_stamp_before(first, second) ? second : first;
}

static inline hw_stamp hw_stamp_next_tick(hw_stamp stamp) {
    return (hw_stamp){stamp.time, stamp.tick + 1};
}

/* The first stamp after everything that happens at `time`. */
static inline hw_stamp hw_stamp_past(double time) {
    return (hw_stamp){nextafter(time, INFINITY), 0};
}

/* The output tick of the first step at `time` that comes after `now`. */
static inline hw_stamp hw_stamp_step_at(hw_stamp now, double time) {
    return time > now.time ? (hw_stamp){time, HW_TICK_FIRST}
                           : (hw_stamp){now.time, (now.tick | 1) + 1};
}

#endif
