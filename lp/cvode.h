/* Adams and BDF steps by SUNDIALS CVODE.
 *
 * An instance is too large and too slow to make for each component to have its own, and its state
 * cannot be copied. So trajectories borrow instances, and the one idle longest may be taken back.
 */
#ifndef HW_LP_CVODE_H
#define HW_LP_CVODE_H

#include "lp/step.h"
#include "lp/system.h"

typedef struct hw_cvode hw_cvode;

/* Starts as zeros. Refers to the `derivative_uses` of its borrowers for as long as it lends. */
typedef struct {
    struct hw_cvode_shelf *shelves;
    size_t bytes;
    size_t max_bytes; /* 0 for the default; there is always one instance of each shape in use */
} hw_cvode_pool;

/* How many Runge-Kutta steps cost about as much as the Jacobians of a start with BDF; 0 if they are
 * sparse or small. Infinite if one is too large to hold, so that a loan for BDF would end in
 * HW_STEP_TOO_MANY_STATES. The answer depends on the size and the pattern alone. */
double hw_cvode_price_of_bdf(hw_cvode_pool *pool, const hw_system *system);

/* Starts an instance at (tau, x) with the step h. `*loan` turns NULL if it is taken back. */
hw_step_outcome hw_cvode_borrow(hw_cvode_pool *pool, const hw_system *system, hw_method method,
                                double tau, const double *x, double h, hw_cvode **loan);
/* Takes again steps that the borrower has taken before, on an instance that it lost. */
hw_step_outcome hw_cvode_repeat(hw_cvode *cvode, unsigned steps);
/* Moves the cursor's `tau` and `x`, and sets its `was_undefined` even if the step fails. */
hw_step_outcome hw_cvode_step(hw_cvode *cvode, hw_cursor *cursor, hw_step **step);
void hw_cvode_return(hw_cvode *cvode);
/* Lowers `max_bytes` below the default, or raises it again, and frees what is then far too much. */
void hw_cvode_pool_fit(hw_cvode_pool *pool, size_t bytes);
void hw_cvode_pool_free(hw_cvode_pool *pool);

#endif
