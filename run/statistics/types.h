/* The types of a model as a user would name them, each with this rank's tallies. */
#ifndef HW_RUN_STATISTICS_TYPES_H
#define HW_RUN_STATISTICS_TYPES_H

#include "run/groups.h"

typedef struct {
    const char *name;
    hw_tally tally;
    hw_solver_tally solver;
    uint64_t depth_sum; /* of its rollbacks */
    uint64_t components;
    uint64_t state_bytes;
} hw_type_entry;

/* Starts as zeros, and lives in an arena. The entries are the same on every rank; one whose
 * components are all fused stays empty. */
typedef struct {
    bool is_itemised; /* set it beforehand; otherwise one entry without a name takes all */
    hw_type_entry *entries;
    uint32_t count;
    uint32_t *of_array;       /* by position */
    hw_id_table of_component; /* without pages if there is only one entry */
} hw_type_list;

/* Returns false without memory. */
bool hw_type_list_make(hw_type_list *list, const hw_model *model, const hw_groups *groups,
                       hw_arena *arena);

/* A member of a fusion has the fusion's entry. */
static inline uint32_t hw_type_number(const hw_type_list *list, hw_id component) {
    return list->of_component.pages ? (uint32_t)hw_id_table_at(list->of_component, component) : 0;
}

/* For the elements that are not fused. */
static inline hw_type_entry *hw_type_of_array(const hw_type_list *list, size_t position) {
    return &list->entries[list->of_array ? list->of_array[position] : 0];
}

static inline void hw_type_enrol(hw_type_entry *entry, hw_kind *kind) {
    kind->behaviour.tally = &entry->tally;
    kind->solver_tally = &entry->solver;
}

/* Counts this rank's components and the bytes of their states. */
void hw_type_list_measure(hw_type_list *list, const hw_kernel *kernel);

#endif
