/* Loading and running models for the harnesses. */
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>

static void end_mpi(void) {
    MPI_Finalize();
}

void fuzz_start_mpi(void) {
    int is_started = 0;
    FUZZ_CHECK(MPI_Initialized(&is_started) == MPI_SUCCESS);
    if (!is_started) FUZZ_CHECK(MPI_Init(NULL, NULL) == MPI_SUCCESS && atexit(end_mpi) == 0);
}

hw_model *fuzz_load(const char *path, fuzz_answer *answer) {
    hw_model *model = hw_model_new();
    hw_model_load(model, path, NULL);
    fuzz_accept_model(answer, model);
    return model;
}

void fuzz_run(const hw_model *model, hw_status (*action)(hw_run *run), const char *const *options,
              fuzz_answer *answer) {
    if (hw_model_status(model) != HW_OK) return;
    fuzz_start_mpi();
    hw_run *run = hw_run_new(model, MPI_COMM_SELF);
    FUZZ_CHECK(run);
    for (; options && *options; options += 2)
        FUZZ_CHECK(hw_run_set(run, options[0], options[1]) == HW_OK);
    hw_status status = action(run);
    fuzz_accept(answer, status, hw_run_error(run));
    hw_run_free(run);
}
