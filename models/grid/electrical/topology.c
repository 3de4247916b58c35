#include "models/grid/electrical/topology.h"

#include "models/grid/joined.h"
#include "support/random.h"

#include <stdlib.h>

/* Neighbouring numbers must give unrelated bits, or the XORs of different sets would coincide. Only
 * 0 is mixed to 0. */
void hw_mode_trip(const hw_island_mode *mode, uint32_t generator) {
    mode->is_tripped[generator] = true;
    mode->head->topology_key ^= hw_mix(2 * (uint64_t)generator + 2);
}

void hw_mode_open(const hw_island_mode *mode, uint32_t branch) {
    mode->is_open[branch] = true;
    mode->head->topology_key ^= hw_mix(2 * (uint64_t)branch + 1);
}

/* Room is one block, which is measured in a first pass, when `block` is NULL. */
typedef struct {
    char *block;
    size_t used;
} room;

static void *take(room *from, size_t count, size_t size) {
    size_t start = hw_reserve_bytes(&from->used, count, size);
    return from->block ? from->block + start : NULL;
}

static void place_arrays(hw_topology *topology, room *from) {
    const hw_island *island = topology->island;
    size_t buses = island->buses.count, generators = island->generators.count;
    topology->parts = take(from, generators, sizeof(hw_part));
    topology->part_of = take(from, buses, sizeof(uint32_t));
    topology->stretches = take(from, generators, sizeof(hw_stretch));
    topology->tripped = take(from, generators, sizeof(uint32_t));
    topology->share = take(from, generators, sizeof(double));
    topology->rise_by_power = take(from, generators, sizeof(double));
    topology->rise_by_speed = take(from, generators, sizeof(double));
    topology->slip_rate = take(from, generators, sizeof(double));
    topology->admittance = take(from, generators, sizeof(double));
    topology->pull = take(from, generators, sizeof(double));
    topology->speed_limit = take(from, generators, sizeof(double));
    topology->sets = take(from, buses, sizeof(uint32_t));
    topology->injections_mw = take(from, buses, sizeof(double));
    topology->angles = take(from, buses, sizeof(double));
    topology->loads = take(from, generators, sizeof(double));
    topology->rigid_injections = take(from, island->coefficients.rigid.count, sizeof(double));
    topology->motions = take(from, generators, sizeof(hw_motion));
    topology->motion_bounds = take(from, generators, sizeof(hw_motion_bounds));
}

void *hw_topology_open(const void *island) {
    hw_topology blank = {.island = island};
    room needed = {NULL, sizeof blank};
    place_arrays(&blank, &needed);
    hw_topology *topology = calloc(1, needed.used);
    if (!topology) return NULL;
    topology->island = island;
    place_arrays(topology, &(room){(char *)topology, sizeof blank});
    if (hw_matrix_open(&topology->matrix, &topology->island->network)) return topology;
    hw_topology_close(topology);
    return NULL;
}

void hw_topology_close(void *cache) {
    hw_topology *topology = cache;
    hw_matrix_close(&topology->matrix);
    free(topology);
}

/* Parts are numbered in the order of their first connected generators. */
static void find_parts(hw_topology *topology, const hw_island_mode *mode) {
    const hw_island *island = topology->island;
    const hw_dc_network *network = &island->network;
    uint32_t *sets = topology->sets, *part_of = topology->part_of;
    hw_sets_start(sets, network->bus_count);
    for (uint32_t i = 0; i < network->line_count; i++)
        if (!mode->is_open[i]) hw_sets_join(sets, network->lines[i].from, network->lines[i].to);
    for (uint32_t bus = 0; bus < network->bus_count; bus++) part_of[bus] = HW_NOWHERE;
    topology->part_count = 0;
    for (uint32_t i = 0; i < island->generators.count; i++) {
        uint32_t *part = &part_of[hw_sets_find(sets, island->coefficients.bus[i])];
        if (mode->is_tripped[i] || *part != HW_NOWHERE) continue;
        *part = topology->part_count++;
        topology->parts[*part] = (hw_part){.leader = i};
    }
    for (uint32_t bus = 0; bus < network->bus_count; bus++)
        part_of[bus] = part_of[hw_sets_find(sets, bus)];
}

