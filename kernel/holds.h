/* Processes that hold GVT back, because an event of theirs may lie before their wake. */
#ifndef HW_KERNEL_HOLDS_H
#define HW_KERNEL_HOLDS_H

#include "kernel/process.h"

typedef struct {
    double key;  /* its place in the heap; `time` or less */
    double time; /* how far the process has searched; infinity once the hold is lifted */
    hw_process *process;
} hw_hold;

/* A binary heap. A hold moves on many times before it is the earliest, so it is put in its place
 * only then. Starts as zeros. */
typedef struct {
    hw_hold *items;
    size_t count;
    size_t capacity;
} hw_holds;

/* Adds or moves a process's hold. Returns false without memory. */
bool hw_holds_set(hw_holds *holds, hw_process *process, double time);
/* Brings the earliest hold, if there is one, to the front of `items`. */
hw_stamp hw_holds_earliest(hw_holds *holds);

static inline void hw_holds_lift(hw_holds *holds, const hw_process *process) {
    if (process->hold) holds->items[process->hold - 1].time = INFINITY;
}

#endif
