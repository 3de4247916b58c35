/* Arrays of events, kept sorted or as a binary heap. */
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

static inline bool hw_entry_before(hw_entry first, hw_entry second) {
    if (first.time != second.time) return first.time < second.time;
    if (first.tick_and_target != second.tick_and_target)
        return first.tick_and_target < second.tick_and_target;
    return hw_event_before(first.event, second.event);
}

/* Puts the earliest last. */
void hw_entries_sort(hw_entries *entries);

bool hw_entries_heap_push(hw_entries *heap, hw_event *event);
hw_event *hw_entries_heap_pop(hw_entries *heap);

#endif
