/* Whether a net might take steps without end at one instant. */
#ifndef HW_SYNTHESIS_CONTROL_STANDSTILL_H
#define HW_SYNTHESIS_CONTROL_STANDSTILL_H

#include "support/arena.h"
#include "synthesis/control/timing.h"

/* It looks only at the transitions, so just a no is certain. Commands do not count, since none is
 * repeated within an instant. Returns false without memory. */
bool hw_suspect_standstill(const hw_net *net, const hw_timing *timing, hw_arena *arena,
                           bool *is_suspect);

#endif
