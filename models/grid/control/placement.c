/* Which rank the parts at a bus live on. The buses are lined up so that neighbours stay close, and
 * the line is cut into runs of equal weight. The first rank has the largest island, and gets less.
 */
#include "models/grid/control/fleet.h"

#include <stdlib.h>

/* Of a bus's router, actuator and relay, in thermostats. */
enum { WEIGHT_OF_A_BUS = 4 };
/* A thermostat's switching, and the island's reading of its report, cost as much as solving for
 * this many buses. */
enum { BUSES_PER_SWITCHING = 200, BUSES_PER_REPORT = 40 };
enum { SOLVES_PER_SECOND = 60, SOLVES_PER_RESTART = 12 };

static double weight_of(const hw_control_plan *plan, uint32_t bus) {
    uint32_t actuator = plan->actuator_of[bus];
    return WEIGHT_OF_A_BUS + (actuator == HW_NOWHERE ? 0 : hw_fleet_count_at(plan, actuator));
}

/* Breadth first, one island after another. */
static void line_up(const hw_network *network, uint32_t *line, bool *is_in_line) {
    uint32_t length = 0;
    uint32_t root = 0;
    for (uint32_t next = 0; next < network->node_count; next++) {
        if (next == length) {
            while (is_in_line[root]) root++;
            is_in_line[root] = true;
            line[length++] = root;
        }
        const uint32_t *links = &network->first_link[line[next]];
        for (uint32_t link = links[0]; link < links[1]; link++) {
            uint32_t node = network->far_node[link];
            if (!is_in_line[node]) line[length++] = node;
            is_in_line[node] = true;
        }
    }
}

static double weight_of_all(const hw_control_plan *plan) {
    return (double)WEIGHT_OF_A_BUS * plan->network.node_count + plan->settings->fleet.count;
}

static void measure_line(const hw_control_plan *plan, const uint32_t *line, double *place) {
    const hw_network *network = &plan->network;
    double total = weight_of_all(plan);
    double before = 0;
    for (uint32_t i = 0; i < network->node_count; i++) {
        uint32_t bus = network->bus_of[line[i]];
        double weight = weight_of(plan, bus);
        place[bus] = (before + weight / 2) / total;
        before += weight;
    }
}

static double buses_of_first_island(const hw_grid_layout *layout) {
    double buses = 0;
    for (uint32_t bus = 0; bus < layout->grid->bus_count; bus++)
        buses += layout->island_of[bus] == 0;
    return buses;
}

/* Of all the work in a quiet second. The solver takes about ten steps of six solves, and each tick
 * with a change costs a restart. */
static double island_share(const hw_control_plan *plan) {
    const hw_fleet_settings *fleet = &plan->settings->fleet;
    if (fleet->count == 0) return 1;
    double buses = buses_of_first_island(plan->layout);
    double switchings = 2.0 * fleet->count / (plan->fleet.cycle.period * fleet->time_constant);
    double restarts = switchings / fmax(1, switchings * plan->settings->tick);
    double island =
        buses * (SOLVES_PER_SECOND + SOLVES_PER_RESTART * restarts) + BUSES_PER_REPORT * switchings;
    return island / (island + BUSES_PER_SWITCHING * switchings);
}

static double cost_per_bus(const hw_control_plan *plan) {
    double share = fmin(plan->island_share, 0.99);
    return share / (1 - share) * weight_of_all(plan) / fmax(1, buses_of_first_island(plan->layout));
}

hw_status hw_plan_placement(hw_model *model, hw_control_plan *plan) {
    double *place = hw_model_alloc(model, plan->layout->grid->bus_count, sizeof *place);
    uint32_t *line = calloc(plan->network.node_count + 1, sizeof *line);
    bool *is_in_line = calloc(plan->network.node_count + 1, sizeof *is_in_line);
    if (place && line && is_in_line) {
        line_up(&plan->network, line, is_in_line);
        measure_line(plan, line, place);
        plan->place = place;
        plan->island_share = island_share(plan);
        plan->control.cost_per_bus = cost_per_bus(plan);
    } else {
        hw_model_fail_memory(model);
    }
    free(line);
    free(is_in_line);
    return hw_model_status(model);
}

size_t hw_bus_home(const hw_control_plan *plan, uint32_t bus, size_t ranks) {
    double taken = fmin(plan->island_share * (double)ranks, 1);
    return (size_t)fmin(taken + plan->place[bus] * ((double)ranks - taken), (double)ranks - 1);
}
