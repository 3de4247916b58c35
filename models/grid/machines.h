/* The dynamic data of generators, which a case file does not have. */
#ifndef HW_MODELS_GRID_MACHINES_H
#define HW_MODELS_GRID_MACHINES_H

#include "models/grid/case.h"

/* Per unit on the generator's own rating S. */
typedef struct {
    double rating_mw;     /* S, above 0 */
    double max_mw;        /* may be infinite */
    double inertia;       /* M / S, above 0 */
    double damping;       /* D / S */
    double droop;         /* R S; 0 for a generator without a governor */
    double agc;           /* k_agc / S */
    double reactance;     /* x S; 0 puts it right on its bus */
    double governor_gain; /* Pm'' = -gain (... + lag Pm' + Pm); both above 0 */
    double governor_lag;
    double trip_hz; /* off nominal; 0 for a generator without protection */
} hw_machine_data;

/* One for each row of the case: `common` with the case's rating and limit, then what the CSV file
 * at `path` says, unless that is NULL or empty. The model owns them. NULL fails the model. */
const hw_machine_data *hw_machines_read(hw_model *model, const hw_case *grid,
                                        const hw_machine_data *common, const char *path);

#endif
