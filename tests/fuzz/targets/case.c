/* A MATPOWER case. One that is accepted has only equipment at its own buses. */
#include "models/grid/case.h"
#include "tests/fuzz/fuzz.h"

static void check_case(const hw_case *grid) {
    FUZZ_CHECK(isfinite(grid->base_mva) && grid->base_mva > 0);
    for (uint32_t i = 0; i < grid->bus_count; i++) {
        const hw_case_bus *bus = &grid->buses[i];
        FUZZ_CHECK(hw_case_find_bus(grid, (double)bus->number) == i && isfinite(bus->load_mw));
    }
    for (uint32_t i = 0; i < grid->generator_count; i++) {
        const hw_case_generator *generator = &grid->generators[i];
        FUZZ_CHECK(generator->bus < grid->bus_count && isfinite(generator->output_mw));
    }
    for (uint32_t i = 0; i < grid->branch_count; i++) {
        const hw_case_branch *branch = &grid->branches[i];
        FUZZ_CHECK(branch->from < grid->bus_count && branch->to < grid->bus_count);
        FUZZ_CHECK(isfinite(branch->susceptance) && isfinite(branch->shift_degrees));
    }
}

void fuzz_case(fuzz_input input, fuzz_answer *answer) {
    hw_model *model = hw_model_new();
    hw_case_text_recognised(input.bytes);
    const hw_case *grid = hw_case_read(model, fuzz_write("input.m", input));
    FUZZ_CHECK(fuzz_accept_model(answer, model) == (grid != NULL));
    if (grid) check_case(grid);
    hw_model_free(model);
}
