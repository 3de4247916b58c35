#include "lp/jacobian.h"

#include <string.h>

#define ROOT_OF_EPSILON 0x1p-26

/* As in CVODE, the reach is long enough for the rounding of the flow not to spoil a step. */
static void choose_reaches(const hw_jacobian_point *point, double *reaches) {
    const hw_system *system = point->system;
    double squares = 0;
    for (size_t i = 0; i < system->size; i++) {
        double speed = point->flow[i] / hw_tolerance(system, fabs(point->x[i]));
        squares += speed * speed;
    }
    double tolerances =
        squares > 0 ? 1000 * DBL_EPSILON * point->h * sqrt(squares * system->size) : 1;
    for (size_t i = 0; i < system->size; i++) {
        double magnitude = fabs(point->x[i]);
        double reach = tolerances * hw_tolerance(system, magnitude);
        reaches[i] = hw_larger(hw_larger(ROOT_OF_EPSILON * magnitude, reach), DBL_MIN);
    }
}

/* Sets an entry that is still unknown, which is marked by NaN. Returns whether it is known now. */
static bool settle(double *entry, double rise, double run, bool is_last_try) {
    if (!isnan(*entry)) return true;
    double slope = rise / run;
    if (isfinite(slope))
        *entry = slope;
    else if (is_last_try)
        *entry = 0;
    return !isnan(*entry);
}

static bool try_column(const hw_jacobian_point *point, size_t column, double reach,
                       double *entries) {
    double *moved = point->scratch[1];
    double *flow = point->scratch[2];
    moved[column] += reach;
    hw_system_flow(point->system, point->tau, moved, flow);
    double run = moved[column] - point->x[column];
    moved[column] = point->x[column];
    bool is_known = true;
    for (size_t row = 0; row < point->system->size; row++)
        is_known &= settle(&entries[row], flow[row] - point->flow[row], run, reach < 0);
    return is_known;
}

void hw_jacobian_dense(const hw_jacobian_point *point, double *entries) {
    size_t size = point->system->size;
    double *reaches = point->scratch[0];
    choose_reaches(point, reaches);
    memcpy(point->scratch[1], point->x, size * sizeof *point->x);
    for (size_t column = 0; column < size; column++, entries += size) {
        for (size_t row = 0; row < size; row++) entries[row] = NAN;
        if (!try_column(point, column, reaches[column], entries))
            try_column(point, column, -reaches[column], entries);
    }
}

/* The columns of one colour share no row, so one flow gives them all. */
static bool try_colour(const hw_jacobian_point *point, const hw_sparsity *sparsity, size_t colour,
                       double side, double *entries) {
    const hw_index_lists *columns = &sparsity->columns;
    const sunindextype *first = &sparsity->colours.items[sparsity->colours.starts[colour]];
    const sunindextype *end = &sparsity->colours.items[sparsity->colours.starts[colour + 1]];
    const double *reaches = point->scratch[0];
    double *moved = point->scratch[1];
    double *flow = point->scratch[2];
    for (const sunindextype *column = first; column < end; column++)
        moved[*column] += side * reaches[*column];
    hw_system_flow(point->system, point->tau, moved, flow);
    bool is_known = true;
    for (const sunindextype *column = first; column < end; column++) {
        double run = moved[*column] - point->x[*column];
        moved[*column] = point->x[*column];
        for (sunindextype at = columns->starts[*column]; at < columns->starts[*column + 1]; at++) {
            sunindextype row = columns->items[at];
            is_known &= settle(&entries[at], flow[row] - point->flow[row], run, side < 0);
        }
    }
    return is_known;
}

void hw_jacobian_sparse(const hw_jacobian_point *point, const hw_sparsity *sparsity,
                        double *entries) {
    size_t size = point->system->size;
    choose_reaches(point, point->scratch[0]);
    memcpy(point->scratch[1], point->x, size * sizeof *point->x);
    for (sunindextype at = 0; at < sparsity->columns.starts[size]; at++) entries[at] = NAN;
    for (size_t colour = 0; colour < sparsity->colours.count; colour++)
        if (!try_colour(point, sparsity, colour, 1, entries))
            try_colour(point, sparsity, colour, -1, entries);
}
