/* Turns machine data into the coefficients of the scaled equations. */
#include "models/grid/electrical/island.h"

#include <stdlib.h>

static double most_demand(const hw_island *island, uint32_t generator) {
    const hw_machine_data *machine = hw_machine_of(island, generator);
    if (island->all->settings->limit_at_pmax == 0) return INFINITY;
    double headroom_mw = fmax(machine->max_mw - island->start.output_mw[generator], 0);
    return HW_POWER_SCALE * headroom_mw / machine->rating_mw;
}

static void describe_generator(hw_island *island, uint32_t i) {
    hw_coefficients *c = &island->coefficients;
    const hw_machine_data *machine = hw_machine_of(island, i);
    c->bus[i] = island->all->own_bus[hw_case_of(island)->generators[island->generators.at[i]].bus];
    c->acceleration_by_power[i] = 1 / (HW_POWER_SCALE * machine->inertia);
    c->acceleration_by_load[i] = -1 / (hw_rating(island, i) * machine->inertia);
    c->acceleration_by_slip_rate[i] = -machine->damping / (HW_INTEGRAL_SCALE * machine->inertia);
    c->demand_by_speed[i] = machine->droop > 0 ? -HW_POWER_SCALE / machine->droop : 0;
    c->most_demand[i] = most_demand(island, i);
    c->governor_stiffness[i] = machine->governor_gain * (HW_RATE_SCALE / HW_POWER_SCALE);
    c->governor_friction[i] = machine->governor_gain * machine->governor_lag;
    if (machine->reactance == 0) c->rigid.at[c->rigid.count++] = i;
    if (machine->agc == 0) return;
    c->demand_by_integral[c->with_agc.count] = -machine->agc * (HW_POWER_SCALE / HW_INTEGRAL_SCALE);
    c->with_agc.at[c->with_agc.count++] = i;
}

static hw_status check_rigid_generators(hw_model *model, const hw_island *island) {
    const hw_coefficients *c = &island->coefficients;
    const hw_case *grid = hw_case_of(island);
    uint32_t *row_at = calloc(island->buses.count, sizeof *row_at);
    if (!row_at) return hw_model_fail_memory(model);
    for (uint32_t i = 0; i < c->rigid.count && !hw_model_status(model); i++) {
        uint32_t bus = c->bus[c->rigid.at[i]], position = island->generators.at[c->rigid.at[i]];
        if (row_at[bus] != 0)
            hw_model_fail_at(model, (hw_place){grid->path, grid->generators[position].line},
                             "generators %u and %u both have a reactance of 0, so both would fix "
                             "the angle of bus %llu; give one of them a reactance",
                             row_at[bus], position + 1,
                             (unsigned long long)hw_bus_row(island, bus)->number);
        row_at[bus] = position + 1;
    }
    free(row_at);
    return hw_model_status(model);
}

hw_status hw_island_find_coefficients(hw_model *model, hw_island *island) {
    uint32_t count = island->generators.count;
    island->coefficients = (hw_coefficients){
        .bus = hw_model_alloc(model, count, sizeof(uint32_t)),
        .acceleration_by_power = hw_model_alloc(model, count, sizeof(double)),
        .acceleration_by_load = hw_model_alloc(model, count, sizeof(double)),
        .acceleration_by_slip_rate = hw_model_alloc(model, count, sizeof(double)),
        .demand_by_speed = hw_model_alloc(model, count, sizeof(double)),
        .most_demand = hw_model_alloc(model, count, sizeof(double)),
        .governor_stiffness = hw_model_alloc(model, count, sizeof(double)),
        .governor_friction = hw_model_alloc(model, count, sizeof(double)),
        .angle_by_slip = island->all->settings->angle_rate / HW_INTEGRAL_SCALE,
        .with_agc.at = hw_model_alloc(model, count, sizeof(uint32_t)),
        .demand_by_integral = hw_model_alloc(model, count, sizeof(double)),
        .rigid.at = hw_model_alloc(model, count, sizeof(uint32_t)),
    };
    if (hw_model_status(model)) return hw_model_status(model);
    for (uint32_t i = 0; i < count; i++) describe_generator(island, i);
    return check_rigid_generators(model, island);
}
