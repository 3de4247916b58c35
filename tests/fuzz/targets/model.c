/* A whole model file, as `check` takes it, and its objectives as `synthesize` does. */
#include "modelfile/load.h"
#include "synthesis/abstraction/abstraction.h"
#include "synthesis/files/task.h"
#include "tests/fuzz/fuzz.h"

static void read_objectives(hw_model *model, const hw_value *document, fuzz_answer *answer) {
    hw_task task = {0};
    if (hw_task_read(model, document, &task) != HW_OK) return;
    hw_arena arena = {0};
    hw_net net = {0};
    hw_objectives objectives;
    char error[1024] = "";
    hw_status status = hw_abstract(model, &task.ports, &arena, &net, error, sizeof error);
    if (fuzz_accept(answer, status, error))
        hw_task_read_objectives(model, &task, &net, &objectives);
    hw_arena_free(&arena);
}

void fuzz_model(fuzz_input input, fuzz_answer *answer) {
    hw_model *model = hw_model_new();
    const hw_value *document = hw_document_load(model, fuzz_write("input.yaml", input), NULL);
    fuzz_run(model, hw_run_check, NULL, answer);
    if (!*answer->refusal && hw_value_get(document, "objectives"))
        read_objectives(model, document, answer);
    fuzz_accept_model(answer, model);
    hw_model_free(model);
}
