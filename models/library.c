#include "models/types.h"

#include <hywarp/library.h>
#include <string.h>

static const hw_type *const types[] = {
    &hw_assembler_type,      &hw_automaton_type,
    &hw_batcher_type,        &hw_bottle_conveyor_type,
    &hw_buffer_type,         &hw_conveyor_type,
    &hw_external_type,       &hw_filler_type,
    &hw_fmu_family,          &hw_furnace_type,
    &hw_grid_type,           &hw_hold_type,
    &hw_machine_type,        &hw_machining_type,
    &hw_machining_ring_type, &hw_packer_type,
    &hw_phold_type,          &hw_pump_type,
    &hw_quantiser_type,      &hw_part_router_type,
    &hw_schedule_type,       &hw_shop_type,
    &hw_sink_type,           &hw_source_type,
    &hw_splitter_type,       &hw_supervisor_type,
    &hw_supply_type,         &hw_tank_type,
    &hw_threshold_type,      NULL,
};

const hw_type *hw_library_type(size_t position) {
    const hw_type *const *type = types;
    for (; *type && position > 0; position--) type++;
    return *type;
}

const hw_type *hw_library_find(const char *name) {
    if (!name) return NULL;
    for (const hw_type *const *type = types; *type; type++)
        if (strcmp((*type)->name, name) == 0) return *type;
    return NULL;
}
