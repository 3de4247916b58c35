#include "models/grid/electrical/variables.h"

#include "models/grid/electrical/supply.h"

static double hertz(const hw_island *island, double speed) {
    double nominal = island->all->layout->nominal_hz;
    return nominal + nominal * speed;
}

void hw_island_begin_reading(hw_context *context, const void *state) {
    const hw_island_now now = hw_island_enter(context, state);
    hw_island_find_speeds(now.topology, now.x);
    now.topology->is_solved_for_reading = false;
}

/* A sample of frequencies alone needs no solve. */
static bool solve_once(const hw_island_now *now) {
    hw_topology *topology = now->topology;
    if (!topology->is_solved_for_reading)
        topology->is_solved_for_reading = hw_island_solve(topology, &now->state.mode, now->x);
    return topology->is_solved_for_reading;
}

static double part_frequency(const hw_island_now *now, uint32_t part) {
    if (part >= now->topology->part_count) return 0;
    return hertz(now->island, now->topology->motions[part].speed);
}

static double electrical_mw(const hw_island_now *now, uint32_t generator) {
    if (now->state.mode.is_tripped[generator]) return 0;
    if (!solve_once(now)) return NAN;
    return now->island->start.output_mw[generator] +
           now->topology->loads[generator] * hw_case_of(now->island)->base_mva;
}

static double mechanical_mw(const hw_island_now *now, uint32_t generator) {
    const hw_island *island = now->island;
    if (now->state.mode.is_tripped[generator]) return 0;
    return island->start.output_mw[generator] + hw_mechanical_power(island, now->x, generator) *
                                                    hw_machine_of(island, generator)->rating_mw;
}

static double angle_degrees(const hw_island_now *now, uint32_t bus) {
    const hw_topology *topology = now->topology;
    if (now->state.is_dark[bus]) return 0;
    if (!solve_once(now)) return NAN;
    uint32_t held = topology->parts[topology->part_of[bus]].held_bus;
    return now->island->start.angle_degrees[bus] +
           (topology->angles[bus] - topology->angles[held]) * HW_DEGREES_PER_RADIAN;
}

static double flow_mw(const hw_island_now *now, uint32_t branch) {
    const hw_line *line = &now->island->network.lines[branch];
    const double *angles = now->topology->angles;
    if (now->state.mode.is_open[branch] || now->state.is_dark[line->from]) return 0;
    if (!solve_once(now)) return NAN;
    double change = line->susceptance * (angles[line->from] - angles[line->to]);
    return now->island->start.flow_mw[branch] + change * hw_case_of(now->island)->base_mva;
}

double hw_island_read(hw_context *context, const void *state, size_t variable) {
    const hw_island_now now = hw_island_enter(context, state);
    uint32_t item = now.island->variables[variable].item;
    if (item == HW_NOWHERE) return 0;
    switch (now.island->variables[variable].quantity) {
    case HW_SHOW_FREQUENCY:
        return part_frequency(&now, now.topology->main_part);
    case HW_SHOW_SERVED_MW:
        return now.state.tally->served_mw;
    case HW_SHOW_SERVED_FRACTION:
        return now.state.tally->served_fraction;
    case HW_SHOW_GENERATOR_FREQUENCY:
        return hertz(now.island, now.x[item]);
    case HW_SHOW_GENERATOR_POWER:
        return electrical_mw(&now, item);
    case HW_SHOW_GENERATOR_MECHANICAL:
        return mechanical_mw(&now, item);
    case HW_SHOW_GENERATOR_CONNECTED:
        return !now.state.mode.is_tripped[item];
    case HW_SHOW_BUS_ANGLE:
        return angle_degrees(&now, item);
    case HW_SHOW_BUS_FREQUENCY:
        return part_frequency(&now, now.topology->part_of[item]);
    case HW_SHOW_BUS_LOAD:
        return now.state.is_dark[item] ? 0 : hw_load_mw(&now.state.loads[item]);
    default:
        return flow_mw(&now, item);
    }
}

/* These include what was dark from the start, which belongs to no island. */
static void report_case(hw_context *context, const hw_grid_layout *layout) {
    const hw_case *grid = layout->grid;
    double buses = 0, dark_buses = 0, generators = 0, branches = 0, load_mw = 0;
    for (uint32_t i = 0; i < grid->bus_count; i++) {
        if (grid->buses[i].type == HW_BUS_ISOLATED) continue;
        buses++;
        dark_buses += layout->island_of[i] == HW_NOWHERE;
        load_mw += grid->buses[i].load_mw;
    }
    for (uint32_t i = 0; i < grid->generator_count; i++)
        generators += grid->generators[i].in_service;
    for (uint32_t i = 0; i < grid->branch_count; i++) branches += grid->branches[i].in_service;
    hw_total(context, "buses", HW_SUM, buses);
    hw_total(context, "generators", HW_SUM, generators);
    hw_total(context, "branches", HW_SUM, branches);
    hw_total(context, "islands", HW_SUM, layout->island_count);
    hw_total(context, "load_mw", HW_SUM, load_mw);
    hw_total(context, "buses_dark", HW_SUM, dark_buses);
}

void hw_island_finish(hw_context *context, const void *state) {
    const hw_island_now now = hw_island_enter(context, state);
    const hw_island_tally *tally = now.state.tally;
    hw_extremes extremes = hw_island_extremes(now.topology, &now.state.mode, now.x);
    hw_total(context, "frequency_min", HW_MIN, hertz(now.island, extremes.lowest));
    hw_total(context, "frequency_max", HW_MAX, hertz(now.island, extremes.highest));
    hw_total(context, "generators_tripped", HW_SUM, tally->trips);
    hw_total(context, "generators_tripped_by_protection", HW_SUM, tally->protection_trips);
    hw_total(context, "branches_opened", HW_SUM, tally->openings);
    hw_total(context, "buses_dark", HW_SUM, tally->dark_buses);
    hw_total(context, "served_mw", HW_SUM, tally->served_mw);
    hw_total(context, "served_fraction_min", HW_MIN, tally->served_fraction_min);
    hw_total(context, "energy_not_served_mwh", HW_SUM, hw_supply_unserved_mwh(&now));
    /* The command shows only the first results, and the outcome matters more than the case. */
    if (now.island->number == 0) report_case(context, now.island->all->layout);
}
