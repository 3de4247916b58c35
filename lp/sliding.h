/* Noticing a flow that jumps back and forth across a surface, where a solver can only crawl. */
#ifndef HW_LP_SLIDING_H
#define HW_LP_SLIDING_H

#include "lp/step.h"
#include "lp/system.h"

/* Whether a derivative jumps right ahead of the cursor, by enough to explain its pace.
 * `scratch` holds five vectors. */
bool hw_flow_jumps_ahead(const hw_system *system, const hw_cursor *cursor, double *scratch);

#endif
