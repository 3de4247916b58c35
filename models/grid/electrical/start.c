/* The DC power flow of the case as it is written, by MATPOWER's rules. */
#include "models/grid/electrical/island.h"

#include <stdlib.h>

typedef struct {
    uint32_t first_generator; /* or HW_NOWHERE */
    double injection;         /* as written */
} bus_facts;

static const hw_case_branch *branch_row(const hw_island *island, uint32_t branch) {
    return &hw_case_of(island)->branches[island->branches.at[branch]];
}

/* A phase shifter acts as a pair of injections. */
static void gather_facts(hw_island *island, bus_facts *facts) {
    const hw_case *grid = hw_case_of(island);
    for (uint32_t bus = 0; bus < island->buses.count; bus++) {
        const hw_case_bus *row = hw_bus_row(island, bus);
        facts[bus] = (bus_facts){HW_NOWHERE, -(row->load_mw + row->shunt_mw) / grid->base_mva};
    }
    for (uint32_t i = 0; i < island->generators.count; i++) {
        const hw_case_generator *row = &grid->generators[island->generators.at[i]];
        bus_facts *bus = &facts[island->all->own_bus[row->bus]];
        if (bus->first_generator == HW_NOWHERE) bus->first_generator = i;
        bus->injection += row->output_mw / grid->base_mva;
        island->start.output_mw[i] = row->output_mw;
    }
    for (uint32_t i = 0; i < island->branches.count; i++) {
        const hw_line *line = &island->network.lines[i];
        if (line->from == line->to) continue;
        double shift = branch_row(island, i)->shift_degrees / HW_DEGREES_PER_RADIAN;
        facts[line->from].injection += line->susceptance * shift;
        facts[line->to].injection -= line->susceptance * shift;
    }
}

/* Pins the reference buses, and returns the first. The types rise from PQ over PV to reference. */
static uint32_t choose_references(const hw_island *island, const bus_facts *facts, bool *pinned) {
    uint32_t first = 0;
    int best_type = 0;
    for (uint32_t bus = 0; bus < island->buses.count; bus++) {
        if (facts[bus].first_generator == HW_NOWHERE) continue;
        int type = (int)hw_bus_row(island, bus)->type;
        pinned[bus] = type == HW_BUS_REFERENCE;
        if (type <= best_type) continue;
        best_type = type;
        first = bus;
    }
    pinned[first] = true;
    return first;
}

/* `angles` are in radians, from the first reference bus. */
static void find_angles(hw_island *island, hw_matrix *matrix, const bus_facts *facts,
                        double *angles) {
    double origin = hw_bus_row(island, island->start.reference)->angle_degrees;
    for (uint32_t bus = 0; bus < island->buses.count; bus++) {
        double stated = (hw_bus_row(island, bus)->angle_degrees - origin) / HW_DEGREES_PER_RADIAN;
        angles[bus] = facts[bus].injection;
        if (matrix->pinned[bus]) hw_matrix_pin(matrix, angles, bus, stated);
    }
    hw_matrix_solve(matrix, angles);
    for (uint32_t bus = 0; bus < island->buses.count; bus++)
        island->start.angle_degrees[bus] = matrix->pinned[bus]
                                               ? hw_bus_row(island, bus)->angle_degrees
                                               : origin + angles[bus] * HW_DEGREES_PER_RADIAN;
}

static void find_powers(hw_island *island, const hw_matrix *matrix, const bus_facts *facts,
                        const double *angles) {
    double base_mva = hw_case_of(island)->base_mva;
    for (uint32_t bus = 0; bus < island->buses.count; bus++) {
        if (!matrix->pinned[bus]) continue;
        double mismatch = hw_matrix_injection(matrix, angles, bus) - facts[bus].injection;
        island->start.output_mw[facts[bus].first_generator] += mismatch * base_mva;
    }
    for (uint32_t i = 0; i < island->branches.count; i++) {
        const hw_line *line = &island->network.lines[i];
        double shift = branch_row(island, i)->shift_degrees / HW_DEGREES_PER_RADIAN;
        island->start.flow_mw[i] =
            line->susceptance * (angles[line->from] - angles[line->to] - shift) * base_mva;
    }
}

static hw_status fail_at_bus(hw_model *model, const hw_island *island, uint32_t bus,
                             const char *what, const char *advice) {
    const hw_case_bus *row = hw_bus_row(island, bus);
    return hw_model_fail_at(model, (hw_place){hw_case_of(island)->path, row->line},
                            "the DC power flow has no solution: %s at bus %llu; %s", what,
                            (unsigned long long)row->number, advice);
}

static hw_status solve(hw_model *model, hw_island *island, hw_matrix *matrix, bus_facts *facts,
                       double *angles) {
    gather_facts(island, facts);
    island->start.reference = choose_references(island, facts, matrix->pinned);
    hw_status status = hw_matrix_factorise(matrix, NULL);
    if (status == HW_NO_MEMORY) return hw_model_fail_memory(model);
    if (status != HW_OK)
        return fail_at_bus(model, island, matrix->singular_bus, "the network is singular",
                           "look near it for reactances that cancel, or that are almost 0");
    find_angles(island, matrix, facts, angles);
    find_powers(island, matrix, facts, angles);
    for (uint32_t bus = 0; bus < island->buses.count; bus++)
        if (!isfinite(island->start.angle_degrees[bus]))
            return fail_at_bus(model, island, bus, "the angle overflows",
                               "check the sizes of the powers, the reactances and baseMVA");
    return HW_OK;
}

hw_status hw_island_find_start(hw_model *model, hw_island *island) {
    hw_island_start *start = &island->start;
    start->angle_degrees = hw_model_alloc(model, island->buses.count, sizeof(double));
    start->output_mw = hw_model_alloc(model, island->generators.count, sizeof(double));
    start->flow_mw = hw_model_alloc(model, island->branches.count, sizeof(double));
    if (hw_model_status(model)) return hw_model_status(model);

    bus_facts *facts = calloc(island->buses.count, sizeof *facts);
    double *angles = calloc(island->buses.count, sizeof *angles);
    hw_matrix matrix;
    hw_status status = hw_matrix_open(&matrix, &island->network) && facts && angles
                           ? solve(model, island, &matrix, facts, angles)
                           : hw_model_fail_memory(model);
    hw_matrix_close(&matrix);
    free(facts);
    free(angles);
    return status;
}
