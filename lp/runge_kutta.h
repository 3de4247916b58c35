/* The Dormand-Prince pair of orders 5 and 4, for small smooth systems. */
#ifndef HW_LP_RUNGE_KUTTA_H
#define HW_LP_RUNGE_KUTTA_H

#include "lp/step.h"
#include "lp/step_limit.h"

/* How many vectors of the system's size `scratch` must hold. */
enum { HW_RUNGE_KUTTA_VECTORS = 8 };

/* The first step for a method of this order, from the cursor's point and flow alone. */
double hw_first_step_size(const hw_system *system, const hw_cursor *cursor, int order,
                          double *scratch);

/* One try at a step. Errors are rough logarithms of a number of tolerances, so 0 just passes. */
typedef struct {
    double end;
    int64_t most_error;
    double most_growth;
    hw_step *step; /* once it is taken; stays NULL without memory */
} hw_attempt;

/* Returns the error, and takes the step if that is small enough. */
int64_t hw_runge_kutta_try(const hw_system *system, hw_cursor *cursor, double *scratch,
                           hw_attempt *a);
/* Goes on from a step of the size `wanted` that had too large an error. */
hw_step_outcome hw_runge_kutta_try_shorter(const hw_system *system, hw_cursor *cursor,
                                           double *scratch, hw_attempt *a, double wanted,
                                           int64_t error);

static inline double hw_smallest_step(double tau) {
    return hw_larger(4 * DBL_EPSILON * tau, 1e-290);
}

static HW_ALWAYS_INLINE hw_step_outcome hw_runge_kutta_step(const hw_system *system,
                                                            hw_cursor *cursor, double *scratch,
                                                            hw_step **step) {
    double wanted = hw_step_limit(system, cursor->tau, cursor->x, cursor->h);
    hw_attempt a = {.end = cursor->tau + hw_larger(wanted, hw_smallest_step(cursor->tau)),
                    .most_error = 0,
                    .most_growth = cursor->steps == 0 ? 100 : 10};
    cursor->was_undefined = false;
    int64_t error = hw_runge_kutta_try(system, cursor, scratch, &a);
    hw_step_outcome outcome =
        error > 0 ? hw_runge_kutta_try_shorter(system, cursor, scratch, &a, wanted, error)
                  : HW_STEP_TAKEN;
    *step = a.step;
    return outcome == HW_STEP_TAKEN && !a.step ? HW_STEP_NO_MEMORY : outcome;
}

/* Whether stability, not accuracy, has been limiting the steps. */
static inline bool hw_runge_kutta_is_stiff(const hw_cursor *cursor) {
    return cursor->stiff_steps >= 25;
}

#endif
