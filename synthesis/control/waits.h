/* The waits that are tried before a command. */
#ifndef HW_SYNTHESIS_CONTROL_WAITS_H
#define HW_SYNTHESIS_CONTROL_WAITS_H

#include "synthesis/control/timing.h"

/* Fills in its `delays`. Returns false without memory. */
bool hw_choose_waits(hw_timing *timing, const hw_net *net);

#endif
