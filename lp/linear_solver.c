#include "lp/linear_solver.h"

#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>

/* What a factorisation tells CVODE. A singular matrix makes it try a smaller step. */
enum { FACTORISED = 0, SINGULAR = 1, OUT_OF_MEMORY = -1 };

#define DIAGONAL_PREFERENCE 0.01

/* The diagonal stays the pivot while it is large enough for its column or for its row; either
 * bounds the growth. An exchange would mix the rounding of other rows into a state that rests,
 * and push an empty tank below zero. */
static size_t choose_pivot(const double *entries, size_t size, size_t k) {
    const double *column = &entries[k * size];
    size_t best = k;
    for (size_t row = k + 1; row < size; row++)
        if (fabs(column[row]) > fabs(column[best])) best = row;
    double bound = fabs(column[k]) / DIAGONAL_PREFERENCE;
    if (fabs(column[best]) <= bound) return k;
    for (size_t later = k + 1; later < size; later++)
        if (fabs(entries[later * size + k]) > bound) return best;
    return k;
}

static void swap(double *vector, size_t first, size_t second) {
    double kept = vector[first];
    vector[first] = vector[second];
    vector[second] = kept;
}

static void subtract_multiple(double *restrict from, double factor, const double *restrict vector,
                              size_t begin, size_t end) {
    if (factor == 0) return;
    for (size_t i = begin; i < end; i++) from[i] -= factor * vector[i];
}

static int factorise_dense(SUNLinearSolver solver, SUNMatrix matrix) {
    sunindextype *pivots = ((SUNLinearSolverContent_Dense)solver->content)->pivots;
    size_t size = (size_t)SM_ROWS_D(matrix);
    double *entries = SM_DATA_D(matrix);
    for (size_t k = 0; k < size; k++) {
        double *column = &entries[k * size];
        size_t pivot = choose_pivot(entries, size, k);
        if (column[pivot] == 0) return SINGULAR;
        pivots[k] = (sunindextype)pivot;
        swap(column, k, pivot);
        for (size_t row = k + 1; row < size; row++) column[row] /= column[k];
        for (double *later = column + size; later < entries + size * size; later += size) {
            swap(later, k, pivot);
            subtract_multiple(later, later[k], column, k + 1, size);
        }
    }
    return FACTORISED;
}

static int solve_dense(SUNLinearSolver solver, SUNMatrix matrix, N_Vector solution, N_Vector right,
                       double tolerance) {
    (void)tolerance;
    const sunindextype *pivots = ((SUNLinearSolverContent_Dense)solver->content)->pivots;
    size_t size = (size_t)SM_ROWS_D(matrix);
    const double *entries = SM_DATA_D(matrix);
    N_VScale(1, right, solution);
    double *x = N_VGetArrayPointer(solution);
    for (size_t k = 0; k < size; k++) {
        swap(x, k, (size_t)pivots[k]);
        subtract_multiple(x, x[k], &entries[k * size], k + 1, size);
    }
    for (size_t k = size; k-- > 0;) {
        x[k] /= entries[k * size + k];
        subtract_multiple(x, x[k], &entries[k * size], 0, k);
    }
    return 0;
}

/* SUNDIALS reuses the pivots while they serve. Each start of CVODE sets `first_factorize`, so they
 * never pass to another borrower. Left to itself, SUNDIALS would then analyse the pattern again,
 * give up on a singular matrix, and keep a pivot that has turned zero. */
static int factorise_sparse(SUNLinearSolver solver, SUNMatrix matrix) {
    SUNLinearSolverContent_KLU klu = solver->content;
    if (!klu->first_factorize && SUNLinSolSetup_KLU(solver, matrix) == 0) return FACTORISED;
    sun_klu_free_numeric(&klu->numeric, &klu->common);
    klu->numeric = sun_klu_factor((void *)SM_INDEXPTRS_S(matrix), (void *)SM_INDEXVALS_S(matrix),
                                  SM_DATA_S(matrix), klu->symbolic, &klu->common);
    klu->first_factorize = !klu->numeric;
    if (klu->numeric) return FACTORISED;
    return klu->common.status == KLU_SINGULAR ? SINGULAR : OUT_OF_MEMORY;
}

static size_t entry_count(const hw_sparsity *sparsity) {
    return (size_t)sparsity->columns.starts[sparsity->columns.count];
}

bool hw_linear_solver_create(hw_linear_solver *linear, const hw_sparsity *sparsity, N_Vector like,
                             SUNContext context) {
    sunindextype size = N_VGetLength(like);
    *linear = (hw_linear_solver){.sparsity = sparsity};
    linear->matrix = sparsity ? SUNSparseMatrix(size, size, (sunindextype)entry_count(sparsity),
                                                CSC_MAT, context)
                              : SUNDenseMatrix(size, size, context);
    if (!linear->matrix) return false;
    linear->solver = (sparsity ? SUNLinSol_KLU : SUNLinSol_Dense)(like, linear->matrix, context);
    if (!linear->solver) return false;
    if (sparsity) {
        ((SUNLinearSolverContent_KLU)linear->solver->content)->symbolic = sparsity->analysis;
        linear->solver->ops->setup = factorise_sparse;
    } else {
        linear->solver->ops->setup = factorise_dense;
        linear->solver->ops->solve = solve_dense;
    }
    return true;
}

void hw_linear_solver_free(hw_linear_solver *linear) {
    if (linear->solver && linear->sparsity) /* the analysis is only borrowed */
        ((SUNLinearSolverContent_KLU)linear->solver->content)->symbolic = NULL;
    if (linear->solver) SUNLinSolFree(linear->solver);
    if (linear->matrix) SUNMatDestroy(linear->matrix);
    *linear = (hw_linear_solver){0};
}

void hw_linear_solver_jacobian(const hw_linear_solver *linear, const hw_jacobian_point *point,
                               SUNMatrix matrix) {
    if (!linear->sparsity) {
        hw_jacobian_dense(point, SM_DATA_D(matrix));
        return;
    }
    /* CVODE has cleared the indices along with the values. */
    const hw_index_lists *columns = &linear->sparsity->columns;
    memcpy(SM_INDEXPTRS_S(matrix), columns->starts, (columns->count + 1) * sizeof(sunindextype));
    memcpy(SM_INDEXVALS_S(matrix), columns->items,
           entry_count(linear->sparsity) * sizeof(sunindextype));
    hw_jacobian_sparse(point, linear->sparsity, SM_DATA_S(matrix));
}

size_t hw_linear_solver_bytes(const hw_sparsity *sparsity, size_t size) {
    if (!sparsity) return 2 * size * size * sizeof(double);
    size_t entries = 2 * entry_count(sparsity) + sparsity->factor_entries + 8 * size;
    return entries * (sizeof(double) + sizeof(sunindextype));
}
