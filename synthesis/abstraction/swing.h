/* Telling a motion that goes on swinging within the same bounds. */
#ifndef HW_SYNTHESIS_ABSTRACTION_SWING_H
#define HW_SYNTHESIS_ABSTRACTION_SWING_H

#include "synthesis/abstraction/bench.h"

enum { HW_SWING_VECTORS = 5 };

/* The bench has run without an event from `start` up to `end`. Returns the time of about one swing,
 * or 0 if the last two quarters of the run span different ranges. `scratch` has room for
 * HW_SWING_VECTORS times the states. */
double hw_swing_period(hw_bench *bench, const double *start, double end, double *scratch);

#endif
