/* A logical process, as the kernel sees it. The layer above extends it and gives it behaviour. */
#ifndef HW_KERNEL_PROCESS_H
#define HW_KERNEL_PROCESS_H

#include "kernel/event.h"
#include "kernel/heap.h"
#include "kernel/tally.h"

typedef struct hw_process hw_process;

/* What a process will do if nothing reaches it. */
typedef struct {
    hw_stamp wake;   /* with HW_TICK_PROBE, only to search on */
    double searched; /* it has no unknown event before this time */
} hw_plan;

/* Each function gets the kernel's `host`. */
typedef struct {
    /* Where in the process the bytes lie that roll back. Both are multiples of 8. */
    size_t state_offset;
    size_t state_size;
    hw_tally *tally; /* behaviours may share one */
    /* Handles the messages of one stamp, or a wake. Returns whether that was a transition. */
    bool (*handle)(void *host, hw_process *process, hw_event *const *bag, size_t count);
    /* NULL for a process that never wakes. */
    hw_plan (*plan)(const hw_process *process);
    /* Looks for unknown events up to and including `time`, and gets ready for an event there. Long
     * work stops short, so that the rank can hear that it is in vain: the process then plans a
     * probe for where it stopped, or returns false. NULL for a process that is always ready. */
    bool (*search)(void *host, hw_process *process, double time);
    /* Asks the cache for what an attachment points to. NULL for a process that has none. */
    void (*prefetch)(const void *attachment);
    bool is_irrevocable; /* its events run only once they are certain: see kernel/gate.h */
} hw_behaviour;

struct hw_process {
    double time; /* of the last event that it handled */
    uint32_t tick;
    hw_id id;
    const hw_behaviour *behaviour;
    struct hw_record *last; /* of that event; freed some time after GVT passes it */
    hw_heap *heap;
    uint32_t order;   /* messages sent */
    uint32_t epoch;   /* the number of the epoch that holds `last` */
    uint32_t unsaved; /* events since the last snapshot; 0 asks for one */
    uint32_t hold;    /* its position among the holds, from 1 */
    hw_event *wake;
    /* Too large to copy with the state, so replaced instead of changed: see hw_kernel_attach. */
    void *attachment;
};

static inline hw_stamp hw_process_stamp(const hw_process *process) {
    return (hw_stamp){process->time, process->tick};
}

static inline void *hw_process_state(hw_process *process) {
    return (char *)process + process->behaviour->state_offset;
}

static inline void hw_prefetch_lines(const void *start, size_t lines) {
    __asm__ volatile(""); /* GCC drops calls of a function that does nothing but prefetch */
    for (size_t i = 0; i < lines; i++) __builtin_prefetch((const char *)start + 64 * i);
}

static inline void hw_prefetch_process(const hw_process *process) {
    hw_prefetch_lines(process, 3);
}

/* As much as one for a small system takes. */
static inline void hw_prefetch_attachment(const void *attachment) {
    hw_prefetch_lines(attachment, 9);
}

#endif
