/* Each line as the NAME=VALUE of --set, on a model with every kind of section. */
#include "tests/fuzz/fuzz.h"

static const char MODEL[] =
    "hywarp: 1\n"
    "until: 5\n"
    "parameters: {n: 2, rate: n / 4}\n"
    "types:\n"
    "  line: {parameters: {slow: 1}, components: {mill: {type: machine, time: slow}}}\n"
    "components:\n"
    "  orders: &shared {type: source, interval: 1 / rate}\n"
    "  more: *shared\n"
    "  hall: {type: line, count: n}\n"
    "  shipped: {type: sink}\n"
    "  cell: {type: automaton, parameters: {k: 1}, states: {x: 0}, flow: {x: k}}\n"
    "couplings: [orders.out -> shipped.in]\n"
    "record: {samples: {every: 1, of: [cell.x]}}\n";

static void apply(fuzz_input line, fuzz_answer *answer) {
    hw_model *model = hw_model_new();
    hw_model_load(model, "input.yaml", (const char *const[]){line.bytes, NULL});
    fuzz_accept_model(answer, model);
    hw_model_free(model);
}

void fuzz_override(fuzz_input input, fuzz_answer *answer) {
    fuzz_write_text("input.yaml", MODEL);
    fuzz_each_line(input, answer, apply);
}
