/* The electrical side of a grid: one combined component for each island of the start. */
#ifndef HW_MODELS_GRID_ELECTRICAL_ELECTRICAL_H
#define HW_MODELS_GRID_ELECTRICAL_ELECTRICAL_H

#include "models/grid/control/control.h"

typedef struct {
    double angle_rate;    /* radians per second, per unit of speed */
    double limit_at_pmax; /* 0 or 1 */
} hw_electrical_settings;

/* Adds the islands to the composite `self`, and sets `layout->first_island`. The arguments must
 * last as long as the model. */
hw_status hw_islands_add(hw_model *model, hw_id self, hw_grid_layout *layout,
                         const hw_control *control, const hw_electrical_settings *settings);

#endif
