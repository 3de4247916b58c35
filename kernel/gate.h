/* The gate before processes that cannot be undone. It lets an event pass once it is certain.
 *
 * An event at GVT is not certain yet: more of its bag, or an anti-message, may be on the way. But
 * all of those were sent before the round that found this GVT, so the next round that accounts for
 * all packets has seen them arrive.
 */
#ifndef HW_KERNEL_GATE_H
#define HW_KERNEL_GATE_H

#include "kernel/entries.h"

struct hw_kernel;

typedef struct {
    hw_stamp certain;   /* the last stamp that may pass */
    hw_entries waiting; /* a heap; these hold GVT back */
} hw_gate;

typedef enum {
    HW_GATE_OPEN,
    HW_GATE_SET_ASIDE, /* the rank goes on without the event */
    HW_GATE_SHUT,      /* the rank can undo nothing, so it waits too */
} hw_gate_verdict;

/* For the first entry of the queue. */
hw_gate_verdict hw_gate_judge(struct hw_kernel *kernel, hw_entry first);
/* Puts the waiting events up to this stamp back in the queue. */
void hw_gate_release(struct hw_kernel *kernel, hw_stamp last);

static inline hw_stamp hw_gate_earliest(const hw_gate *gate) {
    return gate->waiting.count ? hw_entry_stamp(gate->waiting.items) : HW_STAMP_NEVER;
}

#endif
