/* Which components must share a process. */
#ifndef HW_RUN_GROUPS_H
#define HW_RUN_GROUPS_H

#include "builder/description.h"
#include "lp/component.h"

/* Every table is by id, and NULL if no two components share a process. All are zeros but for the
 * members and their composites, so that the rest of a model takes no memory here. */
typedef struct {
    hw_address *addresses;
    hw_id *next_member;
    uint32_t *ranks;  /* from 1, in the `select` of the parent */
    bool *has_select; /* the last entry is for the whole model */
} hw_groups;

/* Only the addresses go into `arena`; a run needs nothing else. Returns false without memory. */
bool hw_find_groups(hw_groups *groups, const hw_model *model, const hw_flat_model *flat,
                    hw_arena *arena, hw_arena *set_up);

static inline bool hw_is_member(const hw_groups *groups, hw_id id) {
    return groups->addresses && groups->addresses[id].is_member;
}

static inline bool hw_is_first_member(const hw_groups *groups, hw_id id) {
    return hw_is_member(groups, id) && groups->addresses[id].process == id;
}

/* The parts that a `select` leaves out come last, by id. */
static inline uint32_t hw_select_rank(const hw_groups *groups, const hw_model *model, hw_id id) {
    return groups->ranks[id] ? groups->ranks[id] - 1 : hw_description_id_count(model) + id;
}

static inline bool hw_has_select(const hw_groups *groups, const hw_model *model, hw_id composite) {
    return groups->has_select[composite == HW_NO_ID ? hw_description_id_count(model) : composite];
}

#endif
