/* Gives each island a type of its own sizes, and joins it to the grid's ports. */
#include "models/grid/electrical/events.h"
#include "models/grid/electrical/guards.h"
#include "models/grid/electrical/variables.h"
#include "models/grid/messages.h"

static const hw_port inputs[] = {
    [HW_ISLAND_TRIP_GENERATOR] = {"trip_generator", "trips the generator of this row, if its own"},
    [HW_ISLAND_OPEN_BRANCH] = {"open_branch", "opens the branch of this row, if its own"},
    [HW_ISLAND_LOAD] = {"load", "an actuator's report"},
    {NULL},
};

static const hw_port outputs[] = {
    [HW_GRID_GENERATOR_TRIPPED] = {"generator_tripped", "a generator is lost; its row"},
    [HW_GRID_BRANCH_OPENED] = {"branch_opened", "a branch has opened; its row"},
    [HW_GRID_BLACKOUT] = {"blackout", "buses have gone dark; their demand in MW"},
    {NULL},
};

static const hw_type island_type = {
    .version = HW_TYPE_VERSION,
    .name = "grid_island",
    .help = "the generators, loads and branches of a grid that are joined at the start",
    .inputs = inputs,
    .outputs = outputs,
    .init = hw_island_init,
    .read = hw_island_read,
    .finish = hw_island_finish,
    .internal = hw_island_internal,
    .external = hw_island_external,
    .confluent = hw_island_confluent,
    .derivatives = hw_island_derivatives,
    .guards = hw_island_guards,
    .guard_bounds = hw_island_guard_bounds,
    .open_cache = hw_topology_open,
    .close_cache = hw_topology_close,
    .begin_reading = hw_island_begin_reading,
};

static const char *const *name_guards(hw_model *model, const hw_island *island, size_t count) {
    const char **names = hw_model_alloc(model, count, sizeof *names);
    if (!names) return NULL;
    names[HW_GUARD_PROTECTION] = "a generator reaches trip_hz";
    names[HW_GUARD_RELAYS] = "the frequency passes a stage of the relays";
    names[HW_GUARD_EXTREMES] = "the frequency turns at a new extreme";
    for (uint32_t i = 0; i < island->monitors.count; i++)
        names[hw_monitor_guard(i, false)] = names[hw_monitor_guard(i, true)] =
            hw_model_format(model, "generator %u moves by monitor_step_hz",
                            island->generators.at[hw_monitored(island, i)] + 1);
    return names;
}

static hw_status describe(hw_model *model, hw_island *island, hw_type *type) {
    if (hw_island_find_coefficients(model, island)) return hw_model_status(model);
    *type = island_type;
    type->data = island;
    type->continuous_count = hw_block(island, HW_INTEGRALS) + island->coefficients.with_agc.count;
    type->guarded_count = hw_block(island, HW_POWERS + 1);
    type->guard_count = hw_monitor_guard(island->monitors.count, false);
    type->guard_names = name_guards(model, island, type->guard_count);
    type->cost = island->all->control->cost_per_bus * island->buses.count;
    hw_island_lay_out_state(island, type);
    return hw_model_status(model);
}

static hw_id add_island(hw_model *model, hw_id self, const hw_type *type, uint32_t number) {
    const char *name = hw_model_format(model, "island%u", number + 1);
    hw_id id = hw_model_add(model, type, name, HW_SINGLE, NULL);
    hw_model_expose(model, id);
    hw_model_couple(model, self, HW_GRID_TRIP_GENERATOR, id, HW_ISLAND_TRIP_GENERATOR, 0);
    hw_model_couple(model, self, HW_GRID_OPEN_BRANCH, id, HW_ISLAND_OPEN_BRANCH, 0);
    for (unsigned port = 0; outputs[port].name; port++)
        hw_model_couple(model, id, port, self, port, 0);
    return id;
}

hw_island *hw_islands_start(hw_model *model, const hw_grid_layout *layout,
                            const hw_electrical_settings *settings, double *output_mw) {
    hw_archipelago *all = hw_model_alloc(model, 1, sizeof *all);
    if (!all) return NULL;
    *all = (hw_archipelago){.layout = layout, .settings = settings};
    hw_island *islands = hw_islands_divide(model, all);
    for (uint32_t i = 0; islands && i < layout->island_count; i++) {
        hw_island *island = &islands[i];
        if (hw_island_find_start(model, island)) return NULL;
        for (uint32_t k = 0; k < island->generators.count; k++)
            output_mw[island->generators.at[k]] = island->start.output_mw[k];
    }
    return islands;
}

hw_status hw_islands_add(hw_model *model, hw_id self, hw_island *islands, hw_grid_layout *layout,
                         const hw_control *control) {
    islands->all->control = control;
    hw_type *types = hw_model_alloc(model, layout->island_count, sizeof *types);
    if (!types || hw_islands_divide_events(model, islands)) return hw_model_status(model);
    for (uint32_t i = 0; i < layout->island_count; i++)
        if (describe(model, &islands[i], &types[i])) return hw_model_status(model);
    hw_islands_name_variables(model, islands, types);
    for (uint32_t i = 0; i < layout->island_count && !hw_model_status(model); i++) {
        hw_id id = add_island(model, self, &types[i], i);
        if (i == 0) layout->first_island = id;
    }
    return hw_model_status(model);
}
