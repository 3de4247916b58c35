/* Bringing all ranks to rest at one stamp, and going on from such a rest in a later run. */
#include "kernel/internal.h"
#include "kernel/waiting.h"

/* Without a history nothing can be undone, so all must come as far as the furthest rank. */
static hw_stamp nearest_fence(hw_kernel *kernel) {
    hw_stamp least = hw_stamp_max(kernel->gvt, (hw_stamp){0, HW_TICK_FIRST});
    /* An irrevocable event at GVT may have run. */
    if (kernel->optimistic) return kernel->is_gated ? hw_stamp_next_tick(least) : least;
    hw_stamp mine = hw_stamp_max(least, hw_stamp_next_tick(kernel->now)), all = mine;
    MPI_Comm ranks = kernel->settings.communicator;
    bool agreed = hw_reduce_all(&all.time, 1, MPI_DOUBLE, MPI_MAX, ranks);
    if (mine.time < all.time) all.tick = 0;
    if (!agreed || !hw_reduce_all(&all.tick, 1, MPI_UINT32_T, MPI_MAX, ranks))
        hw_kernel_fail(kernel, HW_SYSTEM_FAILED);
    return all;
}

void hw_kernel_interrupt(hw_kernel *kernel) {
    kernel->is_interrupted = true;
    kernel->fence = hw_stamp_min(kernel->fence, nearest_fence(kernel));
    if (kernel->optimistic) hw_kernel_retreat(kernel, kernel->fence);
}

static void enqueue_all(hw_kernel *kernel, hw_event *list) {
    for (hw_event *next; list; list = next) {
        next = list->next;
        hw_kernel_enqueue(kernel, list);
    }
}

/* With nothing in flight, every anti-message has its message in the same queue. */
static void come_to_rest(hw_kernel *kernel) {
    if (kernel->ranks > 1) {
        hw_transport_flush(&kernel->transport);
        enqueue_all(kernel, hw_transport_settle(&kernel->transport));
        hw_kernel_fail(kernel, kernel->transport.status);
    }
    hw_gate_release(kernel, HW_STAMP_NEVER);
    enqueue_all(kernel, kernel->orphans);
    kernel->orphans = NULL;
    if (kernel->chaff > 0) hw_kernel_sweep_now(kernel);
    if (kernel->queue.failed) hw_kernel_fail(kernel, HW_NO_MEMORY);
}

bool hw_kernel_pause(hw_kernel *kernel, hw_stamp next) {
    come_to_rest(kernel);
    hw_kernel_deliver(kernel, kernel->fence);
    return kernel->settings.on_pause(kernel->settings.user, next);
}

bool hw_kernel_list_messages(hw_kernel *kernel, bool (*visit)(void *user, const hw_event *message),
                             void *user) {
    hw_event *list = hw_queue_take_all(&kernel->queue);
    bool goes_on = true;
    for (const hw_event *event = list; event && goes_on; event = event->next)
        if (!(event->flags & HW_EVENT_WAKE)) goes_on = visit(user, event);
    hw_queue_refill(&kernel->queue, list);
    return goes_on;
}

void hw_kernel_resume_at(hw_kernel *kernel, hw_stamp stamp) {
    kernel->gvt = kernel->now = stamp;
    kernel->horizon = stamp.time;
}

void hw_kernel_restore_message(hw_kernel *kernel, hw_event message, const void *data, size_t size) {
    hw_event *event = hw_pool_take(&kernel->pool);
    if (event) *event = message;
    if (event && (size == 0 || hw_event_set_data(&kernel->pool, event, data, size))) {
        hw_queue_push(&kernel->queue, event);
    } else {
        hw_kernel_fail(kernel, HW_NO_MEMORY);
    }
}
