/* The components of a model that live on this rank. */
#ifndef HW_RUN_POPULATION_H
#define HW_RUN_POPULATION_H

#include "kernel/partition.h"
#include "lp/component.h"
#include "run/failure.h"
#include "support/arena.h"

/* Starts as zeros. Freeing the arena frees it all. */
typedef struct {
    hw_arena arena;
    hw_id id_count;
    int *owners;
    hw_process **processes; /* by id; NULL for the others */
} hw_population;

/* Makes and wires the components, without starting them. */
hw_status hw_populate(hw_population *population, hw_context *context, hw_partition partition,
                      int rank, hw_failure *failure);

/* Gives the components their couplings and what to record. Returns false without memory. */
bool hw_wire(hw_population *population, const hw_model *model);

static inline hw_component *hw_population_get(const hw_population *population, hw_id id) {
    return (hw_component *)population->processes[id];
}

#endif
