/* What the combined components of one rank share. */
#ifndef HW_LP_WORKSPACE_H
#define HW_LP_WORKSPACE_H

#include "lp/cvode.h"

/* Starts as zeros. */
typedef struct {
    double *scratch; /* for a solver's stages, or for the samples of a search */
    size_t capacity;
    hw_enclosure *enclosures;
    size_t enclosure_capacity;
    hw_cvode_pool cvode;
    hw_blocks blocks;
    size_t fresh_bytes; /* of steps and segments, that the kernel has not been told of */
} hw_workspace;

/* Makes the scratch large enough for a type. */
bool hw_workspace_fit(hw_workspace *workspace, const hw_type *type);
void hw_workspace_free(hw_workspace *workspace);

#endif
