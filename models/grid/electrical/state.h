/* The discrete state of an island. Its arrays have the island's own sizes, so it is reached through
 * these views. Like strchr, they leave it to the caller not to change a state that is const. */
#ifndef HW_MODELS_GRID_ELECTRICAL_STATE_H
#define HW_MODELS_GRID_ELECTRICAL_STATE_H

#include "models/grid/electrical/island.h"

/* Of the mean speed of any live part. */
typedef struct {
    double lowest;
    double highest;
} hw_extremes;

typedef struct {
    uint64_t topology_key; /* the XOR of a hash for each tripped generator and each open branch */
    hw_extremes extremes;
} hw_mode_head;

/* What derivatives and guards read. */
typedef struct {
    hw_mode_head *head;
    double *injection; /* by bus, as a deviation from the start; 0 where it is dark */
    double *part_load; /* by part: minus the sum of its injections */
    double *level;     /* by monitor: the last that it reached, in steps */
    uint32_t *depth;   /* by generator, if there are relays: the stages that its part is below */
    bool *is_tripped;
    bool *is_open;
} hw_island_mode;

typedef struct {
    double demand_mw;
    double fraction;
    double extra_mw;
} hw_bus_load;

typedef struct {
    double served_mw;
    double served_fraction;
    double served_fraction_min;
    double unserved_mw;
    double unserved_mwh; /* until `unserved_since` */
    double unserved_since;
    uint32_t incidents_done;
    uint32_t trips;
    uint32_t protection_trips;
    uint32_t openings;
    uint32_t dark_buses;
} hw_island_tally;

/* What an actuator and its relay have been told. */
typedef struct {
    uint32_t depth;
    uint32_t monitors; /* how many are joined to it; they never grow in number */
    bool is_dark;
} hw_told;

typedef struct {
    hw_island_mode mode;
    hw_island_tally *tally;
    hw_bus_load *loads;
    bool *is_dark;
    hw_told *told;
} hw_island_state;

static inline void *hw_state_field(const void *state, size_t offset) {
    return (char *)state + offset;
}

static inline hw_island_mode hw_view_mode(const hw_island *island, const void *mode) {
    const hw_state_offsets *at = &island->offsets;
    return (hw_island_mode){.head = hw_state_field(mode, 0),
                            .injection = hw_state_field(mode, at->injection),
                            .part_load = hw_state_field(mode, at->part_load),
                            .level = hw_state_field(mode, at->level),
                            .depth = hw_state_field(mode, at->depth),
                            .is_tripped = hw_state_field(mode, at->is_tripped),
                            .is_open = hw_state_field(mode, at->is_open)};
}

static inline hw_island_state hw_view_state(const hw_island *island, const void *state) {
    const hw_state_offsets *at = &island->offsets;
    return (hw_island_state){.mode = hw_view_mode(island, state),
                             .tally = hw_state_field(state, at->tally),
                             .loads = hw_state_field(state, at->loads),
                             .is_dark = hw_state_field(state, at->is_dark),
                             .told = hw_state_field(state, at->told)};
}

static inline bool hw_has_relays(const hw_island *island) {
    return island->all->control->stage_count > 0 && island->actuators.count > 0;
}

/* Returns where an array starts in a block, and keeps `used` aligned for a double. */
static inline size_t hw_reserve_bytes(size_t *used, size_t count, size_t size) {
    size_t start = *used;
    *used += (count * size + sizeof(double) - 1) / sizeof(double) * sizeof(double);
    return start;
}

/* Sets the island's offsets, and the type's `state_size` and `mode_size`. */
void hw_island_lay_out_state(hw_island *island, hw_type *type);

#endif
