/* The equations of a DC flow, (B + diag(grounding)) angles = injections, solved by KLU. */
#ifndef HW_MODELS_GRID_ELECTRICAL_NETWORK_H
#define HW_MODELS_GRID_ELECTRICAL_NETWORK_H

#include "models/grid/case.h"

#include <klu.h>

typedef struct {
    uint32_t from;
    uint32_t to;
    double susceptance;
} hw_line;

/* What stays the same whichever lines are open. */
typedef struct {
    uint32_t bus_count;
    uint32_t line_count;
    const hw_line *lines;
    int *starts; /* of each column, whose first entry is on the diagonal */
    int *rows;
    int *entries; /* the two of each line that are off the diagonal */
    double *size; /* by bus: about how large its entries are, and above 0 */
    klu_symbolic *analysis;
} hw_dc_network;

/* Completes a network whose counts and lines are set. The model owns what it adds. */
hw_status hw_dc_network_analyse(hw_model *model, hw_dc_network *network);

/* One matrix of a network. Set `grounding` and `pinned`, then factorise. */
typedef struct {
    const hw_dc_network *network;
    double *grounding; /* by bus */
    bool *pinned;      /* by bus: its angle is given, and its equation left out */
    double *values;    /* with every equation in */
    double *pinned_values;
    klu_numeric *numeric;
    klu_common common;
    uint32_t singular_bus; /* where the last factorisation broke down */
} hw_matrix;

/* False without memory. Close it either way. */
bool hw_matrix_open(hw_matrix *matrix, const hw_dc_network *network);
void hw_matrix_close(hw_matrix *matrix);

/* `is_open` is by line, or NULL. The bits depend on nothing that was factorised before.
 * HW_BAD_INPUT means that the matrix is singular. */
hw_status hw_matrix_factorise(hw_matrix *matrix, const bool *is_open);

/* Turns injections into angles. Each pinned bus needs hw_matrix_pin first. */
void hw_matrix_solve(hw_matrix *matrix, double *injections);

static inline void hw_matrix_pin(const hw_matrix *matrix, double *injections, uint32_t bus,
                                 double angle) {
    injections[bus] = matrix->network->size[bus] * angle;
}

/* The injection that these angles need at a bus. */
double hw_matrix_injection(const hw_matrix *matrix, const double *angles, uint32_t bus);

#endif
