/* The lines of an outside program, through a whole run. fence.c stands in for the connection. */
#include "tests/fuzz/fuzz.h"

static const char MODEL[] =
    "hywarp: 1\n"
    "until: 2\n"
    "components:\n"
    "  clock: {type: automaton, outputs: [out], transitions: [{after: 1.25, emit: {out: 1}}]}\n"
    "  guest: {type: external, command: [none], inputs: [a], outputs: [b], variables: [x]}\n"
    "couplings: [clock.out -> guest.a]\n"
    "record: {events: [guest.b], samples: {every: 2, of: [guest.x]}}\n";

void fuzz_protocol(fuzz_input input, fuzz_answer *answer) {
    hw_model *model = fuzz_load(fuzz_write_text("input.yaml", MODEL), answer);
    fuzz_recite(input);
    fuzz_run(model, hw_run_execute, NULL, answer);
    fuzz_recite((fuzz_input){0});
    hw_model_free(model);
}
