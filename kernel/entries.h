/* Arrays of events, kept sorted or as a binary heap. */
#ifndef HW_KERNEL_ENTRIES_H
#define HW_KERNEL_ENTRIES_H

#include "kernel/event.h"

/* The copy of the time spares most comparisons a visit to the event. */
typedef struct {
    double time;
    hw_event *event;
} hw_entry;

typedef struct {
    hw_entry *items;
    size_t count;
    size_t capacity;
} hw_entries;

static inline bool hw_entry_before(hw_entry first, hw_entry second) {
    if (first.time != second.time) return first.time < second.time;
    return hw_event_before(first.event, second.event);
}

/* Puts the earliest last. */
void hw_entries_sort(hw_entries *entries);

bool hw_entries_heap_push(hw_entries *heap, hw_event *event);
hw_event *hw_entries_heap_pop(hw_entries *heap);

#endif
