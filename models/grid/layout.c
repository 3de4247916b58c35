#include "models/grid/layout.h"

#include "models/grid/joined.h"
#include "text/number.h"

#include <stdlib.h>

typedef struct {
    double rating_mw;
    uint32_t first_bus;
} bus_group;

static int by_rating(const void *first, const void *second) {
    const bus_group *a = first, *b = second;
    if (a->rating_mw != b->rating_mw) return a->rating_mw > b->rating_mw ? -1 : 1;
    return (a->first_bus > b->first_bus) - (a->first_bus < b->first_bus);
}

static void join_buses(const hw_case *grid, uint32_t *sets) {
    hw_sets_start(sets, grid->bus_count);
    for (uint32_t i = 0; i < grid->branch_count; i++) {
        const hw_case_branch *branch = &grid->branches[i];
        if (branch->in_service) hw_sets_join(sets, branch->from, branch->to);
    }
}

/* Leaves the groups that have a generator at the front, in order, and returns their number. */
static uint32_t rank_groups(const hw_grid_layout *layout, uint32_t *sets, bus_group *groups) {
    const hw_case *grid = layout->grid;
    for (uint32_t i = 0; i < grid->generator_count; i++) {
        if (!grid->generators[i].in_service) continue;
        groups[hw_sets_find(sets, grid->generators[i].bus)].rating_mw +=
            layout->machines[i].rating_mw;
    }
    uint32_t count = 0;
    for (uint32_t bus = 0; bus < grid->bus_count; bus++)
        if (groups[bus].rating_mw > 0) groups[count++] = (bus_group){groups[bus].rating_mw, bus};
    qsort(groups, count, sizeof *groups, by_rating);
    return count;
}

static void number_islands(hw_grid_layout *layout, uint32_t *sets, bus_group *groups,
                           uint32_t *island_of) {
    uint32_t bus_count = layout->grid->bus_count;
    join_buses(layout->grid, sets);
    layout->island_count = rank_groups(layout, sets, groups);
    for (uint32_t bus = 0; bus < bus_count; bus++) island_of[bus] = HW_NOWHERE;
    for (uint32_t i = 0; i < layout->island_count; i++) island_of[groups[i].first_bus] = i;
    for (uint32_t bus = 0; bus < bus_count; bus++)
        island_of[bus] = island_of[hw_sets_find(sets, bus)];
    layout->island_of = island_of;
}

static hw_status warn_of_dark_load(hw_model *model, const hw_grid_layout *layout) {
    const hw_case *grid = layout->grid;
    const hw_case_bus *first = NULL;
    uint32_t count = 0;
    double load_mw = 0;
    for (uint32_t i = 0; i < grid->bus_count; i++) {
        const hw_case_bus *bus = &grid->buses[i];
        if (layout->island_of[i] != HW_NOWHERE || bus->type == HW_BUS_ISOLATED || bus->load_mw == 0)
            continue;
        if (count++ == 0) first = bus;
        load_mw += bus->load_mw;
    }
    if (!first) return HW_OK;
    return hw_model_warn_at(model, (hw_place){grid->path, first->line},
                            "no running generator is joined to bus %llu, so it is dark from the "
                            "start; in all, that leaves out %s MW of load at %u %s",
                            (unsigned long long)first->number, hw_number_rounded(load_mw, 6).text,
                            count, count == 1 ? "bus" : "buses");
}

hw_status hw_grid_find_islands(hw_model *model, hw_grid_layout *layout) {
    const hw_case *grid = layout->grid;
    uint32_t *island_of = hw_model_alloc(model, grid->bus_count, sizeof *island_of);
    uint32_t *sets = calloc((size_t)grid->bus_count + 1, sizeof *sets);
    bus_group *groups = calloc((size_t)grid->bus_count + 1, sizeof *groups);
    bool has_memory = island_of && sets && groups;
    if (has_memory) number_islands(layout, sets, groups, island_of);
    free(sets);
    free(groups);
    if (!has_memory) return hw_model_fail_memory(model);
    if (layout->island_count > 0) return warn_of_dark_load(model, layout);
    return hw_model_fail_at(model, (hw_place){grid->path},
                            "the case has no running generator; give one a status above 0, at a "
                            "bus that is not isolated");
}
