/* The matrix and the linear solver of a BDF instance. */
#ifndef HW_LP_LINEAR_SOLVER_H
#define HW_LP_LINEAR_SOLVER_H

#include "lp/jacobian.h"

typedef struct {
    const hw_sparsity *sparsity; /* NULL for a dense matrix; must outlive the solver */
    SUNMatrix matrix;
    SUNLinearSolver solver;
} hw_linear_solver;

/* Free it even if this fails. Once CVODE has initialised it again, it knows no earlier matrix. */
bool hw_linear_solver_create(hw_linear_solver *linear, const hw_sparsity *sparsity, N_Vector like,
                             SUNContext context);
void hw_linear_solver_free(hw_linear_solver *linear);

/* Fills a matrix that has the shape of the solver's own. */
void hw_linear_solver_jacobian(const hw_linear_solver *linear, const hw_jacobian_point *point,
                               SUNMatrix matrix);

/* With the factors, and CVODE's copy of the Jacobian. */
size_t hw_linear_solver_bytes(const hw_sparsity *sparsity, size_t size);

#endif
