/* Taking the earliest bag from the queue, and running it. */
#include "kernel/internal.h"

#include "support/grow.h"
#include "support/inline.h"

/* A state this small is saved before every event. */
enum { CHEAP_SNAPSHOT_BYTES = 256, MAX_UNSAVED = 64, BYTES_PER_REPLAY = 1024 };

static bool meets_orphan(hw_kernel *kernel, const hw_event *event) {
    for (hw_event **link = &kernel->orphans; *link; link = &(*link)->next) {
        hw_event *orphan = *link;
        if (!hw_events_annihilate(orphan, event)) continue;
        *link = orphan->next;
        hw_pool_return(&kernel->pool, orphan);
        return true;
    }
    return false;
}

/* Returns whether the bag now has a reason to run that is no message. */
static bool add_to_bag(hw_kernel *kernel, hw_process *process, hw_event *event) {
    hw_bag *bag = &kernel->bag;
    bool wakes = (event->flags & (HW_EVENT_WAKE | HW_EVENT_STALE)) == HW_EVENT_WAKE;
    if (event->flags & (HW_EVENT_ANTI | HW_EVENT_STALE)) kernel->chaff--;
    if (wakes) process->wake = NULL;
    if (event->flags & HW_EVENT_WAKE || meets_orphan(kernel, event)) {
        hw_pool_discard(&kernel->pool, event);
    } else if (bag->count && hw_events_annihilate(bag->items[bag->count - 1], event)) {
        hw_pool_discard(&kernel->pool, bag->items[--bag->count]);
        hw_pool_discard(&kernel->pool, event);
    } else if (bag->count < bag->capacity ||
               hw_grow(&bag->items, &bag->capacity, bag->count + 1, sizeof(hw_event *))) {
        bag->items[bag->count++] = event;
    } else {
        hw_kernel_fail(kernel, HW_NO_MEMORY);
    }
    return wakes;
}

typedef struct {
    bool woken;
    bool has_anti;
} bag_notes;

/* Takes the next event of the same bag from the queue, if there is one. */
static inline hw_event *take_companion(hw_queue *queue, const hw_entry *first) {
    const hw_entry *next = hw_queue_first_near(queue);
    if (!next || next->time != first->time || next->tick_and_target != first->tick_and_target)
        return NULL;
    hw_event *event = next->event;
    hw_queue_pop(queue);
    return event;
}

static bag_notes fill_bag(hw_kernel *kernel, hw_process *process, hw_entry first,
                          hw_event *second) {
    bag_notes notes = {.has_anti = first.event->flags & HW_EVENT_ANTI};
    kernel->bag.count = 0;
    notes.woken = add_to_bag(kernel, process, first.event);
    for (hw_event *event = second; event; event = take_companion(&kernel->queue, &first)) {
        notes.has_anti |= event->flags & HW_EVENT_ANTI;
        notes.woken |= add_to_bag(kernel, process, event);
    }
    return notes;
}

/* The message of an anti-message that is still here has neither run nor arrived. */
static void set_orphans_aside(hw_kernel *kernel) {
    hw_bag *bag = &kernel->bag;
    size_t kept = 0;
    for (size_t i = 0; i < bag->count; i++) {
        hw_event *event = bag->items[i];
        if (event->flags & HW_EVENT_ANTI) {
            event->next = kernel->orphans;
            kernel->orphans = event;
        } else {
            bag->items[kept++] = event;
        }
    }
    bag->count = kept;
}

/* The best interval is near sqrt(2 x events per rollback x cost of saving / cost of replaying). */
static inline bool wants_snapshot(const hw_kernel *kernel, const hw_process *process,
                                  size_t bytes) {
    if (process->epoch != kernel->history.number || process->unsaved == 0) return true;
    uint32_t fixed = kernel->settings.policy.save_interval;
    if (fixed) return process->unsaved >= fixed;
    if (bytes <= CHEAP_SNAPSHOT_BYTES || process->unsaved >= MAX_UNSAVED) return true;
    double events_per_rollback = (double)kernel->counts.events / (kernel->counts.rollbacks + 1.0);
    double interval = process->unsaved;
    return interval * interval >= 2 * events_per_rollback * (double)bytes / BYTES_PER_REPLAY;
}

/* For the usual few words, a call of memcpy would cost more than the copy. */
static inline void copy_words(void *to, const void *from, size_t size) {
    enum { PIECE = 16 };
    if (size < PIECE || size > 2 * PIECE) {
        memcpy(to, from, size);
        return;
    }
    memcpy(to, from, PIECE);
    memcpy((char *)to + size - PIECE, (const char *)from + size - PIECE, PIECE);
}

