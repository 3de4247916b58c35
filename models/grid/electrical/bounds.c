/* The guards of guards.c over a span of time. */
#include "models/grid/electrical/guards.h"

#include <float.h>

/* The largest of several terms, as far as its sign goes. */
typedef struct {
    hw_interval hull;
    double noise;
    size_t contenders; /* the terms that may reach zero */
    hw_enclosure last_contender;
} maximum;

#define NO_TERMS ((maximum){.hull = {-INFINITY, -INFINITY}})

/* Adds the term `sign` x `value` + `offset`, where `range` is the interval of `value`. */
static inline void add_term(maximum *most, const hw_enclosure *value, hw_interval range,
                            double sign, double offset) {
    double low = (sign > 0 ? range.low : -range.high) + offset;
    double high = (sign > 0 ? range.high : -range.low) + offset;
    most->hull.low = low > most->hull.low ? low : most->hull.low;
    most->hull.high = high > most->hull.high ? high : most->hull.high;
    if (high + value->noise < 0 || offset == -INFINITY) return;
    most->contenders++;
    most->last_contender = hw_enclosure_affine(*value, sign, offset);
    most->noise = fmax(most->noise, value->noise);
}

static void add_whole_term(maximum *most, hw_enclosure term) {
    add_term(most, &term, hw_enclosure_interval(&term), 1, 0);
}

static inline void add_excursions(maximum *most, const hw_enclosure *speed, hw_band band) {
    hw_interval range = hw_enclosure_interval(speed);
    add_term(most, speed, range, -1, band.low);
    add_term(most, speed, range, 1, -band.high);
}

/* A single contender keeps its polynomial, which lets the search go straight to its root. */
static hw_enclosure enclose(const maximum *most) {
    if (most->contenders == 1) return most->last_contender;
    hw_enclosure hull = hw_enclosure_between(most->hull.low, most->hull.high);
    hull.noise = most->noise;
    return hull;
}

static hw_enclosure enclose_smaller(hw_enclosure first, hw_enclosure second) {
    maximum most = NO_TERMS;
    add_term(&most, &first, hw_enclosure_interval(&first), -1, 0);
    add_term(&most, &second, hw_enclosure_interval(&second), -1, 0);
    return hw_enclosure_affine(enclose(&most), -1, 0);
}

static void add_products(hw_enclosure *total, const double *factors, const hw_enclosure *values,
                         const hw_stretch *stretch) {
    hw_enclosure sum = *total;
    for (size_t i = stretch->first; i < stretch->end; i++) {
        double factor = factors[i];
        for (int k = 0; k < HW_ENCLOSURE_TERMS; k++) sum.terms[k] += factor * values[i].terms[k];
        sum.error += fabs(factor) * values[i].error;
        sum.noise += fabs(factor) * values[i].noise;
    }
    *total = sum;
}

static void enclose_motions(hw_topology *topology, const hw_island_mode *mode,
                            const hw_enclosure *x) {
    const hw_enclosure *powers = x + hw_block(topology->island, HW_POWERS);
    for (uint32_t i = 0; i < topology->part_count; i++) {
        double drag = mode->part_load[i] / topology->parts[i].inertia;
        topology->motion_bounds[i] = (hw_motion_bounds){
            .acceleration = {.terms = {-drag}, .noise = DBL_EPSILON * fabs(drag)}};
    }
    for (uint32_t i = 0; i < topology->stretch_count; i++) {
        const hw_stretch *stretch = &topology->stretches[i];
        hw_motion_bounds *motion = &topology->motion_bounds[stretch->part];
        add_products(&motion->speed, topology->share, x, stretch);
        add_products(&motion->acceleration, topology->rise_by_power, powers, stretch);
        add_products(&motion->acceleration, topology->rise_by_speed, x, stretch);
    }
    /* A long sum adds rounding errors of its own. */
    double growth = 1 + sqrt(topology->island->generators.count) / 4;
    for (uint32_t i = 0; i < topology->part_count; i++) {
        topology->motion_bounds[i].speed.noise *= growth;
        topology->motion_bounds[i].acceleration.noise *= growth;
    }
}

static hw_enclosure protection_bounds(const hw_topology *topology, const hw_enclosure *speeds) {
    maximum most = NO_TERMS;
    for (size_t i = 0; i < topology->island->generators.count; i++) {
        double limit = topology->speed_limit[i];
        add_excursions(&most, &speeds[i], (hw_band){-limit, limit});
    }
    return enclose(&most);
}

static hw_enclosure relay_bounds(const hw_topology *topology, const hw_island_mode *mode) {
    maximum most = NO_TERMS;
    for (uint32_t i = 0; i < topology->part_count; i++)
        add_excursions(&most, &topology->motion_bounds[i].speed,
                       hw_relay_band(topology->island, mode->depth[topology->parts[i].leader]));
    return enclose(&most);
}

static hw_enclosure extreme_bounds(const hw_topology *topology, const hw_island_mode *mode) {
    hw_band band = hw_extreme_band(mode);
    maximum most = NO_TERMS;
    for (uint32_t i = 0; i < topology->part_count; i++) {
        const hw_motion_bounds *motion = &topology->motion_bounds[i];
        add_whole_term(&most, enclose_smaller(hw_enclosure_affine(motion->speed, -1, band.low),
                                              motion->acceleration));
        add_whole_term(&most, enclose_smaller(hw_enclosure_affine(motion->speed, 1, -band.high),
                                              hw_enclosure_affine(motion->acceleration, -1, 0)));
    }
    return enclose(&most);
}

void hw_island_guard_bounds(const hw_span *span, hw_enclosure *g) {
    const hw_island *island = span->data;
    const hw_island_mode mode = hw_view_mode(island, span->mode);
    hw_topology *topology = hw_topology_for(span->cache, &mode);
    enclose_motions(topology, &mode, span->x);
    g[HW_GUARD_PROTECTION] = protection_bounds(topology, span->x);
    if (hw_has_relays(island)) g[HW_GUARD_RELAYS] = relay_bounds(topology, &mode);
    g[HW_GUARD_EXTREMES] = extreme_bounds(topology, &mode);
    for (uint32_t i = 0; i < island->monitors.count; i++) {
        hw_enclosure speed = span->x[hw_monitored(island, i)];
        hw_band band = hw_monitor_band(island, mode.level[i]);
        g[hw_monitor_guard(i, false)] = hw_enclosure_affine(speed, -1, band.low);
        g[hw_monitor_guard(i, true)] = hw_enclosure_affine(speed, 1, -band.high);
    }
}
