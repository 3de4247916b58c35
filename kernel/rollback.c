/* Undoing a process's events: anti-messages, the last snapshot, and coasting forward from it. */
#include "kernel/internal.h"

#include "support/clock.h"
#include "support/grow.h"

void hw_kernel_send_anti(hw_kernel *kernel, const hw_event *anti, hw_tally *tally) {
    tally->anti_messages++;
    kernel->counts.anti_messages++;
    int owner = hw_kernel_owner(kernel, anti->target);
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

static hw_event anti_message_for(const hw_receipt *sent, const hw_rollback *rollback) {
    return (hw_event){.time = sent->time,
                      .tick = sent->tick,
                      .target = sent->target,
                      .sender = sent->sender,
                      .order = sent->order,
                      .flags = HW_EVENT_ANTI,
                      .data.cascade = {rollback->id, rollback->root}};
}

static void cancel_messages(hw_kernel *kernel, const hw_process *process, const hw_record *record,
                            const hw_rollback *rollback) {
    for (uint32_t i = 0; i < record->sent_count; i++) {
        hw_event anti = anti_message_for(&record->sent[i], rollback);
        hw_kernel_send_anti(kernel, &anti, process->behaviour->tally);
    }
}

static void doubt_messages(hw_kernel *kernel, const hw_process *process, const hw_record *record,
                           const hw_rollback *rollback) {
    if (record->sent_count == 0) return;
    const char *end =
        (const char *)(record->sent + record->sent_count) + (size_t)record->content_words * 8;
    for (uint32_t i = record->sent_count; i-- > 0;) {
        const hw_content *content = (const hw_content *)end - 1;
        hw_event anti = anti_message_for(&record->sent[i], rollback);
        hw_doubts_raise(kernel, &anti, content, hw_process_stamp(process),
                        process->behaviour->tally);
        end -= hw_content_bytes(content->size);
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
        hw_uncount_transition(&kernel->counts, process, stamp.time);
        kernel->counts.events_rolled_back++;
        process->behaviour->tally->events_rolled_back++;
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

/* An anti-message is to blame before any message, which may be only its replacement. */
static const hw_event *culprit_in(const hw_bag *bag) {
    const hw_event *culprit = bag->items[0];
    for (size_t i = 0; i < bag->count; i++) {
        if (bag->items[i]->flags & HW_EVENT_ANTI) return bag->items[i];
        if (bag->items[i]->flags & ~culprit->flags & HW_EVENT_EARLY) culprit = bag->items[i];
    }
    return culprit;
}

static uint64_t next_id(const hw_kernel *kernel) {
    return kernel->counts.rollbacks * (uint64_t)kernel->ranks + (uint64_t)kernel->rank + 1;
}

static hw_rollback describe(const hw_kernel *kernel, const hw_process *process, hw_stamp stamp) {
    const hw_event *culprit = culprit_in(&kernel->bag);
    uint64_t id = next_id(kernel);
    bool is_secondary = culprit->flags & HW_EVENT_ANTI;
    return (hw_rollback){.id = id,
                         .parent = is_secondary ? culprit->data.cascade.parent : 0,
                         .root = is_secondary ? culprit->data.cascade.root : id,
                         .cause = is_secondary                      ? HW_BY_ANTI_MESSAGE
                                  : culprit->flags & HW_EVENT_EARLY ? HW_BY_EARLY_EVENT
                                                                    : HW_BY_STRAGGLER,
                         .culprit = culprit->sender,
                         .victim = process->id,
                         .rank = kernel->rank,
                         .from_time = process->time,
                         .to_time = stamp.time};
}

static void count(hw_kernel *kernel, hw_tally *tally, const hw_rollback *rollback) {
    unsigned bin = rollback->depth ? 32 - (unsigned)__builtin_clz(rollback->depth) : 0;
    tally->depths[bin < HW_DEPTH_BINS ? bin : HW_DEPTH_BINS - 1]++;
    tally->rollbacks[rollback->cause]++;
    if (rollback->depth > tally->deepest) tally->deepest = rollback->depth;
    kernel->counts.rollbacks++;
    kernel->counts.secondary_rollbacks += rollback->cause == HW_BY_ANTI_MESSAGE;
}

static void go_back(hw_kernel *kernel, hw_process *process, hw_stamp stamp, hw_rollback *rollback) {
    bool doubts = kernel->lazy && rollback->cause != HW_FOR_MEMORY; /* a doubt keeps its memory */
    hw_record *record = NULL;
    do {
        (doubts ? doubt_messages : cancel_messages)(kernel, process, process->last, rollback);
        record = undo_last(kernel, process);
        requeue_inputs(kernel, record);
        rollback->depth += (record->flags & HW_RECORD_TRANSITION) != 0;
        rollback->messages += record->sent_count;
    } while (has_reached(process, stamp));
    restore_state(kernel, process, record);
    hw_kernel_replan(kernel, process);
}

static void go_back_timed(hw_kernel *kernel, hw_process *process, hw_stamp stamp,
                          hw_rollback *rollback) {
    rollback->wall = hw_wall_seconds();
    go_back(kernel, process, stamp, rollback);
    rollback->seconds = hw_wall_seconds() - rollback->wall;
}

static void perform(hw_kernel *kernel, hw_process *process, hw_stamp stamp, hw_rollback *rollback) {
    const hw_kernel_settings *settings = &kernel->settings;
    double start = hw_stopwatch_is_due(&kernel->rollback_stopwatch) ? hw_stopwatch_start() : 0;
    (settings->times_rollbacks ? go_back_timed : go_back)(kernel, process, stamp, rollback);
    count(kernel, process->behaviour->tally, rollback);
    if (settings->on_rollback) settings->on_rollback(settings->user, rollback);
    if (start > 0) hw_stopwatch_stop(&kernel->rollback_stopwatch, start);
}

void hw_kernel_roll_back(hw_kernel *kernel, hw_process *process, hw_stamp stamp) {
    hw_rollback rollback = describe(kernel, process, stamp);
    /* The bag forms again, with the messages that the rollback gives back. */
    for (size_t i = 0; i < kernel->bag.count; i++) hw_kernel_enqueue(kernel, kernel->bag.items[i]);
    perform(kernel, process, stamp, &rollback);
}

static void go_back_for_memory(hw_kernel *kernel, hw_process *process, hw_stamp stamp) {
    hw_rollback rollback = {.id = next_id(kernel),
                            .root = next_id(kernel),
                            .cause = HW_FOR_MEMORY,
                            .culprit = process->id,
                            .victim = process->id,
                            .rank = kernel->rank,
                            .from_time = process->time,
                            .to_time = stamp.time};
    perform(kernel, process, stamp, &rollback);
    kernel->counts.events_reclaimed += rollback.depth;
}

static void go_back_uncounted(hw_kernel *kernel, hw_process *process, hw_stamp stamp) {
    go_back(kernel, process, stamp, &(hw_rollback){0});
}

static void send_all_back(hw_kernel *kernel, hw_stamp stamp,
                          void (*send_back)(hw_kernel *, hw_process *, hw_stamp)) {
    stamp = hw_stamp_max(stamp, (hw_stamp){0, HW_TICK_FIRST});
    for (size_t i = 0; i < kernel->settings.own_count && kernel->status == HW_OK; i++) {
        hw_process *process = kernel->settings.own[i];
        if (has_reached(process, stamp)) send_back(kernel, process, stamp);
    }
    hw_doubts_cancel_all(kernel);
}

void hw_kernel_retreat(hw_kernel *kernel, hw_stamp stamp) {
    send_all_back(kernel, stamp, go_back_uncounted);
}

void hw_kernel_reclaim(hw_kernel *kernel, hw_stamp stamp) {
    send_all_back(kernel, stamp, go_back_for_memory);
}

void hw_kernel_forget(hw_kernel *kernel, hw_process *process, hw_stamp stamp) {
    hw_record *record = NULL;
    while (has_reached(process, stamp)) record = undo_last(kernel, process);
    if (record) restore_state(kernel, process, record);
}
