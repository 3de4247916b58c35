/* What is known of an island before the run: the `data` of its type.
 *
 * An island numbers its own buses, generators and branches from 0, in the order of the case.
 * Powers are per unit on the case's base, unless their names end in _mw.
 */
#ifndef HW_MODELS_GRID_ELECTRICAL_ISLAND_H
#define HW_MODELS_GRID_ELECTRICAL_ISLAND_H

#include "models/grid/electrical/electrical.h"
#include "models/grid/electrical/network.h"

/* The continuous states are deviations from the start. They come in blocks with one for each
 * generator; the last block has one for each generator with AGC. */
enum {
    HW_SPEEDS,      /* w */
    HW_POWERS,      /* Pm / S x HW_POWER_SCALE */
    HW_POWER_RATES, /* Pm' / S x HW_RATE_SCALE */
    HW_SLIPS,       /* the integral of w - W, x HW_INTEGRAL_SCALE */
    HW_INTEGRALS,   /* the integral of w, x HW_INTEGRAL_SCALE */
};

/* These bring every state to about the size of w, so that one absolute tolerance suits all. */
#define HW_POWER_SCALE 0.05
#define HW_RATE_SCALE 0.005
#define HW_INTEGRAL_SCALE 10.0

#define HW_DEGREES_PER_RADIAN (180 / M_PI)

/* What all islands of a grid share. */
typedef struct {
    const hw_grid_layout *layout;
    const hw_control *control;
    const hw_electrical_settings *settings;
    /* By position in the case: its number within its island. */
    const uint32_t *own_bus;
    const uint32_t *own_generator;
    const uint32_t *own_branch;
} hw_archipelago;

/* Positions in a table of the case, the scenario or the control, in rising order. */
typedef struct {
    uint32_t count;
    uint32_t *at;
} hw_members;

/* The state in which the case's own DC flow leaves an island. */
typedef struct {
    uint32_t reference; /* the first reference bus */
    double *angle_degrees;
    double *output_mw;
    double *flow_mw;
} hw_island_start;

/* The generators' equations in the scaled states, as arrays by generator. */
typedef struct {
    uint32_t *bus;
    double *acceleration_by_power;
    double *acceleration_by_load;
    double *acceleration_by_slip_rate;
    double *demand_by_speed;
    double *most_demand;
    double *governor_stiffness;
    double *governor_friction;
    double angle_by_slip;
    hw_members with_agc;
    double *demand_by_integral; /* by position in `with_agc` */
    hw_members rigid;           /* those without a reactance */
} hw_coefficients;

/* Where the arrays of state.h start, in bytes. */
typedef struct {
    size_t injection, part_load, level, depth, is_tripped, is_open;
    size_t tally, loads, is_dark, told;
} hw_state_offsets;

struct hw_island {
    hw_archipelago *all;
    uint32_t number; /* from 0 */
    hw_members buses;
    hw_members generators;
    hw_members branches;
    hw_members incidents;
    hw_members monitors;
    hw_members actuators;
    hw_dc_network network;
    hw_island_start start;
    hw_coefficients coefficients;
    hw_state_offsets offsets;
    struct hw_island_variable *variables; /* what each of the type's variables shows */
};

static inline size_t hw_block(const hw_island *island, size_t block) {
    return block * island->generators.count;
}

static inline const hw_case *hw_case_of(const hw_island *island) {
    return island->all->layout->grid;
}

static inline const hw_case_bus *hw_bus_row(const hw_island *island, uint32_t bus) {
    return &hw_case_of(island)->buses[island->buses.at[bus]];
}

static inline const hw_machine_data *hw_machine_of(const hw_island *island, uint32_t generator) {
    return &island->all->layout->machines[island->generators.at[generator]];
}

static inline double hw_rating(const hw_island *island, uint32_t generator) {
    return hw_machine_of(island, generator)->rating_mw / hw_case_of(island)->base_mva;
}

/* The generator of the island's own monitor. */
static inline uint32_t hw_monitored(const hw_island *island, uint32_t monitor) {
    const hw_archipelago *all = island->all;
    return all->own_generator[all->control->monitored[island->monitors.at[monitor]]];
}

/* The bus of a generator or a branch of the case, or HW_NOWHERE if it is out of service. */
static inline uint32_t hw_bus_of_generator(const hw_case *grid, uint32_t position) {
    return grid->generators[position].in_service ? grid->generators[position].bus : HW_NOWHERE;
}

static inline uint32_t hw_bus_of_branch(const hw_case *grid, uint32_t position) {
    return grid->branches[position].in_service ? grid->branches[position].from : HW_NOWHERE;
}

/* `bus` is a position in the case, or HW_NOWHERE. */
static inline uint32_t hw_island_at(const hw_grid_layout *layout, uint32_t bus) {
    return bus == HW_NOWHERE ? HW_NOWHERE : layout->island_of[bus];
}

/* The steps that fill in the islands, in their order. The first returns them, or NULL. */
hw_island *hw_islands_divide(hw_model *model, hw_archipelago *all);
hw_status hw_island_find_start(hw_model *model, hw_island *island);
hw_status hw_islands_divide_events(hw_model *model, hw_island *islands);
hw_status hw_island_find_coefficients(hw_model *model, hw_island *island);

#endif
