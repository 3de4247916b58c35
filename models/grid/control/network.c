/* The graph of the live buses, along which packets travel. */
#include "models/grid/control/plan.h"

#include <stdlib.h>

typedef struct {
    uint32_t from;
    uint32_t to;
} link_ends;

static int compare_ends(const void *first, const void *second) {
    const link_ends *a = first;
    const link_ends *b = second;
    if (a->from != b->from) return a->from < b->from ? -1 : 1;
    return (a->to > b->to) - (a->to < b->to);
}

static hw_status number_nodes(hw_model *model, const hw_grid_layout *layout, hw_network *network) {
    uint32_t buses = layout->grid->bus_count;
    uint32_t *bus_of = hw_model_alloc(model, buses, sizeof *bus_of);
    uint32_t *node_of = hw_model_alloc(model, buses, sizeof *node_of);
    if (!bus_of || !node_of) return HW_NO_MEMORY;
    for (uint32_t bus = 0; bus < buses; bus++) {
        node_of[bus] = layout->island_of[bus] == HW_NOWHERE ? HW_NOWHERE : network->node_count++;
        if (node_of[bus] != HW_NOWHERE) bus_of[node_of[bus]] = bus;
    }
    network->bus_of = bus_of;
    network->node_of = node_of;
    return HW_OK;
}

/* Both directions of each live branch, sorted. Returns their number. */
static size_t list_ends(const hw_case *grid, const hw_network *network, link_ends *ends) {
    size_t count = 0;
    for (uint32_t i = 0; i < grid->branch_count; i++) {
        uint32_t from = network->node_of[grid->branches[i].from];
        uint32_t to = network->node_of[grid->branches[i].to];
        if (!grid->branches[i].in_service || from == to || from == HW_NOWHERE || to == HW_NOWHERE)
            continue;
        ends[count++] = (link_ends){from, to};
        ends[count++] = (link_ends){to, from};
    }
    qsort(ends, count, sizeof *ends, compare_ends);
    return count;
}

static hw_status join_nodes(hw_model *model, hw_network *network, const link_ends *ends,
                            size_t count) {
    uint32_t *first_link = hw_model_alloc(model, network->node_count + 1, sizeof *first_link);
    uint32_t *far_node = hw_model_alloc(model, count + 1, sizeof *far_node);
    if (!first_link || !far_node) return HW_NO_MEMORY;
    uint32_t links = 0;
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && compare_ends(&ends[i - 1], &ends[i]) == 0) continue;
        far_node[links++] = ends[i].to;
        first_link[ends[i].from + 1]++;
    }
    for (uint32_t node = 0; node < network->node_count; node++)
        first_link[node + 1] += first_link[node];
    network->first_link = first_link;
    network->far_node = far_node;
    return HW_OK;
}

hw_status hw_plan_network(hw_model *model, hw_control_plan *plan) {
    const hw_case *grid = plan->layout->grid;
    if (number_nodes(model, plan->layout, &plan->network)) return HW_NO_MEMORY;
    link_ends *ends = calloc(2 * (size_t)grid->branch_count + 1, sizeof *ends);
    if (!ends) return hw_model_fail_memory(model);
    size_t count = list_ends(grid, &plan->network, ends);
    hw_status status = join_nodes(model, &plan->network, ends, count);
    free(ends);
    return status;
}
