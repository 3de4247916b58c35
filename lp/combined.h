/* The continuous side of a combined component, whose segment is its process's attachment. */
#ifndef HW_LP_COMBINED_H
#define HW_LP_COMBINED_H

#include "lp/component.h"

/* Before a callback: sets the context's continuous states, and whether a state event is due.
 * Returns false if the solver could not come this far. */
bool hw_combined_arrive(hw_context *context);
/* Whether a callback has changed a continuous state since then. */
bool hw_combined_has_jumped(const hw_context *context);
/* After `init` or a transition. */
void hw_combined_restart_if_changed(hw_context *context);

/* For the kernel. The plan comes in with the time event as its wake. */
void hw_combined_plan(const void *attachment, hw_plan *plan);
bool hw_combined_search(void *host, hw_process *process, double time);
void hw_combined_dispose(void *host, void *attachment);

#endif
