/* Clearing the queue of stale wakes, and of messages that meet their anti-messages there. */
#include "kernel/internal.h"

enum { MIN_CHAFF = 4096 };

static bool sweep_is_due(hw_kernel *kernel) {
    if (kernel->kept_chaff > kernel->chaff) kernel->kept_chaff = kernel->chaff;
    size_t fresh = kernel->chaff - kernel->kept_chaff;
    return (hw_memory_wants_sweep(kernel) && fresh > 0) ||
           fresh >= MIN_CHAFF + kernel->queue.count / 2;
}

void hw_kernel_sweep(hw_kernel *kernel) {
    if (sweep_is_due(kernel)) hw_kernel_sweep_now(kernel);
}

void hw_kernel_sweep_now(hw_kernel *kernel) {
    hw_queue *queue = &kernel->queue;
    size_t pops = queue->pops, instants = queue->instants;
    hw_event *kept = NULL;
    for (hw_event *event = hw_queue_peek(queue); event; event = hw_queue_peek(queue)) {
        hw_queue_pop(queue);
        if (event->flags & HW_EVENT_STALE) {
            kernel->chaff--;
            hw_pool_return(&kernel->pool, event);
        } else if (kept && hw_events_annihilate(kept, event)) {
            hw_event *partner = kept;
            kept = partner->next;
            kernel->chaff--;
            hw_pool_discard(&kernel->pool, partner);
            hw_pool_discard(&kernel->pool, event);
        } else {
            event->next = kept;
            kept = event;
        }
    }
    hw_queue_refill(queue, kept);
    queue->pops = pops;
    queue->instants = instants;
    kernel->kept_chaff = kernel->chaff;
    hw_memory_note_sweep(kernel);
}
