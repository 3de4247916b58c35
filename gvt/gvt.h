/* Global virtual time: the stamp before which nothing can be rolled back any more. */
#ifndef HW_GVT_GVT_H
#define HW_GVT_GVT_H

#include "gvt/stamp.h"

#include <mpi.h>

/* Among the flags of a report: the run ends with this round, whatever else it says. */
enum { HW_GVT_RANK_FAILED = 1 };

/* What a rank brings to a round, and what all ranks take from it. */
typedef struct {
    hw_stamp floor; /* the least: nothing can happen before it */
    hw_stamp limit; /* the least: where the run ends */
    /* The two least: a rank of a conservative run sends no other a message for an earlier stamp. */
    hw_stamp promises[2];
    uint64_t events; /* the sum */
    uint64_t undone; /* the sum */
    uint64_t budget; /* the least: the bytes that a rank can spare for work beyond GVT */
    uint32_t flags;  /* the union */
} hw_gvt_report;

static inline void hw_gvt_merge(hw_gvt_report *sum, const hw_gvt_report *part) {
    sum->floor = hw_stamp_min(sum->floor, part->floor);
    sum->limit = hw_stamp_min(sum->limit, part->limit);
    sum->promises[1] = hw_stamp_min(hw_stamp_max(sum->promises[0], part->promises[0]),
                                    hw_stamp_min(sum->promises[1], part->promises[1]));
    sum->promises[0] = hw_stamp_min(sum->promises[0], part->promises[0]);
    sum->events += part->events;
    sum->undone += part->undone;
    if (part->budget < sum->budget) sum->budget = part->budget;
    sum->flags |= part->flags;
}

/* Makes a report answer for packets that may still travel, with no event before `earliest`. */
static inline void hw_gvt_cover(hw_gvt_report *report, hw_stamp earliest) {
    report->floor = hw_stamp_min(report->floor, earliest);
    report->promises[0] = hw_stamp_min(report->promises[0], earliest);
    report->promises[1] = hw_stamp_min(report->promises[1], earliest);
}

typedef enum {
    HW_GVT_PENDING,
    HW_GVT_FINISHED,
    HW_GVT_AGAIN, /* the rank must join at once with a fresh report */
    HW_GVT_FAILED
} hw_gvt_progress;

/* Every rank takes part in every round, one round at a time. No function may wait for other ranks,
 * since packets are received between the calls. */
typedef struct {
    bool pauses; /* a rank executes and sends nothing from joining until the round has finished */
    /* Returns NULL on failure. */
    void *(*open)(MPI_Comm communicator);
    void (*close)(void *self);
    /* A packet is leaving. Returns the colour that it must carry. */
    int (*sending)(void *self, hw_stamp earliest);
    /* A packet's events are now part of this rank's floor. */
    void (*received)(void *self, int colour);
    bool (*join)(void *self, const hw_gvt_report *mine);
    /* All ranks must get the same. One that cannot account for all packets covers HW_STAMP_DAWN.
     * One that can has seen those arrive that were sent before the last such round was joined. */
    hw_gvt_progress (*poll)(void *self, hw_gvt_report *agreed);
} hw_gvt_algorithm;

extern const hw_gvt_algorithm hw_gvt_async;

/* All of them, and their names. Both end with NULL. */
extern const hw_gvt_algorithm *const hw_gvt_algorithms[];
extern const char *const hw_gvt_names[];

#endif
