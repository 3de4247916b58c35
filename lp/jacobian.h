/* The Jacobian of a flow, by finite differences. */
#ifndef HW_LP_JACOBIAN_H
#define HW_LP_JACOBIAN_H

#include "lp/sparsity.h"
#include "lp/system.h"

enum { HW_JACOBIAN_VECTORS = 3 };

/* Where the differences are taken. The step `h` has a say in how far they reach. */
typedef struct {
    const hw_system *system;
    double tau;
    double h;
    const double *x;
    const double *flow;
    double *scratch[HW_JACOBIAN_VECTORS]; /* each of the system's size */
} hw_jacobian_point;

/* Fills `entries` column by column. They are all finite: where the flow is not defined ahead of
 * the point, the difference is taken behind it, and where it is on neither side, the entry is 0. */
void hw_jacobian_dense(const hw_jacobian_point *point, double *entries);
/* The same for the entries of a pattern, in its order. */
void hw_jacobian_sparse(const hw_jacobian_point *point, const hw_sparsity *sparsity,
                        double *entries);

#endif
