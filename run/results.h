/* The named numbers that a run ends with, on rank 0. */
#ifndef HW_RUN_RESULTS_H
#define HW_RUN_RESULTS_H

#include "builder/name_index.h"
#include "kernel/effects.h"

typedef struct {
    const char *name;
    double value;
    double weight; /* of a mean, which is a sum until all are in; otherwise 0 */
    bool is_of_model;
} hw_named_number;

/* Starts as zeros. */
typedef struct {
    hw_named_number *items; /* as they first appeared, but in the end the model's come first */
    size_t count;
    size_t capacity;
    hw_name_index index;
    hw_arena arena;
    bool failed; /* for lack of memory */
} hw_results;

/* Takes a final variable, a result or a total. */
void hw_results_add(hw_results *results, const hw_model *model, const hw_effect *effect);
/* Lets the types derive their results from the totals. */
void hw_results_summarise(hw_results *results, const hw_model *model, double end_time);
double hw_results_get(const hw_results *results, const char *name); /* NaN if absent */
void hw_results_free(hw_results *results);

#endif
