/* Undoing a process's events: anti-messages, the last snapshot, and coasting forward from it. */
#include "kernel/internal.h"

#include "support/grow.h"

static void send_anti_message(hw_kernel *kernel, const hw_event *anti) {
    kernel->counts.anti_messages++;
    int owner = kernel->settings.owners[anti->target];
    if (owner != kernel->rank) {
        hw_transport_send(&kernel->transport, owner, anti, NULL, 0);
        return;
    }
    hw_event *copy = hw_pool_take(&kernel->pool);
    if (!copy) {
        hw_kernel_fail(kernel, HW_NO_MEMORY);
        return;
    }
    *copy = *anti;
    hw_kernel_enqueue(kernel, copy);
}

static void cancel_messages(hw_kernel *kernel, hw_process *process, const hw_record *record) {
    process->order -= record->sent_count;
    for (uint32_t i = 0; i < record->sent_count; i++) {
        const hw_receipt *sent = &record->sent[i];
        hw_event anti = {.time = sent->time,
                         .tick = sent->tick,
                         .target = sent->target,
                         .sender = sent->sender,
                         .order = process->order + i,
                         .nonce = record->first_nonce + i,
                         .flags = HW_EVENT_ANTI};
        send_anti_message(kernel, &anti);
    }
}

static void requeue_inputs(hw_kernel *kernel, hw_record *record) {
    for (size_t i = 0; i < record->input_count; i++) {
        hw_event *event = hw_pool_take(&kernel->pool);
        if (!event) {
            hw_kernel_fail(kernel, HW_NO_MEMORY);
            return;
        }
        *event = hw_record_inputs(record)[i];
        hw_queue_push(&kernel->queue, event);
    }
}

/* Takes back all of the process's last event but its messages and its change of state. */
static hw_record *undo_last(hw_kernel *kernel, hw_process *process) {
    hw_record *record = process->last;
    hw_stamp stamp = hw_process_stamp(process);
    if (record->flags & HW_RECORD_TRANSITION) {
        kernel->counts.events--;
        kernel->counts.events_rolled_back++;
        kernel->counts.digest -= hw_transition_hash(process->id, stamp.time);
    }
    if (record->flags & HW_RECORD_EFFECTS &&
        !hw_effects_cancel(&kernel->effects, process->id, stamp))
        hw_kernel_fail(kernel, HW_NO_MEMORY);
    if (record->flags & HW_RECORD_HALTS) hw_kernel_withdraw_halts(kernel, process->id, stamp);
    if (record->flags & HW_RECORD_ATTACHED) {
        kernel->settings.dispose(kernel->settings.host, process->attachment);
        process->attachment = record->old_attachment;
    }
    record->flags |= HW_RECORD_UNDONE;
    process->last = record->previous;
    process->time = record->previous_time;
    process->tick = record->previous_tick;
    return record;
}

static void restore_snapshot(hw_process *process, hw_record *record) {
    size_t state_size = process->behaviour->state_size;
    memcpy(hw_process_state(process), hw_record_snapshot(record), state_size);
    hw_heap_restore(&process->heap, hw_record_snapshot(record) + state_size, record->heap_size);
}

static void replay(hw_kernel *kernel, hw_process *process, hw_replay_step step) {
    hw_bag *bag = &kernel->bag; /* it has held this many before */
    bag->count = step.record->input_count;
    for (size_t i = 0; i < bag->count; i++) bag->items[i] = &hw_record_inputs(step.record)[i];
    hw_kernel_visit(kernel, process, step.stamp);
    kernel->replaying = true;
    process->behaviour->handle(kernel->settings.host, process, bag->items, bag->count);
    kernel->replaying = false;
    process->behaviour->tally->events_replayed++;
}

/* Brings back the state from just before `record`. */
static void restore_state(hw_kernel *kernel, hw_process *process, hw_record *record) {
    size_t steps = 0;
    for (; !(record->flags & HW_RECORD_SNAPSHOT); record = record->previous) {
        if (!HW_RESERVE(kernel->replay, kernel->replay_capacity, steps + 1)) {
            hw_kernel_fail(kernel, HW_NO_MEMORY);
            return;
        }
        kernel->replay[steps++] =
            (hw_replay_step){record->previous, hw_record_previous_stamp(record)};
    }
    restore_snapshot(process, record);
    while (steps > 0) replay(kernel, process, kernel->replay[--steps]);
    process->unsaved = 0;
}

static bool has_reached(const hw_process *process, hw_stamp stamp) {
    return !hw_stamp_before(hw_process_stamp(process), stamp);
}

void hw_kernel_roll_back(hw_kernel *kernel, hw_process *process, hw_stamp stamp) {
    hw_record *record = NULL;
    do {
        record = undo_last(kernel, process);
        cancel_messages(kernel, process, record);
        requeue_inputs(kernel, record);
    } while (has_reached(process, stamp));
    restore_state(kernel, process, record);
    hw_kernel_replan(kernel, process);
    kernel->counts.rollbacks++;
}

void hw_kernel_forget(hw_kernel *kernel, hw_process *process, hw_stamp stamp) {
    hw_record *record = NULL;
    while (kernel->optimistic && has_reached(process, stamp)) record = undo_last(kernel, process);
    if (record) restore_state(kernel, process, record);
}
