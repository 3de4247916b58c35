#include "models/grid/electrical/state.h"

void hw_island_lay_out_state(hw_island *island, hw_type *type) {
    hw_state_offsets *at = &island->offsets;
    size_t buses = island->buses.count, generators = island->generators.count;
    size_t used = sizeof(hw_mode_head);
    at->injection = hw_reserve_bytes(&used, buses, sizeof(double));
    at->part_load = hw_reserve_bytes(&used, generators, sizeof(double));
    at->level = hw_reserve_bytes(&used, island->monitors.count, sizeof(double));
    at->depth = hw_reserve_bytes(&used, hw_has_relays(island) ? generators : 0, sizeof(uint32_t));
    at->is_tripped = hw_reserve_bytes(&used, generators, sizeof(bool));
    at->is_open = hw_reserve_bytes(&used, island->branches.count, sizeof(bool));
    type->mode_size = used;
    at->tally = hw_reserve_bytes(&used, 1, sizeof(hw_island_tally));
    at->loads = hw_reserve_bytes(&used, buses, sizeof(hw_bus_load));
    at->is_dark = hw_reserve_bytes(&used, buses, sizeof(bool));
    at->told = hw_reserve_bytes(&used, island->actuators.count, sizeof(hw_told));
    type->state_size = used;
}
