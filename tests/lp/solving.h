/* Trajectories and patterns for the tests of the solvers. */
#ifndef HW_TESTS_LP_SOLVING_H
#define HW_TESTS_LP_SOLVING_H

#include "lp/trajectory.h"
#include "tests/unit.h"

static inline void *zeros(size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size);
    if (!memory) abort();
    return memory;
}

/* Follows a type from the state `x` at time 0 to `end`, and leaves the state there in `x`. */
typedef struct {
    const hw_type *type;
    hw_solver_settings solver;
    const void *parameters;
    double end;
    uint64_t steps; /* this and the rest are results */
    hw_method last_method;
    size_t pool_bytes;
} solving;

static inline hw_step_outcome solve(solving *job, double *x) {
    size_t size = job->type->continuous_count;
    hw_workspace workspace = {0};
    assert_true(hw_workspace_fit(&workspace, job->type));
    hw_solver_tally tally = {0};
    hw_system system = {.type = job->type,
                        .solver = &job->solver,
                        .parameters = job->parameters,
                        .size = (uint32_t)size,
                        .enclosures = workspace.enclosures,
                        .tally = &tally};
    double *storage = zeros(HW_TRAJECTORY_VECTORS * size, sizeof *storage);
    hw_trajectory trajectory;
    hw_trajectory_start(&trajectory, &system, x, storage);
    assert_true(hw_trajectory_approach(&trajectory, &workspace, job->end, 100000));
    const hw_step *step = NULL;
    hw_step_outcome outcome = hw_trajectory_step_at(&trajectory, &workspace, job->end, &step);
    if (outcome == HW_STEP_TAKEN) hw_step_evaluate(step, size, job->end, x);
    job->steps = tally.steps;
    job->last_method = trajectory.leg->method;
    job->pool_bytes = workspace.cvode.bytes;
    hw_trajectory_free(&trajectory);
    hw_workspace_free(&workspace);
    free(storage);
    return outcome;
}

/* Each cell reads those beside it in a grid of this width, but does not list itself. A border
 * cell lists a signal input instead. One call of free releases it all. */
static inline hw_uses *grid_uses(uint32_t width, uint32_t height) {
    uint32_t size = width * height;
    hw_uses *uses = zeros(size, sizeof *uses + 4 * sizeof(uint32_t));
    uint32_t *items = (uint32_t *)(uses + size);
    for (uint32_t i = 0; i < size; i++, items += 4) {
        items[0] = i % width + 1 < width ? i + 1 : size;
        items[1] = i % width > 0 ? i - 1 : size;
        items[2] = i + width < size ? i + width : size + 1;
        items[3] = i >= width ? i - width : size + 1;
        uses[i] = (hw_uses){items, 4};
    }
    return uses;
}

#endif
