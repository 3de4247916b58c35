/* The electrical side of a grid: one combined component for each island of the start. */
#ifndef HW_MODELS_GRID_ELECTRICAL_ELECTRICAL_H
#define HW_MODELS_GRID_ELECTRICAL_ELECTRICAL_H

#include "models/grid/control/control.h"

typedef struct {
    double angle_rate;    /* radians per second, per unit of speed */
    double limit_at_pmax; /* 0 or 1 */
} hw_electrical_settings;

typedef struct hw_island hw_island;

/* Solves the power flow of each island, and gives what each generator of the case produces in it.
 * It needs no scenario. The arguments must last as long as the model. NULL fails the model. */
hw_island *hw_islands_start(hw_model *model, const hw_grid_layout *layout,
                            const hw_electrical_settings *settings, double *output_mw);

/* Adds the islands to the composite `self`, and sets `layout->first_island`. */
hw_status hw_islands_add(hw_model *model, hw_id self, hw_island *islands, hw_grid_layout *layout,
                         const hw_control *control);

#endif
