/* A partition file or, if it starts as JSON does, the stats.json that gives weights. */
#include "tests/fuzz/fuzz.h"

static const char MODEL[] = "hywarp: 1\n"
                            "types:\n"
                            "  line: {components: {store: {type: sink, count: 2}}}\n"
                            "components:\n"
                            "  hall: {type: line, count: 2}\n"
                            "  wheel: {type: automaton, states: {s: 0}, flow: {s: 1}}\n"
                            "  mark: {type: threshold, level: 0.5}\n"
                            "couplings: [wheel.s -> mark.in]\n";

void fuzz_partition(fuzz_input input, fuzz_answer *answer) {
    hw_model *model = fuzz_load(fuzz_write_text("input.yaml", MODEL), answer);
    const char *option = *input.bytes == '{' ? "weights" : "partition";
    const char *options[] = {"ranks", "3", option, fuzz_write("input.csv", input), NULL};
    fuzz_run(model, hw_run_check, options, answer);
    hw_model_free(model);
}
