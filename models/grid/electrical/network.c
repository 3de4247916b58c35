#include "models/grid/electrical/network.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* A pivot this much smaller than its bus's entries is what rounding has left of zero. */
static const double least_pivot = 1e-13;

/* The ends of line i are numbered 2 i and 2 i + 1. */
static uint32_t bus_at_end(const hw_dc_network *network, int end) {
    const hw_line *line = &network->lines[end / 2];
    return end % 2 ? line->to : line->from;
}

/* Parallel lines share their entries. `scratch` has two ints for each bus and each line. */
static void find_pattern(hw_dc_network *network, int *scratch) {
    int bus_count = (int)network->bus_count, count = 0;
    int *first_end = scratch, *last_entry = first_end + bus_count;
    int *next_end = last_entry + bus_count;
    for (int bus = 0; bus < bus_count; bus++) first_end[bus] = last_entry[bus] = -1;
    for (int end = 0; end < 2 * (int)network->line_count; end++) {
        next_end[end] = first_end[bus_at_end(network, end)];
        first_end[bus_at_end(network, end)] = end;
    }
    for (int bus = 0; bus < bus_count; bus++) {
        network->starts[bus] = last_entry[bus] = count;
        network->rows[count++] = bus;
        for (int end = first_end[bus]; end >= 0; end = next_end[end]) {
            uint32_t other = bus_at_end(network, end ^ 1);
            if (last_entry[other] < network->starts[bus]) {
                last_entry[other] = count;
                network->rows[count++] = (int)other;
            }
            network->entries[end] = last_entry[other];
        }
    }
    network->starts[bus_count] = count;
}

static void measure_buses(hw_dc_network *network) {
    for (uint32_t i = 0; i < network->line_count; i++) {
        const hw_line *line = &network->lines[i];
        if (line->from == line->to) continue;
        network->size[line->from] += fabs(line->susceptance);
        network->size[line->to] += fabs(line->susceptance);
    }
    for (uint32_t bus = 0; bus < network->bus_count; bus++)
        if (network->size[bus] == 0) network->size[bus] = 1;
}

/* Scaling and blocks would only slow the solves of a matrix that is symmetric and connected. */
static void set_up_klu(klu_common *common) {
    klu_defaults(common);
    common->btf = 0;
    common->scale = 0;
    common->halt_if_singular = 0;
}

static void free_analysis(void *what) {
    klu_symbolic *analysis = what;
    klu_common common;
    set_up_klu(&common);
    klu_free_symbolic(&analysis, &common);
}

hw_status hw_dc_network_analyse(hw_model *model, hw_dc_network *network) {
    size_t buses = network->bus_count, ends = 2 * (size_t)network->line_count;
    if (buses + ends > INT_MAX) return hw_model_fail(model, NULL, "the network is too large");
    network->starts = hw_model_alloc(model, buses + 1, sizeof(int));
    network->rows = hw_model_alloc(model, buses + ends, sizeof(int));
    network->entries = hw_model_alloc(model, ends, sizeof(int));
    network->size = hw_model_alloc(model, buses, sizeof(double));
    if (hw_model_status(model)) return hw_model_status(model);
    int *scratch = calloc(2 * buses + ends + 1, sizeof *scratch);
    if (!scratch) return hw_model_fail_memory(model);
    find_pattern(network, scratch);
    free(scratch);
    measure_buses(network);

    klu_common common;
    set_up_klu(&common);
    network->analysis = klu_analyze((int)buses, network->starts, network->rows, &common);
    if (!network->analysis) return hw_model_fail_memory(model);
    return hw_model_on_free(model, free_analysis, network->analysis);
}

bool hw_matrix_open(hw_matrix *matrix, const hw_dc_network *network) {
    size_t entries = (size_t)network->starts[network->bus_count];
    *matrix = (hw_matrix){.network = network,
                          .grounding = calloc(network->bus_count, sizeof(double)),
                          .pinned = calloc(network->bus_count, sizeof(bool)),
                          .values = calloc(entries, sizeof(double)),
                          .pinned_values = calloc(entries, sizeof(double))};
    set_up_klu(&matrix->common);
    return matrix->grounding && matrix->pinned && matrix->values && matrix->pinned_values;
}

void hw_matrix_close(hw_matrix *matrix) {
    klu_free_numeric(&matrix->numeric, &matrix->common);
    free(matrix->grounding);
    free(matrix->pinned);
    free(matrix->values);
    free(matrix->pinned_values);
}

static void assemble(hw_matrix *matrix, const bool *is_open) {
    const hw_dc_network *network = matrix->network;
    double *values = matrix->values;
    memset(values, 0, (size_t)network->starts[network->bus_count] * sizeof *values);
    for (uint32_t bus = 0; bus < network->bus_count; bus++)
        values[network->starts[bus]] = matrix->grounding[bus];
    for (size_t i = 0; i < network->line_count; i++) {
        const hw_line *line = &network->lines[i];
        if (line->from == line->to || (is_open && is_open[i])) continue;
        values[network->starts[line->from]] += line->susceptance;
        values[network->starts[line->to]] += line->susceptance;
        values[network->entries[2 * i]] -= line->susceptance;
        values[network->entries[2 * i + 1]] -= line->susceptance;
    }
}

/* A pinned row is as large as its column, so that the pivots can stay on the diagonal. */
static void pin_rows(hw_matrix *matrix) {
    const hw_dc_network *network = matrix->network;
    for (int i = 0; i < network->starts[network->bus_count]; i++)
        matrix->pinned_values[i] = matrix->pinned[network->rows[i]] ? 0 : matrix->values[i];
    for (uint32_t bus = 0; bus < network->bus_count; bus++)
        if (matrix->pinned[bus]) matrix->pinned_values[network->starts[bus]] = network->size[bus];
}

hw_status hw_matrix_factorise(hw_matrix *matrix, const bool *is_open) {
    const hw_dc_network *network = matrix->network;
    assemble(matrix, is_open);
    pin_rows(matrix);
    klu_free_numeric(&matrix->numeric, &matrix->common);
    matrix->numeric = klu_factor(network->starts, network->rows, matrix->pinned_values,
                                 network->analysis, &matrix->common);
    if (!matrix->numeric) return HW_NO_MEMORY;
    const double *pivots = matrix->numeric->Udiag;
    for (uint32_t i = 0; i < network->bus_count; i++) {
        uint32_t bus = (uint32_t)network->analysis->Q[i];
        if (isfinite(pivots[i]) && fabs(pivots[i]) > least_pivot * network->size[bus]) continue;
        matrix->singular_bus = bus;
        return HW_BAD_INPUT;
    }
    return HW_OK;
}

/* klu_solve fails only on arguments that are NULL or of the wrong size. */
void hw_matrix_solve(hw_matrix *matrix, double *injections) {
    const hw_dc_network *network = matrix->network;
    (void)klu_solve(network->analysis, matrix->numeric, (int)network->bus_count, 1, injections,
                    &matrix->common);
}

/* The matrix is symmetric, so the bus's column serves as its row. */
double hw_matrix_injection(const hw_matrix *matrix, const double *angles, uint32_t bus) {
    const hw_dc_network *network = matrix->network;
    double sum = 0;
    for (int i = network->starts[bus]; i < network->starts[bus + 1]; i++)
        sum += matrix->values[i] * angles[network->rows[i]];
    return sum;
}
