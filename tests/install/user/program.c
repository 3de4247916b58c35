/* A user's program, in what C and C++ have in common: program MODEL FOLDER. */
#include <hywarp/hywarp.h>
#include <stdio.h>

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    MPI_Init(&argc, &argv);
    hw_model *model = hw_model_new();
    hw_model_load(model, argv[1], NULL);
    hw_run *run = hw_run_new(model, MPI_COMM_WORLD);
    hw_run_set(run, "out", argv[2]);
    hw_status status = hw_run_execute(run);
    if (status != HW_OK) fprintf(stderr, "%s\n", hw_run_error(run));
    hw_run_free(run);
    hw_model_free(model);
    MPI_Finalize();
    return status != HW_OK;
}
