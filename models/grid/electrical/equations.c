/* A large island should cost little more than its solves, so the loops here run over plain arrays,
 * without divisions or branches. */
#include "models/grid/electrical/equations.h"

#include <string.h>

/* Separate sums let the additions overlap, and keep their order the same on every machine. */
static double dot(const double *factors, const double *values, const hw_stretch *stretch) {
    enum { LANES = 4 };
    double sums[LANES] = {0};
    size_t i = stretch->first;
    for (; i + LANES <= stretch->end; i += LANES)
        for (size_t lane = 0; lane < LANES; lane++)
            sums[lane] += factors[i + lane] * values[i + lane];
    for (; i < stretch->end; i++) sums[0] += factors[i] * values[i];
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

void hw_island_find_speeds(hw_topology *topology, const double *x) {
    for (uint32_t i = 0; i < topology->part_count; i++) topology->motions[i].speed = 0;
    for (uint32_t i = 0; i < topology->stretch_count; i++) {
        const hw_stretch *stretch = &topology->stretches[i];
        topology->motions[stretch->part].speed += dot(topology->share, x, stretch);
    }
}

void hw_island_find_motions(hw_topology *topology, const hw_island_mode *mode, const double *x) {
    const double *powers = x + hw_block(topology->island, HW_POWERS);
    hw_island_find_speeds(topology, x);
    for (uint32_t i = 0; i < topology->part_count; i++)
        topology->motions[i].acceleration = -mode->part_load[i] / topology->parts[i].inertia;
    for (uint32_t i = 0; i < topology->stretch_count; i++) {
        const hw_stretch *stretch = &topology->stretches[i];
        topology->motions[stretch->part].acceleration +=
            dot(topology->rise_by_power, powers, stretch) +
            dot(topology->rise_by_speed, x, stretch);
    }
}

static void pin_rigid_buses(hw_topology *topology, const hw_island_mode *mode,
                            const double *slips) {
    const hw_coefficients *c = &topology->island->coefficients;
    for (uint32_t i = 0; i < c->rigid.count; i++) {
        uint32_t generator = c->rigid.at[i], bus = c->bus[generator];
        if (mode->is_tripped[generator]) continue;
        topology->rigid_injections[i] = topology->angles[bus];
        hw_matrix_pin(&topology->matrix, topology->angles, bus,
                      c->angle_by_slip * slips[generator]);
    }
}

/* A rigid generator supplies whatever its bus lacks. */
static void load_rigid_generators(hw_topology *topology, const hw_island_mode *mode) {
    const hw_coefficients *c = &topology->island->coefficients;
    for (uint32_t i = 0; i < c->rigid.count; i++) {
        uint32_t generator = c->rigid.at[i];
        if (mode->is_tripped[generator]) continue;
        topology->loads[generator] =
            hw_matrix_injection(&topology->matrix, topology->angles, c->bus[generator]) -
            topology->rigid_injections[i];
    }
}

bool hw_island_solve(hw_topology *topology, const hw_island_mode *mode, const double *x) {
    if (hw_topology_factorise(topology, mode) != HW_OK) return false;
    const hw_island *island = topology->island;
    size_t count = island->generators.count;
    const uint32_t *bus = island->coefficients.bus;
    const double *slips = x + hw_block(island, HW_SLIPS);
    const double *pull = topology->pull, *admittance = topology->admittance;
    double *angles = topology->angles;

    memcpy(angles, mode->injection, island->buses.count * sizeof *angles);
    for (size_t i = 0; i < count; i++) angles[bus[i]] += pull[i] * slips[i];
    pin_rigid_buses(topology, mode, slips);
    hw_matrix_solve(&topology->matrix, angles);
    for (size_t i = 0; i < count; i++)
        topology->loads[i] = pull[i] * slips[i] - admittance[i] * angles[bus[i]];
    load_rigid_generators(topology, mode);
    return true;
}

static double acceleration(const hw_coefficients *c, size_t i, double power, double load,
                           double slip_rate) {
    return c->acceleration_by_power[i] * power + c->acceleration_by_load[i] * load +
           c->acceleration_by_slip_rate[i] * slip_rate;
}

double hw_island_acceleration(const hw_topology *topology, const double *x, uint32_t generator) {
    const hw_island *island = topology->island;
    double mean = topology->motions[hw_part_of_generator(topology, generator)].speed;
    return acceleration(&island->coefficients, generator,
                        x[hw_block(island, HW_POWERS) + generator], topology->loads[generator],
                        topology->slip_rate[generator] * (x[generator] - mean));
}

static void slip(const hw_topology *topology, const double *speeds, double *restrict slip_rates) {
    for (uint32_t k = 0; k < topology->stretch_count; k++) {
        const hw_stretch stretch = topology->stretches[k];
        double mean = topology->motions[stretch.part].speed;
        for (size_t i = stretch.first; i < stretch.end; i++)
            slip_rates[i] = topology->slip_rate[i] * (speeds[i] - mean);
    }
}

static void swing(const hw_topology *topology, const double *powers, const double *slip_rates,
                  double *restrict accelerations) {
    const hw_coefficients *c = &topology->island->coefficients;
    size_t count = topology->island->generators.count;
    for (size_t i = 0; i < count; i++)
        accelerations[i] = acceleration(c, i, powers[i], topology->loads[i], slip_rates[i]);
}

/* Leaves its share of each governor's demand where `govern` looks for it. */
static void integrate_speeds(const hw_island *island, const double *x, double *dx) {
    const hw_coefficients *c = &island->coefficients;
    size_t integrals = hw_block(island, HW_INTEGRALS), rates = hw_block(island, HW_POWER_RATES);
    for (size_t i = 0; i < c->with_agc.count; i++) {
        uint32_t generator = c->with_agc.at[i];
        dx[integrals + i] = HW_INTEGRAL_SCALE * x[generator];
        dx[rates + generator] = c->demand_by_integral[i] * x[integrals + i];
    }
}

static void govern(const hw_island *island, const double *x, double *restrict power_changes,
                   double *restrict rate_changes) {
    const hw_coefficients *c = &island->coefficients;
    const double *powers = x + hw_block(island, HW_POWERS);
    const double *rates = x + hw_block(island, HW_POWER_RATES);
    size_t count = island->generators.count;
    for (size_t i = 0; i < count; i++) {
        double wanted = rate_changes[i] + c->demand_by_speed[i] * x[i], most = c->most_demand[i];
        double demand = wanted < most ? wanted : most;
        power_changes[i] = HW_POWER_SCALE / HW_RATE_SCALE * rates[i];
        rate_changes[i] =
            c->governor_stiffness[i] * (demand - powers[i]) - c->governor_friction[i] * rates[i];
    }
}

/* A governor that is stable in the grid may not be so alone, and would then end the run. */
static void hold_tripped(const hw_topology *topology, double *dx) {
    for (uint32_t i = 0; i < topology->tripped_count; i++)
        for (size_t block = 0; block < HW_INTEGRALS; block++)
            dx[hw_block(topology->island, block) + topology->tripped[i]] = 0;
}

void hw_island_derivatives(const hw_point *point, double *dx) {
    const hw_island *island = point->data;
    const hw_island_mode mode = hw_view_mode(island, point->mode);
    hw_topology *topology = point->cache;
    const double *x = point->x;
    /* The transition has factorised this matrix once, so only a lack of memory comes here. */
    if (!hw_island_solve(topology, &mode, x)) {
        dx[0] = NAN;
        return;
    }
    double *slip_rates = dx + hw_block(island, HW_SLIPS);
    hw_island_find_speeds(topology, x);
    slip(topology, x, slip_rates);
    swing(topology, x + hw_block(island, HW_POWERS), slip_rates, dx);
    integrate_speeds(island, x, dx);
    govern(island, x, dx + hw_block(island, HW_POWERS), dx + hw_block(island, HW_POWER_RATES));
    hold_tripped(topology, dx);
}
