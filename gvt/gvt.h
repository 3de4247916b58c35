/* Global virtual time: the stamp before which nothing can be rolled back any more. */
#ifndef HW_GVT_GVT_H
#define HW_GVT_GVT_H

#include "gvt/stamp.h"

#include <mpi.h>

/* What a rank brings to a round, and what all ranks take from it. */
typedef struct {
    hw_stamp floor;  /* the least: nothing can happen before it */
    hw_stamp limit;  /* the least: where the run ends */
    uint64_t events; /* the sum */
    uint64_t undone; /* the sum */
    uint32_t flags;  /* the union */
} hw_gvt_report;

typedef enum { HW_GVT_PENDING, HW_GVT_FINISHED, HW_GVT_FAILED } hw_gvt_progress;

/* Every rank takes part in every round, one round at a time. */
typedef struct {
    /* Returns NULL on failure. */
    void *(*open)(MPI_Comm communicator);
    void (*close)(void *self);
    /* A packet is leaving. Returns the small colour that it must carry. */
    int (*sending)(void *self, hw_stamp earliest);
    /* A packet's events are now part of this rank's floor. */
    void (*received)(void *self, int colour);
    bool (*join)(void *self, const hw_gvt_report *mine);
    /* A round that could not account for all packets finishes with the floor HW_STAMP_DAWN. */
    hw_gvt_progress (*poll)(void *self, hw_gvt_report *agreed);
} hw_gvt_algorithm;

extern const hw_gvt_algorithm hw_gvt_async;

/* All of them, and their names. Both end with NULL. */
extern const hw_gvt_algorithm *const hw_gvt_algorithms[];
extern const char *const hw_gvt_names[];

#endif
