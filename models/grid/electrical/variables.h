/* What can be recorded of an island, and its results. */
#ifndef HW_MODELS_GRID_ELECTRICAL_VARIABLES_H
#define HW_MODELS_GRID_ELECTRICAL_VARIABLES_H

#include "models/grid/electrical/island.h"

typedef enum {
    HW_SHOW_FREQUENCY,
    HW_SHOW_SERVED_MW,
    HW_SHOW_SERVED_FRACTION,
    HW_SHOW_GENERATOR_FREQUENCY,
    HW_SHOW_GENERATOR_POWER,
    HW_SHOW_GENERATOR_MECHANICAL,
    HW_SHOW_GENERATOR_CONNECTED,
    HW_SHOW_BUS_ANGLE,
    HW_SHOW_BUS_FREQUENCY,
    HW_SHOW_BUS_LOAD,
    HW_SHOW_BRANCH_FLOW,
    HW_SHOW_COUNT,
} hw_quantity;

typedef struct hw_island_variable {
    hw_quantity quantity;
    uint32_t item; /* the island's own number for it; HW_NOWHERE for what belongs to no island */
} hw_island_variable;

/* Sets `variables` in each island, and in each of their `types`. */
hw_status hw_islands_name_variables(hw_model *model, hw_island *islands, hw_type *types);

void hw_island_begin_reading(hw_context *context, const void *state);
double hw_island_read(hw_context *context, const void *state, size_t variable);
void hw_island_finish(hw_context *context, const void *state);

#endif
