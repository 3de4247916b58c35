#include "run/groups.h"

#include "support/pages.h"

/* Union and find, with the least id as the root. Until the end, `process` is the parent. */
static hw_id root_of(hw_address *addresses, hw_id id) {
    if (!addresses[id].is_member) addresses[id] = (hw_address){id, .is_member = true};
    while (addresses[id].process != id) {
        addresses[id].process = addresses[addresses[id].process].process;
        id = addresses[id].process;
    }
    return id;
}

static void join(hw_address *addresses, hw_id first, hw_id second) {
    hw_id a = root_of(addresses, first);
    hw_id b = root_of(addresses, second);
    addresses[a > b ? a : b].process = a > b ? b : a;
}

static void note_selects(hw_groups *groups, const hw_model *model) {
    hw_id id_count = hw_description_id_count(model);
    size_t count = 0;
    const hw_select *selects = hw_description_selects(model, &count);
    for (size_t position = 0; position < count; position++) {
        const hw_select *select = &selects[position];
        groups->has_select[select->composite == HW_NO_ID ? id_count : select->composite] = true;
        for (size_t i = select->count; i-- > 0;) groups->ranks[select->order[i]] = (uint32_t)i + 1;
    }
}

/* `first_parts` holds, for each composite with a select, 1 + the first part found in it. */
static void join_under_selects(hw_groups *groups, const hw_model *model, const hw_array *array,
                               hw_id *first_parts) {
    for (const hw_array *part = array; part; part = hw_model_array_of(model, part->parent)) {
        if (!hw_has_select(groups, model, part->parent)) continue;
        hw_id *first =
            &first_parts[part->parent == HW_NO_ID ? hw_description_id_count(model) : part->parent];
        if (*first == 0) *first = array->first + 1;
        for (uint32_t i = 0; i < array->count; i++)
            join(groups->addresses, *first - 1, array->first + i);
    }
}

/* `tails` is the last member so far of each process. */
static void list_members(hw_groups *groups, const hw_model *model, hw_id *tails) {
    hw_address *addresses = groups->addresses;
    for (hw_id id = 0; id < hw_description_id_count(model); id++) {
        if (!addresses[id].is_member) continue;
        groups->next_member[id] = HW_NO_ID;
        hw_id process = addresses[id].process = root_of(addresses, id);
        addresses[id].port_count =
            (uint16_t)hw_port_count(hw_model_array_of(model, id)->type->inputs);
        if (process != id) {
            const hw_address *last = &addresses[tails[process]];
            uint64_t first_port = (uint64_t)last->first_port + last->port_count;
            addresses[id].first_port = first_port < UINT32_MAX ? (uint32_t)first_port : UINT32_MAX;
            groups->next_member[tails[process]] = id;
        }
        tails[process] = id;
    }
}

bool hw_find_groups(hw_groups *groups, const hw_model *model, const hw_flat_model *flat,
                    hw_arena *arena, hw_arena *set_up) {
    size_t select_count = 0;
    hw_description_selects(model, &select_count);
    if (select_count == 0 && flat->connection_count == 0) return true;
    size_t id_count = hw_description_id_count(model);
    groups->addresses = hw_arena_alloc(arena, id_count, sizeof *groups->addresses);
    groups->next_member = hw_arena_alloc(set_up, id_count, sizeof *groups->next_member);
    groups->ranks = hw_arena_alloc(set_up, id_count, sizeof *groups->ranks);
    groups->has_select = hw_arena_alloc(set_up, id_count + 1, sizeof *groups->has_select);
    hw_id *scratch = hw_sparse_new(id_count + 1, sizeof *scratch);
    bool has_memory =
        groups->addresses && groups->next_member && groups->ranks && groups->has_select && scratch;
    if (has_memory) {
        note_selects(groups, model);
        for (size_t i = 0; i < hw_model_array_count(model); i++)
            if (!hw_model_array(model, i)->type->build)
                join_under_selects(groups, model, hw_model_array(model, i), scratch);
        for (size_t i = 0; i < flat->connection_count; i++)
            join(groups->addresses, flat->connections[i].from, flat->connections[i].to);
        list_members(groups, model, scratch);
    }
    hw_sparse_free(scratch, id_count + 1, sizeof *scratch);
    return has_memory;
}
