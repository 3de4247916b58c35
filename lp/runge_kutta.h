/* The Dormand-Prince pair of orders 5 and 4, for small smooth systems. */
#ifndef HW_LP_RUNGE_KUTTA_H
#define HW_LP_RUNGE_KUTTA_H

#include "lp/step.h"
#include "lp/system.h"

/* How many vectors of the system's size `scratch` must hold. */
enum { HW_RUNGE_KUTTA_VECTORS = 8 };

/* The first step for a method of this order, from the cursor's point and flow alone. */
double hw_first_step_size(const hw_system *system, const hw_cursor *cursor, int order,
                          double *scratch);

hw_step_outcome hw_runge_kutta_step(const hw_system *system, hw_cursor *cursor, double *scratch,
                                    hw_step **step);

/* Whether stability, not accuracy, has been limiting the steps. */
static inline bool hw_runge_kutta_is_stiff(const hw_cursor *cursor) {
    return cursor->stiff_steps >= 25;
}

#endif