static HW_ALWAYS_INLINE hw_record *open_record(hw_kernel *kernel, hw_process *process,
                                               hw_event *const *bag, size_t count) {
    hw_history *history = &kernel->history;
    if (!hw_history_prepare(history)) return NULL;
    size_t state_size = process->behaviour->state_size;
    size_t heap_size = hw_heap_size(process->heap);
    bool saving = wants_snapshot(kernel, process, state_size + heap_size);
    size_t size = sizeof(hw_record) + count * sizeof(hw_event);
    if (saving) size += state_size + heap_size;
    hw_record *record = hw_history_alloc(history, size);
    if (!record) return NULL;
    hw_kernel_charge(kernel, size);
    *record = (hw_record){.previous = process->last,
                          .previous_time = process->time,
                          .previous_tick = process->tick,
                          .flags = saving ? HW_RECORD_SNAPSHOT : 0,
                          .input_count = (uint32_t)count,
                          .heap_size = (uint32_t)heap_size};
    for (size_t i = 0; i < count; i++) {
        hw_record_inputs(record)[i] = *bag[i];
        if (bag[i]->flags & HW_EVENT_BLOB) hw_history_adopt(history, hw_event_size(bag[i]));
    }
    if (saving) {
        process->behaviour->tally->snapshots++;
        process->behaviour->tally->snapshot_bytes += state_size + heap_size;
        copy_words(hw_record_snapshot(record), hw_process_state(process), state_size);
        if (heap_size) memcpy(hw_record_snapshot(record) + state_size, process->heap, heap_size);
    }
    hw_history_enter(history, record, kernel->now);
    process->last = record;
    process->epoch = history->number;
    process->unsaved = saving ? 1 : process->unsaved + 1;
    return record;
}

static HW_ALWAYS_INLINE void close_record(hw_kernel *kernel, hw_process *process,
                                          hw_record *record) {
    record->flags |= kernel->record_flags;
    if (record->flags & HW_RECORD_ATTACHED) {
        record->old_attachment = kernel->old_attachment;
        /* The old attachment is taken to be as large as the new one. */
        hw_history_adopt(&kernel->history, kernel->footprint);
        process->unsaved = 0;
    }
    if (kernel->receipt_count == 0) return;
    size_t size = kernel->receipt_count * sizeof(hw_receipt);
    record->sent = hw_history_alloc(&kernel->history, size + kernel->content_bytes);
    if (!record->sent) {
        hw_kernel_fail(kernel, HW_NO_MEMORY);
        return;
    }
    copy_words(record->sent, kernel->receipts, size);
    if (kernel->lazy) memcpy((char *)record->sent + size, kernel->contents, kernel->content_bytes);
    record->content_words = (uint32_t)(kernel->content_bytes / 8);
    record->sent_count = (uint32_t)kernel->receipt_count;
}

static HW_ALWAYS_INLINE void run_bag(hw_kernel *kernel, hw_process *process, hw_event *const *bag,
                                     size_t count) {
    hw_record *record = NULL;
    if (kernel->optimistic && (record = open_record(kernel, process, bag, count), !record)) {
        hw_kernel_fail(kernel, HW_NO_MEMORY);
        return;
    }
    process->time = kernel->now.time;
    process->tick = kernel->now.tick;
    kernel->record_flags = 0;
    kernel->receipt_count = kernel->content_bytes = 0;
    kernel->is_early = false;
    if (process->behaviour->handle(kernel->settings.host, process, bag, count)) {
        kernel->record_flags |= HW_RECORD_TRANSITION;
        kernel->counts.events++;
        kernel->counts.digest += hw_transition_hash(process->id, process->time);
        process->behaviour->tally->events++;
        if (kernel->cautious && !hw_caution_note_transition(&kernel->caution, process))
            hw_kernel_fail(kernel, HW_NO_MEMORY);
    }
    if (record) close_record(kernel, process, record);
    for (size_t i = 0; i < count; i++) {
        if (record) {
            hw_pool_return(&kernel->pool, bag[i]);
        } else {
            hw_pool_discard(&kernel->pool, bag[i]);
        }
    }
}

/* Returns whether the process has nothing of its own to do before now. */
static bool searches_to_now(hw_kernel *kernel, hw_process *process) {
    const hw_behaviour *behaviour = process->behaviour;
    return behaviour->search(kernel->settings.host, process, kernel->now.time) &&
           kernel->now.tick != HW_TICK_PROBE &&
           !hw_stamp_before(behaviour->plan(process).wake, kernel->now);
}

