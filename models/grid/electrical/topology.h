/* An island's cache: what follows from which generators and branches are in, and room to work. */
#ifndef HW_MODELS_GRID_ELECTRICAL_TOPOLOGY_H
#define HW_MODELS_GRID_ELECTRICAL_TOPOLOGY_H

#include "models/grid/electrical/state.h"

/* Buses that are joined to each other and to a connected generator. */
typedef struct {
    double inertia;
    double damping;
    uint32_t leader;   /* its largest generator */
    uint32_t held_bus; /* angles are shown with this one at its starting angle */
    uint32_t monitors;
} hw_part;

/* Consecutive generators of one part, and tripped ones among them, whose coefficients are 0.
 * Loops over these need no look-ups, and an island that is whole has just one. */
typedef struct {
    uint32_t first;
    uint32_t end;
    uint32_t part;
} hw_stretch;

/* W and W' of a part. */
typedef struct {
    double speed;
    double acceleration;
} hw_motion;

typedef struct {
    hw_enclosure speed;
    hw_enclosure acceleration;
} hw_motion_bounds;

typedef struct {
    const hw_island *island;
    uint64_t key;
    bool has_parts;   /* for `key` */
    bool has_factors; /* likewise */

    uint32_t part_count;
    uint32_t main_part; /* the one with the most inertia */
    hw_part *parts;
    uint32_t *part_of; /* by bus; HW_NOWHERE where it is dark */
    uint32_t stretch_count;
    hw_stretch *stretches;
    uint32_t tripped_count;
    uint32_t *tripped;

    /* By generator. One that is tripped has zeros, and no limit. */
    double *share;         /* W is the sum of share x w */
    double *rise_by_power; /* W' is the sum of these x the states, less load / inertia */
    double *rise_by_speed;
    double *slip_rate;  /* per unit of w - W */
    double *admittance; /* 0 for a rigid one too */
    double *pull;       /* the admittance x the angle per unit of slip */
    double *speed_limit;
    hw_matrix matrix;

    /* Each of these holds what was last computed, for whatever states. */
    uint32_t *sets;                  /* by bus */
    double *injections_mw;           /* by bus */
    double *angles;                  /* by bus */
    double *loads;                   /* by generator: Pe */
    double *rigid_injections;        /* by position in `rigid` */
    hw_motion *motions;              /* by part */
    hw_motion_bounds *motion_bounds; /* by part */
    bool is_solved_for_reading;
} hw_topology;

void *hw_topology_open(const void *island);
void hw_topology_close(void *cache);

/* Brings the parts and the arrays by generator up to the mode, and returns the cache. */
hw_topology *hw_topology_for(void *cache, const hw_island_mode *mode);

/* Does so for the matrix too. Returns what hw_matrix_factorise does. */
hw_status hw_topology_factorise(hw_topology *topology, const hw_island_mode *mode);

/* The part of a generator's bus, which may be HW_NOWHERE if the generator is tripped. */
static inline uint32_t hw_part_of_generator(const hw_topology *topology, uint32_t generator) {
    return topology->part_of[topology->island->coefficients.bus[generator]];
}

/* Both change the mode and its key. The generator or the branch must still be in. */
void hw_mode_trip(const hw_island_mode *mode, uint32_t generator);
void hw_mode_open(const hw_island_mode *mode, uint32_t branch);

#endif
