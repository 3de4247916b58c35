/* The paths that lead from one ordinary component to another, through the ports of composites. */
#ifndef HW_BUILDER_PATHS_H
#define HW_BUILDER_PATHS_H

#include "builder/link.h"

#include <stdio.h>

/* What the steps of flattening share. */
typedef struct {
    const hw_model *model;
    hw_arena *arena;   /* for the result */
    hw_arena *scratch; /* freed when flattening is done */
    char *error;
    size_t error_size;
} hw_flattening;

static inline hw_status hw_flattening_out_of_memory(const hw_flattening *job) {
    snprintf(job->error, job->error_size, "out of memory while flattening the model");
    return HW_NO_MEMORY;
}

typedef struct {
    hw_coupling *couplings;
    size_t coupling_count;
    hw_tap *taps;
    size_t tap_count;
} hw_paths;

/* Gives a coupling or a tap for every path along `links`, after `spare` couplings that are left for
 * the caller to fill. Refuses circles. */
hw_status hw_paths_find(const hw_flattening *job, hw_link_list links, bool are_signals,
                        size_t spare, hw_paths *paths);

#endif
