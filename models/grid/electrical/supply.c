#include "models/grid/electrical/supply.h"

enum { SECONDS_PER_HOUR = 3600 };

static double positive_demand_mw(const hw_bus_load *load) {
    return load->demand_mw > 0 ? load->demand_mw : 0;
}

double hw_supply_unserved_mwh(const hw_island_now *now) {
    const hw_island_tally *tally = now->state.tally;
    double hours = (hw_now(now->context) - tally->unserved_since) / SECONDS_PER_HOUR;
    return tally->unserved_mwh + tally->unserved_mw * hours;
}

static void update_tally(const hw_island_now *now) {
    double demand_mw = 0, served_mw = 0, unserved_mw = 0;
    for (uint32_t bus = 0; bus < now->island->buses.count; bus++) {
        const hw_bus_load *load = &now->state.loads[bus];
        bool is_dark = now->state.is_dark[bus];
        demand_mw += positive_demand_mw(load);
        unserved_mw += positive_demand_mw(load) * (is_dark ? 1 : 1 - load->fraction);
        served_mw += is_dark ? 0 : hw_load_mw(load);
    }
    hw_island_tally *tally = now->state.tally;
    tally->unserved_mwh = hw_supply_unserved_mwh(now);
    tally->unserved_since = hw_now(now->context);
    tally->unserved_mw = unserved_mw;
    tally->served_mw = served_mw;
    tally->served_fraction = demand_mw > 0 ? 1 - unserved_mw / demand_mw : 1;
    if (now->topology->part_count == 0) tally->served_fraction = 0;
    tally->served_fraction_min = fmin(tally->served_fraction_min, tally->served_fraction);
}

void hw_supply_start(const hw_island_now *now) {
    for (uint32_t bus = 0; bus < now->island->buses.count; bus++)
        now->state.loads[bus] = (hw_bus_load){hw_bus_row(now->island, bus)->load_mw, 1, 0};
    now->state.tally->served_fraction_min = 1;
    update_tally(now);
}

void hw_supply_darken(const hw_island_now *now) {
    uint32_t count = 0;
    double demand_mw = 0;
    for (uint32_t bus = 0; bus < now->island->buses.count; bus++) {
        if (now->state.is_dark[bus] || now->topology->part_of[bus] != HW_NOWHERE) continue;
        now->state.is_dark[bus] = true;
        demand_mw += positive_demand_mw(&now->state.loads[bus]);
        count++;
    }
    now->state.tally->dark_buses += count;
    if (count > 0) hw_emit(now->context, HW_GRID_BLACKOUT, demand_mw);
}

/* The equations are in deviations, so what is gone must still take back its starting power. */
static void find_injections_mw(const hw_island_now *now, double *injections) {
    const hw_island *island = now->island;
    const hw_island_mode *mode = &now->state.mode;
    for (uint32_t bus = 0; bus < island->buses.count; bus++)
        injections[bus] = hw_bus_row(island, bus)->load_mw - hw_load_mw(&now->state.loads[bus]);
    for (uint32_t i = 0; i < island->generators.count; i++)
        if (mode->is_tripped[i])
            injections[island->coefficients.bus[i]] -= island->start.output_mw[i];
    for (uint32_t i = 0; i < island->branches.count; i++) {
        const hw_line *line = &island->network.lines[i];
        if (!mode->is_open[i] || line->from == line->to) continue;
        injections[line->from] += island->start.flow_mw[i];
        injections[line->to] -= island->start.flow_mw[i];
    }
}

bool hw_supply_update(const hw_island_now *now) {
    const hw_island *island = now->island;
    const hw_island_mode *mode = &now->state.mode;
    double base_mva = hw_case_of(island)->base_mva;
    double *injections_mw = now->topology->injections_mw;
    bool has_changed = false;
    find_injections_mw(now, injections_mw);
    for (uint32_t i = 0; i < now->topology->part_count; i++) mode->part_load[i] = 0;
    for (uint32_t bus = 0; bus < island->buses.count; bus++) {
        uint32_t part = now->topology->part_of[bus];
        double injection = part == HW_NOWHERE ? 0 : injections_mw[bus] / base_mva;
        has_changed |= injection != mode->injection[bus];
        mode->injection[bus] = injection;
        if (part != HW_NOWHERE) mode->part_load[part] -= injection;
    }
    update_tally(now);
    return has_changed;
}
