/* What the kernel's own files share. */
#ifndef HW_KERNEL_INTERNAL_H
#define HW_KERNEL_INTERNAL_H

#include "kernel/kernel.h"
#include "support/random.h"

#include <string.h>

/* Runs up to `budget` bags that the throttle and the limit allow. Returns how many it took. */
unsigned hw_kernel_execute(hw_kernel *kernel, unsigned budget);
/* Clears the queue of stale wakes and cancelled messages, once they take much of it. */
void hw_kernel_sweep(hw_kernel *kernel);
void hw_kernel_sweep_now(hw_kernel *kernel);

/* Puts the bag, which has come too late, back in the queue, and undoes the process's events from
 * its stamp on. */
void hw_kernel_roll_back(hw_kernel *kernel, hw_process *process, hw_stamp stamp);
/* Undoes the events of all processes from `stamp` on, and cancels at once what they sent. The stamp
 * must not be before GVT. */
void hw_kernel_retreat(hw_kernel *kernel, hw_stamp stamp);
/* The same to make room, by rollbacks that count. Only between two rounds of GVT. */
void hw_kernel_reclaim(hw_kernel *kernel, hw_stamp stamp);
/* Undoes a process's events at the end of the run, when nobody needs to be told. */
void hw_kernel_forget(hw_kernel *kernel, hw_process *process, hw_stamp stamp);

/* Both are collective. The first brings the fence near. The second acts on GVT having reached it,
 * and returns whether the run goes on. */
void hw_kernel_interrupt(hw_kernel *kernel);
bool hw_kernel_pause(hw_kernel *kernel, hw_stamp next);

void hw_kernel_send_anti(hw_kernel *kernel, const hw_event *anti, hw_tally *tally);
void hw_kernel_withdraw_halts(hw_kernel *kernel, hw_id process, hw_stamp origin);

static inline void hw_kernel_enqueue(hw_kernel *kernel, hw_event *event) {
    kernel->chaff += event->flags & HW_EVENT_ANTI;
    hw_queue_push(&kernel->queue, event);
}

/* Enters what the work in hand has tied up. */
static inline void hw_kernel_book_footprint(hw_kernel *kernel, hw_stamp stamp) {
    hw_ledger_entry *open = &kernel->memory.ledger.open;
    if (hw_stamp_before(open->latest, stamp)) open->latest = stamp;
    open->bytes += kernel->footprint;
    if (open->bytes > kernel->memory.entry_bytes || open->sent > kernel->memory.entry_sent)
        hw_memory_close_entry(kernel);
}

/* The digest is a sum of these, so it does not depend on the order of execution. */
static inline uint64_t hw_transition_hash(hw_id process, double time) {
    uint64_t bits = 0;
    memcpy(&bits, &time, sizeof bits);
    return hw_mix(bits + (process + UINT64_C(1)) * 0x9e3779b97f4a7c15U);
}

static inline void hw_uncount_transition(hw_kernel_counts *counts, const hw_process *process,
                                         double time) {
    counts->events--;
    counts->digest -= hw_transition_hash(process->id, time);
    process->behaviour->tally->events--;
}

/* Asks the cache for the processes of the events that are next. */
void hw_kernel_prefetch(hw_kernel *kernel);

#endif
