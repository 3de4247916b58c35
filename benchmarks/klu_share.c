/* Runs a grid model on one rank, then repeats its solves with nothing around them.
 *
 *   klu_share MODEL [NAME=VALUE...]    prints the seconds of both, and the number of solves
 *
 * The linker sends the model's calls of KLU through here, so the model needs no counters.
 */
#include "support/clock.h"

#include <hywarp/hywarp.h>
#include <klu.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* NOLINTBEGIN: the linker dictates these names, and passes them no context. */
static struct {
    klu_common common;
    klu_symbolic *symbolic;
    klu_numeric *numeric; /* our own copy of the last factors */
    size_t solves;
    double copying_seconds;
} seen;

__typeof__(klu_factor) __real_klu_factor, __wrap_klu_factor;
__typeof__(klu_solve) __real_klu_solve, __wrap_klu_solve;

klu_numeric *__wrap_klu_factor(int *columns, int *rows, double *values, klu_symbolic *symbolic,
                               klu_common *common) {
    double start = hw_wall_seconds();
    seen.common = *common;
    klu_free_numeric(&seen.numeric, &seen.common);
    klu_free_symbolic(&seen.symbolic, &seen.common);
    seen.symbolic = klu_analyze(symbolic->n, columns, rows, &seen.common);
    seen.numeric = __real_klu_factor(columns, rows, values, seen.symbolic, &seen.common);
    seen.copying_seconds += hw_wall_seconds() - start;
    return __real_klu_factor(columns, rows, values, symbolic, common);
}

int __wrap_klu_solve(klu_symbolic *symbolic, klu_numeric *numeric, int size, int count,
                     double *vector, klu_common *common) {
    seen.solves++;
    return __real_klu_solve(symbolic, numeric, size, count, vector, common);
}

static bool solve(double *vector) {
    return __real_klu_solve(seen.symbolic, seen.numeric, seen.symbolic->n, 1, vector, &seen.common);
}
/* NOLINTEND */

/* NaN on failure. Filling the vector is not counted. */
static double seconds_of_solves(void) {
    double *vector = seen.numeric ? calloc((size_t)seen.symbolic->n, sizeof *vector) : NULL;
    double seconds = vector ? 0 : NAN;
    for (size_t done = 0; vector && done < seen.solves; done++) {
        for (int i = 0; i < seen.symbolic->n; i++) vector[i] = i % 7 - 3;
        double start = hw_wall_seconds();
        if (!solve(vector)) seconds = NAN;
        seconds += hw_wall_seconds() - start;
    }
    free(vector);
    return seconds;
}

static const char *measure(hw_model *model, hw_run *run) {
    if (!run) return "out of memory";
    if (hw_model_status(model) != HW_OK) return hw_model_error(model);
    seen.solves = 0;
    seen.copying_seconds = 0;
    double start = hw_wall_seconds();
    if (hw_run_execute(run) != HW_OK) return hw_run_error(run);
    double whole = hw_wall_seconds() - start - seen.copying_seconds;
    double alone = seconds_of_solves();
    if (isnan(alone)) return "the solves could not be repeated; is the model a grid?";
    return printf("%.6f %.6f %zu\n", whole, alone, seen.solves) < 0 ? "cannot write" : NULL;
}

int main(int count, char **arguments) {
    if (MPI_Init(&count, &arguments) != MPI_SUCCESS) return 1;
    hw_model *model = count > 1 ? hw_model_new() : NULL;
    if (model) hw_model_load(model, arguments[1], (const char *const *)arguments + 2);
    hw_run *run = model ? hw_run_new(model, MPI_COMM_SELF) : NULL;
    const char *error = count > 1 ? measure(model, run) : "usage: klu_share MODEL [NAME=VALUE...]";
    if (error) (void)fprintf(stderr, "%s\n", error);
    hw_run_free(run);
    hw_model_free(model);
    MPI_Finalize();
    return error != NULL;
}
