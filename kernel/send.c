#include "kernel/send.h"

#include "support/grow.h"

/* Returns NULL without memory. */
static const hw_content *keep_content(hw_kernel *kernel, const hw_event *event, const void *data,
                                      size_t size) {
    size_t end = kernel->content_bytes + hw_content_bytes(size);
    if (end / 8 > UINT32_MAX || !HW_RESERVE(kernel->contents, kernel->content_capacity, end))
        return NULL;
    if (size) memcpy(kernel->contents + kernel->content_bytes, data, size);
    kernel->content_bytes = end;
    hw_content *content = (hw_content *)(kernel->contents + end) - 1;
    *content = (hw_content){event->value, (uint32_t)size, event->port};
    return content;
}

/* Whether the receiver has this message already, from before a rollback. */
static bool stands_already(hw_kernel *kernel, hw_event *event, const void *data, size_t size) {
    const hw_content *content = keep_content(kernel, event, data, size);
    if (!content) hw_kernel_fail(kernel, HW_NO_MEMORY);
    hw_kernel_charge(kernel, hw_content_bytes(size));
    return content && hw_doubts_confirm(kernel, event, content);
}

void hw_kernel_send_to_rank(hw_kernel *kernel, int rank, hw_event *event, const void *data,
                            size_t size) {
    kernel->counts.messages_between_ranks++;
    kernel->memory.ledger.open.sent += 2 * sizeof *event + size; /* it may be cancelled */
    hw_transport_send(&kernel->transport, rank, event, data, size);
    hw_memory_book_packets(&kernel->memory, kernel->transport.packets);
    if (kernel->cautious) {
        hw_caution_note_sending(&kernel->caution, hw_event_stamp(event));
        hw_throttle_cap(&kernel->throttle,
                        hw_stamp_min(kernel->throttle.ceiling, kernel->caution.safe));
    }
    hw_pool_return(&kernel->pool, event);
}

__attribute__((cold)) static void tell_witness(hw_kernel *kernel, hw_stamp at, hw_id target,
                                               unsigned port, double value, const void *data,
                                               size_t size) {
    hw_event unsent = {.time = at.time,
                       .tick = at.tick,
                       .target = target,
                       .sender = kernel->author,
                       .port = (uint16_t)port,
                       .value = value};
    kernel->witness->message(kernel->witness, &unsent, data, size);
}

void hw_kernel_send(hw_kernel *kernel, hw_stamp at, hw_id target, unsigned port, double value,
                    const void *data, size_t size) {
    if (kernel->replaying) {
        if (kernel->witness) tell_witness(kernel, at, target, port, value, data, size);
        return;
    }
    if ((!kernel->pool.spare && !hw_pool_refill(&kernel->pool)) ||
        !HW_RESERVE(kernel->receipts, kernel->receipt_capacity, kernel->receipt_count + 1)) {
        hw_kernel_fail(kernel, HW_NO_MEMORY);
        return;
    }
    hw_event *event = hw_kernel_compose(kernel, at, target, port, value, size);
    int owner = hw_kernel_owner(kernel, target);
    if (kernel->lazy && stands_already(kernel, event, data, size)) {
        kernel->receipts[kernel->receipt_count - 1].order = event->order; /* the earlier one's */
        hw_pool_return(&kernel->pool, event);
    } else if (owner != kernel->rank) {
        hw_kernel_send_to_rank(kernel, owner, event, data, size);
    } else if (size == 0 || hw_event_set_data(&kernel->pool, event, data, size)) {
        /* An event of this instant comes too soon for hw_kernel_prefetch. */
        if (at.time == kernel->now.time) hw_prefetch_process(kernel->settings.processes[target]);
        hw_queue_push(&kernel->queue, event);
    } else {
        hw_kernel_fail(kernel, HW_NO_MEMORY);
    }
}
