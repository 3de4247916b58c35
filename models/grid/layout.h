/* A grid as both its electrical and its discrete side see it. */
#ifndef HW_MODELS_GRID_LAYOUT_H
#define HW_MODELS_GRID_LAYOUT_H

#include "models/grid/scenario.h"

typedef struct {
    const hw_case *grid;
    const hw_machine_data *machines;
    hw_scenario scenario;
    double nominal_hz;
    /* The islands of the start that have a generator, the highest total rating first. */
    uint32_t island_count;
    const uint32_t *island_of; /* by bus; HW_NOWHERE for one that is isolated or dark */
    hw_id first_island;        /* the others follow; it is set after the discrete side is added */
} hw_grid_layout;

/* Finds the islands, given `grid` and `machines`. A case in which nothing runs fails the model. */
hw_status hw_grid_find_islands(hw_model *model, hw_grid_layout *layout);

/* The ports of the `grid` type. Its parts are coupled to them. */
enum { HW_GRID_TRIP_GENERATOR, HW_GRID_OPEN_BRANCH };
enum {
    HW_GRID_GENERATOR_TRIPPED, /* its row */
    HW_GRID_BRANCH_OPENED,     /* its row */
    HW_GRID_BLACKOUT,          /* the MW of demand that went dark */
    HW_GRID_SERVICE_REQUESTED, /* a monitor's new service fraction */
    HW_GRID_RELAY_OPERATED,    /* the number of its bus */
};

#endif
