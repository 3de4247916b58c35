/* The differential equations of an island, and the network's equations between them. */
#ifndef HW_MODELS_GRID_ELECTRICAL_EQUATIONS_H
#define HW_MODELS_GRID_ELECTRICAL_EQUATIONS_H

#include "models/grid/electrical/topology.h"

void hw_island_derivatives(const hw_point *point, double *dx);

/* Sets the topology's `angles` and `loads`. False if the network cannot be factorised. */
bool hw_island_solve(hw_topology *topology, const hw_island_mode *mode, const double *x);

/* The first sets the speeds of the topology's `motions`; the second, their accelerations too. */
void hw_island_find_speeds(hw_topology *topology, const double *x);
void hw_island_find_motions(hw_topology *topology, const hw_island_mode *mode, const double *x);

/* w' of a connected generator, once the network is solved and the speeds are found. */
double hw_island_acceleration(const hw_topology *topology, const double *x, uint32_t generator);

/* Pm of a generator, as a deviation per unit on its rating. */
static inline double hw_mechanical_power(const hw_island *island, const double *x,
                                         uint32_t generator) {
    return x[hw_block(island, HW_POWERS) + generator] / HW_POWER_SCALE;
}

#endif
