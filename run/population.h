/* The components of a model that live on this rank. */
#ifndef HW_RUN_POPULATION_H
#define HW_RUN_POPULATION_H

#include "lp/check/check.h"
#include "run/partition/settings.h"
#include "run/partition/task.h"
#include "run/statistics/types.h"

/* Starts as zeros. */
typedef struct {
    hw_arena arena;
    hw_arena set_up; /* for `flat`, and `groups` but for their addresses */
    hw_context *context;
    hw_checker *checker; /* NULL unless rollback is checked */
    hw_failure *failure;
    int rank;
    hw_id id_count;
    hw_flat_model flat;
    hw_groups groups;
    hw_type_list types;
    hw_id_table owners;

    /* By id, and NULL for other ranks'. Only the pages that this rank writes take memory. */
    hw_process **processes;  /* a fusion has the id of its first member */
    hw_process **components; /* the same table, unless there are fusions */
    const hw_kind **kinds;   /* by the first id of an array; only if there are fusions */

    /* What the first two of these hold, in the order of the ids. */
    hw_process **own;
    size_t own_count;
    hw_process **own_components;
    size_t own_component_count;
} hw_population;

/* Collective. Makes and wires the components, without starting them, and leaves in `partition` the
 * method that it used. */
hw_status hw_populate(hw_population *population, hw_context *context,
                      hw_partition_settings *partition, MPI_Comm ranks, int rank,
                      hw_failure *failure);
/* Frees what only making and assessing a population need. */
void hw_population_trim(hw_population *population);
void hw_population_free(hw_population *population);

static inline hw_partition_task hw_population_task(const hw_population *population, int ranks) {
    return (hw_partition_task){population->context->model, &population->flat, &population->groups,
                               ranks, population->failure};
}

double hw_population_lookahead(const hw_population *population, int rank);

static inline bool hw_population_owns(const hw_population *population, hw_id id) {
    return hw_id_table_at(population->owners, id) == population->rank;
}

typedef enum { HW_STAGE_PARAMETERS, HW_STAGE_FUSING, HW_STAGE_WIRING } hw_population_stage;

/* Of the faults that the ranks find, this puts first the one that a single rank would have met. */
static inline void hw_population_blame(hw_population *population, hw_population_stage stage,
                                       hw_id id) {
    population->failure->precedence = stage * population->id_count + id;
}

/* Its stages. Each reports to the population's `failure`. */
hw_status hw_population_place(hw_population *population, hw_component *component,
                              const hw_kind *kind, const hw_array *array, hw_id id);
hw_status hw_fuse(hw_population *population, hw_id first);
hw_status hw_wire(hw_population *population);

#endif