/* Returns whether the bag is to run: it may come to nothing, or too late. */
static bool take_bag(hw_kernel *kernel, hw_process *process, hw_entry first, hw_event *second) {
    if (!second && first.event->flags == HW_EVENT_WAKE && process->time < first.time) {
        process->wake = NULL;
        hw_pool_return(&kernel->pool, first.event);
        kernel->bag.count = 0;
        return true;
    }
    bag_notes notes = fill_bag(kernel, process, first, second);
    if (kernel->bag.count == 0 && !notes.woken) return false;
    if (!hw_stamp_before(hw_process_stamp(process), hw_entry_stamp(&first))) {
        hw_kernel_roll_back(kernel, process, hw_entry_stamp(&first));
        return false;
    }
    if (notes.has_anti) set_orphans_aside(kernel);
    return kernel->bag.count > 0 || notes.woken;
}

/* Compiled once for the usual bag, which is one message, and once for all others. */
static HW_ALWAYS_INLINE void execute_bag(hw_kernel *kernel, hw_process *process, hw_stamp now,
                                         hw_event *const *bag, size_t count) {
    const hw_behaviour *behaviour = process->behaviour;
    kernel->process = process;
    kernel->now = now;
    kernel->footprint = 0;
    hw_stopwatch *stopwatch = &behaviour->tally->stopwatch;
    double start = hw_stopwatch_is_due(stopwatch) ? hw_stopwatch_start() : 0;
    if (!behaviour->search || searches_to_now(kernel, process)) {
        run_bag(kernel, process, bag, count);
    } else {
        for (size_t i = 0; i < count; i++) hw_kernel_enqueue(kernel, bag[i]);
    }
    if (behaviour->plan) hw_kernel_replan(kernel, process);
    if (start > 0) hw_stopwatch_stop(stopwatch, start);
    if (!kernel->runs_ahead) return;
    hw_kernel_book_footprint(kernel, now);
    if (kernel->leads) hw_throttle_count(&kernel->throttle, now, kernel->footprint);
}

static HW_NEVER_INLINE void execute_any_bag(hw_kernel *kernel, hw_process *process, hw_event *first,
                                            hw_event *second) {
    hw_entry entry = hw_entry_for(first);
    if (take_bag(kernel, process, entry, second))
        execute_bag(kernel, process, hw_entry_stamp(&entry), kernel->bag.items, kernel->bag.count);
}

static inline void execute_first(hw_kernel *kernel, hw_entry first) {
    hw_process *process = kernel->settings.processes[hw_entry_target(&first)];
    hw_queue_pop(&kernel->queue);
    hw_event *second = take_companion(&kernel->queue, &first);
    bool is_message = !(first.event->flags & (HW_EVENT_ANTI | HW_EVENT_WAKE | HW_EVENT_STALE));
    if (is_message && !second && !kernel->orphans && process->time < first.time) {
        hw_event *const bag[] = {first.event};
        execute_bag(kernel, process, hw_entry_stamp(&first), bag, 1);
    } else {
        execute_any_bag(kernel, process, first.event, second);
    }
}

/* Even a small model outgrows the innermost cache. */
static inline void prefetch_near(const hw_kernel *kernel, const hw_entry *coming) {
    if (hw_entry_target(coming) != HW_NO_ID)
        hw_prefetch_lines(kernel->settings.processes[hw_entry_target(coming)], 2);
}

unsigned hw_kernel_execute(hw_kernel *kernel, unsigned budget) {
    unsigned done = 0;
    for (; done < budget && kernel->status == HW_OK; done++) {
        const hw_entry *first = hw_queue_first(&kernel->queue);
        if (!first || !hw_stamp_before(hw_entry_stamp(first), kernel->throttle.bound) ||
            !hw_stamp_before(hw_entry_stamp(first), kernel->limit))
            break;
        if (kernel->outgrows_cache) {
            hw_kernel_prefetch(kernel);
        } else if (kernel->queue.present.count > 2) {
            prefetch_near(kernel, first - 2);
        }
        if (hw_entry_target(first) == HW_NO_ID) {
            hw_doubts_expire(kernel, first->event);
            continue;
        }
        hw_gate_verdict verdict = kernel->is_gated ? hw_gate_judge(kernel, *first) : HW_GATE_OPEN;
        if (verdict == HW_GATE_SHUT) break;
        if (verdict == HW_GATE_OPEN) execute_first(kernel, *first);
    }
    return done;
}
