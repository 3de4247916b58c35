/* Noticing a flow that jumps back and forth across a surface, where a solver can only crawl. */
#ifndef HW_LP_SLIDING_H
#define HW_LP_SLIDING_H

#include "lp/step.h"
#include "lp/system.h"

/* Whether a derivative jumps right ahead of the cursor, by enough to force steps of size `h`.
 * `scratch` holds four vectors. */
bool hw_flow_jumps_ahead(const hw_system *system, const hw_cursor *cursor, double h,
                         double *scratch);

#endif
