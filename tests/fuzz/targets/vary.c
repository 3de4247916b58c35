/* Each line as the NAME=VALUES of a sweep's --vary. */
#include "cli/sweep/axis.h"
#include "tests/fuzz/fuzz.h"

static void read_line(fuzz_input line, fuzz_answer *answer) {
    hw_arena arena = {0};
    sweep_axis axis = {0};
    outcome result = {0};
    if (axis_parse(&axis, line.bytes, &arena, &result)) {
        FUZZ_CHECK(axis.count > 0 && axis.count <= MOST_RUNS);
        FUZZ_CHECK(axis_is_set_by(&axis, axis.overrides[axis.count - 1]));
    } else {
        FUZZ_CHECK(result.status == STATUS_BAD_INPUT);
        fuzz_refuse(answer, result.message);
    }
    hw_arena_free(&arena);
}

void fuzz_vary(fuzz_input input, fuzz_answer *answer) {
    fuzz_each_line(input, answer, read_line);
}
