/* Arrays of events, in no order, sorted, or as a binary heap. */
#ifndef HW_KERNEL_ENTRIES_H
#define HW_KERNEL_ENTRIES_H

#include "kernel/event.h"

/* The copies spare most comparisons a visit to the event. */
typedef struct {
    double time;
    uint64_t tick_and_target;
    hw_event *event;
} hw_entry;

typedef struct {
    hw_entry *items;
    size_t count;
    size_t capacity;
} hw_entries;

static inline hw_entry hw_entry_for(hw_event *event) {
    return (hw_entry){event->time, (uint64_t)event->tick << 32 | event->target, event};
}

static inline hw_stamp hw_entry_stamp(const hw_entry *entry) {
    return (hw_stamp){entry->time, (uint32_t)(entry->tick_and_target >> 32)};
}

static inline hw_id hw_entry_target(const hw_entry *entry) {
    return (hw_id)entry->tick_and_target;
}

static inline bool hw_entry_before(const hw_entry *first, const hw_entry *second) {
    if (first->time < second->time) return true;
    if (first->time > second->time) return false;
    if (first->tick_and_target != second->tick_and_target)
        return first->tick_and_target < second->tick_and_target;
    return hw_event_before(first->event, second->event);
}

/* Adds an entry to `count` sorted ones, of which the earliest is last. There must be room. */
static inline void hw_entry_insert(hw_entry *sorted, size_t count, hw_entry entry) {
    for (; count > 0 && !hw_entry_before(&entry, &sorted[count - 1]); count--)
        sorted[count] = sorted[count - 1];
    sorted[count] = entry;
}

/* Puts the earliest last. */
void hw_entries_sort(hw_entries *entries);
/* Moves all of `more` into `entries`. Both are sorted. Returns false without memory. */
bool hw_entries_merge(hw_entries *entries, hw_entries *more);

bool hw_entries_heap_push(hw_entries *heap, const hw_entry *entry);
hw_entry hw_entries_heap_pop(hw_entries *heap);

#endif
