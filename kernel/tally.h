/* What the kernel counts and times while it works. */
#ifndef HW_KERNEL_TALLY_H
#define HW_KERNEL_TALLY_H

#include "gvt/stamp.h"
#include "support/stopwatch.h"

#include <hywarp/base.h>

/* An anti-message makes a secondary rollback; the others are primary. */
typedef enum {
    HW_BY_STRAGGLER,
    HW_BY_ANTI_MESSAGE,
    HW_BY_EARLY_EVENT,
    HW_FOR_MEMORY,
    HW_CAUSES
} hw_cause;

/* Rollbacks that undid 0 events, 1, 2 to 3, 4 to 7 and so on. The last bin has no end. */
enum { HW_DEPTH_BINS = 16 };

/* Of the processes that share it, on one rank. Starts as zeros. */
typedef struct {
    uint64_t events; /* transitions, less those undone */
    uint64_t snapshots;
    uint64_t snapshot_bytes;
    hw_stopwatch stopwatch; /* on executing, with state saving and searches */
    uint64_t events_rolled_back;
    uint64_t events_replayed;
    uint64_t rollbacks[HW_CAUSES];
    uint64_t depths[HW_DEPTH_BINS];
    uint64_t deepest;
    uint64_t anti_messages;
    uint64_t anti_messages_spared;
} hw_tally;

/* Where a rank's wall time goes. */
typedef enum {
    HW_EXECUTING,
    HW_ROLLING_BACK,
    HW_COMMUNICATING,
    HW_FOLLOWING_GVT, /* with fossil collection */
    HW_WRITING,
    HW_WAITING, /* turns in which it had nothing to do */
    HW_ACTIVITIES
} hw_activity;

/* Of a rank. */
typedef struct {
    uint64_t events; /* transitions, less those undone */
    uint64_t digest;
    uint64_t events_rolled_back;
    uint64_t rollbacks;
    uint64_t secondary_rollbacks;
    uint64_t anti_messages;
    uint64_t anti_messages_spared;
    uint64_t messages_between_ranks;
    uint64_t gvt_rounds;
    uint64_t memory_throttles; /* times that it became full */
    uint64_t events_reclaimed;
    size_t peak_history_bytes;
    size_t peak_speculative_bytes;
    double seconds[HW_ACTIVITIES];
} hw_kernel_counts;

typedef struct {
    uint64_t id;     /* from 1; unique over all ranks, and exact as a double */
    uint64_t parent; /* the rollback whose anti-message caused it; 0 for a primary one */
    uint64_t root;   /* the primary rollback of its cascade, which may be itself */
    hw_cause cause;
    hw_id culprit; /* the sender of the message or anti-message */
    hw_id victim;
    int rank;
    uint32_t depth;    /* events undone */
    uint32_t messages; /* sent by those events: cancelled or, if lazily, in doubt */
    double from_time;  /* the victim's model time before */
    double to_time;    /* the time of the straggler */
    double wall;       /* by hw_wall_seconds, at its start; 0 unless the run is traced */
    double seconds;    /* how long it took; the same */
} hw_rollback;

#endif
