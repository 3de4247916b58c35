/* The types that model files can name. */
#ifndef HW_MODELS_TYPES_H
#define HW_MODELS_TYPES_H

#include <hywarp/type.h>

extern const hw_type hw_assembler_type;
extern const hw_type hw_automaton_type;
extern const hw_type hw_batcher_type;
extern const hw_type hw_bottle_conveyor_type;
extern const hw_type hw_buffer_type;
extern const hw_type hw_conveyor_type;
extern const hw_type hw_external_type;
extern const hw_type hw_filler_type;
extern const hw_type hw_fmu_family;
extern const hw_type hw_furnace_type;
extern const hw_type hw_grid_type;
extern const hw_type hw_hold_type;
extern const hw_type hw_machine_type;
extern const hw_type hw_machining_type;
extern const hw_type hw_machining_ring_type;
extern const hw_type hw_packer_type;
extern const hw_type hw_part_router_type;
extern const hw_type hw_phold_type;
extern const hw_type hw_pump_type;
extern const hw_type hw_quantiser_type;
extern const hw_type hw_schedule_type;
extern const hw_type hw_shop_type;
extern const hw_type hw_sink_type;
extern const hw_type hw_source_type;
extern const hw_type hw_splitter_type;
extern const hw_type hw_supervisor_type;
extern const hw_type hw_supply_type;
extern const hw_type hw_tank_type;
extern const hw_type hw_threshold_type;

#endif