static void join_part(hw_topology *topology, uint32_t generator) {
    const hw_island *island = topology->island;
    const hw_machine_data *machine = hw_machine_of(island, generator);
    uint32_t number = hw_part_of_generator(topology, generator);
    hw_part *part = &topology->parts[number];
    part->inertia += machine->inertia * hw_rating(island, generator);
    part->damping += machine->damping * hw_rating(island, generator);
    if (machine->rating_mw > hw_machine_of(island, part->leader)->rating_mw)
        part->leader = generator;
    uint32_t *count = &topology->stretch_count;
    if (*count == 0 || topology->stretches[*count - 1].part != number)
        topology->stretches[(*count)++] = (hw_stretch){.first = generator, .part = number};
    topology->stretches[*count - 1].end = generator + 1;
}

static void describe_parts(hw_topology *topology, const hw_island_mode *mode) {
    const hw_island *island = topology->island;
    hw_part *parts = topology->parts;
    topology->stretch_count = topology->main_part = 0;
    for (uint32_t i = 0; i < island->generators.count; i++)
        if (!mode->is_tripped[i]) join_part(topology, i);
    for (uint32_t i = 0; i < topology->part_count; i++) {
        bool has_reference = topology->part_of[island->start.reference] == i;
        parts[i].held_bus =
            has_reference ? island->start.reference : island->coefficients.bus[parts[i].leader];
        if (parts[i].inertia > parts[topology->main_part].inertia) topology->main_part = i;
    }
    for (uint32_t i = 0; i < island->monitors.count; i++) {
        uint32_t part = hw_part_of_generator(topology, hw_monitored(island, i));
        if (part != HW_NOWHERE) parts[part].monitors++;
    }
}

static void disconnect_generator(hw_topology *topology, uint32_t i) {
    topology->share[i] = topology->rise_by_power[i] = topology->rise_by_speed[i] = 0;
    topology->slip_rate[i] = topology->admittance[i] = topology->pull[i] = 0;
    topology->speed_limit[i] = INFINITY;
    topology->tripped[topology->tripped_count++] = i;
}

/* Summed over a part, the swing equations give inertia x W' = sum(Pm - D (w - W)) - load. */
static void connect_generator(hw_topology *topology, uint32_t i) {
    const hw_island *island = topology->island;
    const hw_machine_data *machine = hw_machine_of(island, i);
    const hw_part *part = &topology->parts[hw_part_of_generator(topology, i)];
    double rating = hw_rating(island, i);
    topology->share[i] = machine->inertia * rating / part->inertia;
    topology->rise_by_power[i] = rating / (HW_POWER_SCALE * part->inertia);
    topology->rise_by_speed[i] =
        (part->damping * topology->share[i] - machine->damping * rating) / part->inertia;
    topology->slip_rate[i] = HW_INTEGRAL_SCALE;
    topology->admittance[i] = machine->reactance > 0 ? rating / machine->reactance : 0;
    topology->pull[i] = topology->admittance[i] * island->coefficients.angle_by_slip;
    topology->speed_limit[i] =
        machine->trip_hz > 0 ? machine->trip_hz / island->all->layout->nominal_hz : INFINITY;
}

hw_topology *hw_topology_for(void *cache, const hw_island_mode *mode) {
    hw_topology *topology = cache;
    if (topology->has_parts && topology->key == mode->head->topology_key) return topology;
    find_parts(topology, mode);
    describe_parts(topology, mode);
    topology->tripped_count = 0;
    for (uint32_t i = 0; i < topology->island->generators.count; i++)
        (mode->is_tripped[i] ? disconnect_generator : connect_generator)(topology, i);
    topology->key = mode->head->topology_key;
    topology->has_parts = true;
    topology->has_factors = false;
    return topology;
}

/* Nothing determines the angle of a dark bus, so it is pinned too. */
hw_status hw_topology_factorise(hw_topology *topology, const hw_island_mode *mode) {
    if (hw_topology_for(topology, mode)->has_factors) return HW_OK;
    const hw_island *island = topology->island;
    const hw_coefficients *c = &island->coefficients;
    hw_matrix *matrix = &topology->matrix;
    for (uint32_t bus = 0; bus < island->buses.count; bus++) {
        matrix->grounding[bus] = 0;
        matrix->pinned[bus] = topology->part_of[bus] == HW_NOWHERE;
    }
    for (uint32_t i = 0; i < island->generators.count; i++)
        matrix->grounding[c->bus[i]] += topology->admittance[i];
    for (uint32_t i = 0; i < c->rigid.count; i++)
        if (!mode->is_tripped[c->rigid.at[i]]) matrix->pinned[c->bus[c->rigid.at[i]]] = true;
    hw_status status = hw_matrix_factorise(matrix, mode->is_open);
    topology->has_factors = status == HW_OK;
    return status;
}
