/* Sending a message from the event in hand. */
#ifndef HW_KERNEL_SEND_H
#define HW_KERNEL_SEND_H

#include "kernel/kernel.h"

#include <string.h>

/* `at` must be later than now. */
void hw_kernel_send(hw_kernel *kernel, hw_stamp at, hw_id target, unsigned port, double value,
                    const void *data, size_t size);
/* Takes the event. */
void hw_kernel_send_to_rank(hw_kernel *kernel, int rank, hw_event *event, const void *data,
                            size_t size);

/* There must be a spare event and, in an optimistic run, room for a receipt. */
static inline hw_event *hw_kernel_compose(hw_kernel *kernel, hw_stamp at, hw_id target,
                                          unsigned port, double value, size_t size) {
    hw_id sender = kernel->author;
    uint32_t order = kernel->process->order++;
    hw_event *event = kernel->pool.spare;
    kernel->pool.spare = event->next;
    event->time = at.time;
    event->tick = at.tick;
    event->target = target;
    event->sender = sender;
    event->order = order;
    event->port = (uint16_t)port;
    event->flags = kernel->is_early ? HW_EVENT_EARLY : 0;
    event->inline_size = 0;
    event->value = value;
    memset(&event->data, 0, sizeof event->data);
    if (kernel->optimistic)
        kernel->receipts[kernel->receipt_count++] =
            (hw_receipt){at.time, at.tick, target, sender, order};
    hw_kernel_charge(kernel, 2 * sizeof *event + size); /* with the receiver's copy */
    return event;
}

/* Whether the next function may stand in for hw_kernel_send. */
static inline bool hw_kernel_can_send_quickly(const hw_kernel *kernel) {
    return !kernel->replaying && !kernel->lazy && kernel->pool.spare &&
           kernel->receipt_count < kernel->receipt_capacity;
}

static inline void hw_kernel_send_quickly(hw_kernel *kernel, int owner, hw_stamp at, hw_id target,
                                          unsigned port, double value) {
    hw_event *event = hw_kernel_compose(kernel, at, target, port, value, 0);
    if (owner == kernel->rank) {
        hw_queue_push(&kernel->queue, event);
    } else {
        hw_kernel_send_to_rank(kernel, owner, event, NULL, 0);
    }
}

#endif
