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
