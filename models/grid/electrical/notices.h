/* What an island tells its monitors, relays and actuators, when it changes. */
#ifndef HW_MODELS_GRID_ELECTRICAL_NOTICES_H
#define HW_MODELS_GRID_ELECTRICAL_NOTICES_H

#include "models/grid/electrical/now.h"

void hw_notices_start(const hw_island_now *now);

/* Moves each monitor whose guard has fired to its new level, and sends it a reading. Returns
 * whether there was one. */
bool hw_notify_monitors(const hw_island_now *now);
void hw_notify_trip(const hw_island_now *now, uint32_t generator);

/* After a change of the topology. */
void hw_notify_actuators(const hw_island_now *now);

/* Brings the depths up to the parts' speeds. Whether or not they change, a relay may have gone
 * dark with a new topology. */
void hw_notify_relays(const hw_island_now *now, bool has_new_topology);

#endif
