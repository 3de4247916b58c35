/* The runs of a sweep, numbered from 0: the first axis changes slowest, the replication fastest. */
#ifndef HW_CLI_SWEEP_PLAN_H
#define HW_CLI_SWEEP_PLAN_H

#include "cli/request.h"
#include "cli/sweep/axis.h"

typedef struct {
    const request *asked;
    sweep_axis *axes;
    size_t axis_count;
    size_t combinations;
    size_t replications;
    size_t runs;
    uint64_t base_seed; /* known once the model has been probed */
    hw_arena arena;
} sweep_plan;

/* Call plan_free afterwards, also on failure. */
bool plan_make(sweep_plan *plan, const request *asked, outcome *result);
void plan_free(sweep_plan *plan);

const char *plan_value(const sweep_plan *plan, size_t combination, size_t axis);
uint64_t plan_seed(const sweep_plan *plan, size_t run);

/* Fills a new model. `last` is one more override, or NULL. The model holds the status. */
void plan_load(const sweep_plan *plan, size_t combination, const char *last, hw_model *model);

/* Of all that decides the tables, but for the contents of files. */
uint64_t plan_fingerprint(const sweep_plan *plan);

#endif
