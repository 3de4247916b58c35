/* The modelDescription.xml of an FMU. Each variable of one that is accepted is found by name. */
#include "models/fmu/package/description.h"
#include "tests/fuzz/fuzz.h"

void fuzz_fmu(fuzz_input input, fuzz_answer *answer) {
    hw_arena arena = {0};
    hw_fmu_error error = {0};
    const hw_fmu_description *description =
        hw_fmu_parse_description(&arena, "input.xml", input.bytes, input.size, &error);
    FUZZ_CHECK(fuzz_accept(answer, error.status, error.text) == (description != NULL));
    for (size_t i = 0; description && i < description->variable_count; i++) {
        const hw_fmu_variable *variable = &description->variables[i];
        FUZZ_CHECK(hw_fmu_find(description, variable->name) == variable);
    }
    hw_arena_free(&arena);
}
