/* What happens to a grid from outside, and when. */
#ifndef HW_MODELS_GRID_SCENARIO_H
#define HW_MODELS_GRID_SCENARIO_H

#include "models/grid/machines.h"

typedef enum { HW_ADD_LOAD, HW_SET_LOAD, HW_TRIP_GENERATOR, HW_OPEN_BRANCH } hw_incident_kind;

typedef struct {
    double time;
    hw_incident_kind kind;
    uint32_t target; /* the position of a bus, a generator or a branch that is in service */
    double mw;
} hw_incident;

/* By time, then as written. */
typedef struct {
    const hw_incident *incidents;
    size_t count;
} hw_scenario;

/* `written` may be NULL. `output_mw` is by generator, at the start. The model owns the incidents.
 */
hw_status hw_scenario_read(hw_model *model, const hw_value *written, const hw_case *grid,
                           const hw_machine_data *machines, const double *output_mw,
                           hw_scenario *scenario);

#endif
