/* Which loads are served, and the injections that follow. */
#ifndef HW_MODELS_GRID_ELECTRICAL_SUPPLY_H
#define HW_MODELS_GRID_ELECTRICAL_SUPPLY_H

#include "models/grid/electrical/now.h"

/* What a bus takes while it is live. A negative demand is never shed. */
static inline double hw_load_mw(const hw_bus_load *load) {
    return (load->demand_mw > 0 ? load->fraction : 1) * load->demand_mw + load->extra_mw;
}

void hw_supply_start(const hw_island_now *now);

/* Marks the buses that have just lost their last generator, and reports the blackout. */
void hw_supply_darken(const hw_island_now *now);

/* Brings the injections and the tally up to the loads and the topology. Returns whether an
 * injection has changed. */
bool hw_supply_update(const hw_island_now *now);

double hw_supply_unserved_mwh(const hw_island_now *now);

#endif
