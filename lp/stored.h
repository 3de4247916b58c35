/* A process as a checkpoint holds it. docs/clusters.md gives the fields. */
#ifndef HW_LP_STORED_H
#define HW_LP_STORED_H

#include "lp/component.h"
#include "lp/segment.h"
#include "support/archive.h"

typedef struct hw_packing {
    hw_archive *archive;
    hw_id culprit; /* HW_NO_ID unless a type's `pack` or `unpack` has failed */
    char error[1024];
} hw_packing;

/* Both are for a kernel that has paused, or resumes, at its GVT. */
void hw_component_store(hw_context *context, hw_component *component, hw_packing *packing);
/* Takes the place of hw_component_start. The archive fails if it does not fit the component. */
void hw_component_restore(hw_context *context, hw_component *component, hw_packing *packing);

/* The segment of the process in hand. */
void hw_segment_store(hw_context *context, hw_archive *archive);
/* NULL without memory. */
hw_segment *hw_segment_restore(hw_context *context, hw_archive *archive);

#endif
