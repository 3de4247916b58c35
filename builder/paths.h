/* The paths that lead from one ordinary component to another, through the ports of composites. */
#ifndef HW_BUILDER_PATHS_H
#define HW_BUILDER_PATHS_H

#include "builder/link_list.h"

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
    struct hw_path_graph *graph;
    size_t coupling_count;
    size_t tap_count;
} hw_paths;

/* Checks and counts the paths along the model's couplings or connections, without storing them.
 * Refuses circles. The graph goes into `arena`. */
hw_status hw_paths_find(const hw_flattening *job, bool are_signals, hw_arena *arena,
                        hw_paths *paths);

/* Shows a coupling or a tap for every path. */
void hw_paths_visit(struct hw_path_graph *graph, const hw_flat_visitor *visitor);

#endif
