/* Which components must share a process. */
#ifndef HW_RUN_GROUPS_H
#define HW_RUN_GROUPS_H

#include "builder/description.h"
#include "lp/component.h"

/* Every table is by id, and NULL if no two components share a process. */
typedef struct {
    hw_address *addresses;
    hw_id *next_member;
    uint32_t *ranks;  /* under the `select` of the parent */
    bool *has_select; /* the last entry is for the whole model */
} hw_groups;

/* Returns false without memory. */
bool hw_find_groups(hw_groups *groups, const hw_model *model, const hw_flat_model *flat,
                    hw_arena *arena);

static inline bool hw_is_member(const hw_groups *groups, hw_id id) {
    return groups->addresses && groups->addresses[id].process != HW_NO_ID;
}

static inline bool hw_has_select(const hw_groups *groups, const hw_model *model, hw_id composite) {
    return groups->has_select[composite == HW_NO_ID ? hw_description_id_count(model) : composite];
}

#endif
