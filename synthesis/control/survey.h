/* The global state diagram. */
#ifndef HW_SYNTHESIS_CONTROL_SURVEY_H
#define HW_SYNTHESIS_CONTROL_SURVEY_H

#include "synthesis/control/composite.h"

/* Enters all that the plant can do if any command may come whenever no message is under way. It
 * does not go on from a forbidden state. Only the diagram needs all of it, so it may give up. */
bool hw_survey(hw_composite *plant, bool *is_whole);

/* Its places are timed states without their zones, and the first is the start. So it has every run
 * of the plant, and perhaps more. */
typedef struct {
    size_t place_count;
    hw_rows arcs; /* from, to, the goals met. A place where the plant may rest leads to itself */
} hw_run_graph;

/* All that the plant can do without a breach if any command may come at any time. Free the arcs
 * whether or not this succeeds. */
bool hw_survey_safe_runs(hw_composite *plant, hw_run_graph *graph);

#endif
