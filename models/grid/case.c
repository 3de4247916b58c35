#include "models/grid/case.h"

#include "support/digest.h"

uint64_t hw_case_digest(const hw_case *grid) {
    uint64_t digest = hw_digest_number(grid->bus_count, grid->base_mva);
    for (uint32_t i = 0; i < grid->bus_count; i++) {
        const hw_case_bus *bus = &grid->buses[i];
        digest = hw_digest_word(hw_digest_word(digest, bus->number), bus->type);
        digest = hw_digest_number(hw_digest_number(digest, bus->load_mw), bus->shunt_mw);
        digest = hw_digest_number(digest, bus->angle_degrees);
    }
    digest = hw_digest_word(digest, grid->generator_count);
    for (uint32_t i = 0; i < grid->generator_count; i++) {
        const hw_case_generator *unit = &grid->generators[i];
        digest = hw_digest_word(hw_digest_word(digest, unit->bus), unit->in_service);
        digest = hw_digest_number(hw_digest_number(digest, unit->output_mw), unit->max_mw);
    }
    for (uint32_t i = 0; i < grid->branch_count; i++) {
        const hw_case_branch *branch = &grid->branches[i];
        digest = hw_digest_word(hw_digest_word(digest, branch->from), branch->to);
        digest = hw_digest_number(hw_digest_word(digest, branch->in_service), branch->susceptance);
        digest = hw_digest_number(digest, branch->shift_degrees);
    }
    return digest;
}
