/* The mechanisms that a run may choose. None of them changes what commits. */
#ifndef HW_KERNEL_POLICY_H
#define HW_KERNEL_POLICY_H

#include "gvt/gvt.h"

#include <stddef.h>

typedef enum { HW_SYNC_OPTIMISTIC, HW_SYNC_CONSERVATIVE, HW_SYNC_SEQUENTIAL } hw_sync;
typedef enum { HW_CANCEL_AGGRESSIVELY, HW_CANCEL_LAZILY } hw_cancellation;

/* A number that is 0 lets the kernel adapt. */
typedef struct {
    hw_sync sync;
    hw_cancellation cancellation;
    const hw_gvt_algorithm *gvt;
    uint32_t gvt_period;    /* events of a rank between rounds */
    uint32_t save_interval; /* events of a process between snapshots */
    double window;          /* model time beyond GVT; may be infinite */
    unsigned jitter;
    size_t memory_limit;      /* on the process's resident bytes; 0 for none */
    size_t speculation_limit; /* for tests: on the bytes of work beyond GVT */
} hw_policy;

#endif
