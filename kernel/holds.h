/* Processes that hold GVT back, because an event of theirs may lie before their wake. */
#ifndef HW_KERNEL_HOLDS_H
#define HW_KERNEL_HOLDS_H

#include "kernel/process.h"

typedef struct {
    double time; /* how far the process has searched */
    hw_process *process;
} hw_hold;

/* A binary heap. Starts as zeros. */
typedef struct {
    hw_hold *items;
    size_t count;
    size_t capacity;
} hw_holds;

/* Adds or moves a process's hold. Returns false without memory. */
bool hw_holds_set(hw_holds *holds, hw_process *process, double time);
void hw_holds_lift(hw_holds *holds, hw_process *process);

static inline hw_stamp hw_holds_earliest(const hw_holds *holds) {
    return holds->count ? (hw_stamp){holds->items[0].time, HW_TICK_PROBE} : HW_STAMP_NEVER;
}

#endif
