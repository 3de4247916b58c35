#include "models/grid/electrical/guards.h"

#include "support/extremes.h"

/* Without any limit this is minus infinity, which turns the guard off. */
static double protection_guard(const hw_topology *topology, const double *speeds) {
    enum { LANES = 4 };
    const double *limits = topology->speed_limit;
    size_t count = topology->island->generators.count, i = 0;
    double most[LANES] = {HW_GUARD_OFF, HW_GUARD_OFF, HW_GUARD_OFF, HW_GUARD_OFF};
    for (; i + LANES <= count; i += LANES)
        for (size_t lane = 0; lane < LANES; lane++)
            most[lane] = hw_larger(most[lane], fabs(speeds[i + lane]) - limits[i + lane]);
    for (; i < count; i++) most[0] = hw_larger(most[0], fabs(speeds[i]) - limits[i]);
    return hw_larger(hw_larger(most[0], most[1]), hw_larger(most[2], most[3]));
}

static double relay_guard(const hw_topology *topology, const hw_island_mode *mode) {
    double most = HW_GUARD_OFF;
    for (uint32_t i = 0; i < topology->part_count; i++) {
        hw_band band = hw_relay_band(topology->island, mode->depth[topology->parts[i].leader]);
        double speed = topology->motions[i].speed;
        most = hw_larger(most, hw_larger(band.low - speed, speed - band.high));
    }
    return most;
}

/* Holds where a part is beyond a recorded extreme, and no longer moving away from it. */
static double extreme_guard(const hw_topology *topology, const hw_island_mode *mode) {
    hw_band band = hw_extreme_band(mode);
    double most = HW_GUARD_OFF;
    for (uint32_t i = 0; i < topology->part_count; i++) {
        hw_motion motion = topology->motions[i];
        most = hw_larger(most, hw_smaller(band.low - motion.speed, motion.acceleration));
        most = hw_larger(most, hw_smaller(motion.speed - band.high, -motion.acceleration));
    }
    return most;
}

void hw_island_guards(const hw_point *point, double *g) {
    const hw_island *island = point->data;
    const hw_island_mode mode = hw_view_mode(island, point->mode);
    hw_topology *topology = hw_topology_for(point->cache, &mode);
    hw_island_find_motions(topology, &mode, point->x);
    g[HW_GUARD_PROTECTION] = protection_guard(topology, point->x);
    if (hw_has_relays(island)) g[HW_GUARD_RELAYS] = relay_guard(topology, &mode);
    g[HW_GUARD_EXTREMES] = extreme_guard(topology, &mode);
    for (uint32_t i = 0; i < island->monitors.count; i++) {
        uint32_t generator = hw_monitored(island, i);
        if (mode.is_tripped[generator]) continue;
        hw_band band = hw_monitor_band(island, mode.level[i]);
        g[hw_monitor_guard(i, false)] = band.low - point->x[generator];
        g[hw_monitor_guard(i, true)] = point->x[generator] - band.high;
    }
}

hw_extremes hw_island_extremes(hw_topology *topology, const hw_island_mode *mode, const double *x) {
    hw_extremes extremes = mode->head->extremes;
    hw_island_find_speeds(topology, x);
    for (uint32_t i = 0; i < topology->part_count; i++) {
        extremes.lowest = hw_smaller(topology->motions[i].speed, extremes.lowest);
        extremes.highest = hw_larger(topology->motions[i].speed, extremes.highest);
    }
    return extremes;
}
