/* An island as its transitions and readings see it. */
#ifndef HW_MODELS_GRID_ELECTRICAL_NOW_H
#define HW_MODELS_GRID_ELECTRICAL_NOW_H

#include "models/grid/electrical/guards.h"

#include <hywarp/context.h>

typedef struct {
    hw_context *context;
    const hw_island *island;
    hw_island_state state;
    hw_topology *topology;
    const double *x;
} hw_island_now;

static inline hw_island_now hw_island_enter(hw_context *context, const void *state) {
    const hw_island *island = hw_type_data(context);
    hw_island_now now = {context, island, hw_view_state(island, state)};
    now.topology = hw_topology_for(hw_cache(context), &now.state.mode);
    now.x = hw_continuous(context);
    return now;
}

#endif
