/* The continuous side of a combined component, whose segment is its process's attachment. */
#ifndef HW_LP_COMBINED_H
#define HW_LP_COMBINED_H

#include "lp/component.h"
#include "lp/segment.h"

/* The process's equations at the present, in the mode that its state has now. */
hw_system hw_combined_system(hw_context *context);

/* Before `init`: sets the continuous states to zero. */
void hw_combined_clear_states(hw_context *context);
/* Before a callback: brings the solver to the present, and sets whether a state event is due.
 * Returns false if it could not come this far. */
bool hw_combined_arrive(hw_context *context);
/* Those of the whole process. Many callbacks never ask, and then they are not computed. */
double *hw_combined_states(hw_context *context);
/* Whether a callback has changed a continuous state since then. */
bool hw_combined_has_jumped(const hw_context *context);
/* Says how a guard of the context's component is to enter the next segment. */
void hw_combined_arm(hw_context *context, size_t guard, hw_arming how);
/* After `init` or the transitions of any process: restarts its solver, if it has one and must. */
void hw_combined_settle(hw_context *context);

/* For the kernel. */
bool hw_combined_search(void *host, hw_process *process, double time);
void hw_combined_prefetch(const void *attachment);
void hw_combined_dispose(void *host, void *attachment);
void hw_combined_fit_caches(void *host, size_t bytes);

#endif
