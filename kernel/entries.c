#include "kernel/entries.h"

#include "support/grow.h"

bool hw_entries_merge(hw_entries *entries, hw_entries *more) {
    if (entries->count < more->count) {
        hw_entries fewer = *entries;
        *entries = *more;
        *more = fewer;
    }
    if (!HW_RESERVE(entries->items, entries->capacity, entries->count + more->count)) return false;
    hw_entry *items = entries->items;
    size_t old = entries->count, added = more->count;
    while (added > 0) {
        hw_entry *place = &items[old + added - 1];
        bool takes_old = old > 0 && hw_entry_before(&items[old - 1], &more->items[added - 1]);
        *place = takes_old ? items[--old] : more->items[--added];
    }
    entries->count += more->count;
    more->count = 0;
    return true;
}

static void sift_up(hw_entry *items, size_t at, const hw_entry *moving) {
    for (; at > 0 && hw_entry_before(moving, &items[(at - 1) / 2]); at = (at - 1) / 2)
        items[at] = items[(at - 1) / 2];
    items[at] = *moving;
}

bool hw_entries_heap_push(hw_entries *heap, const hw_entry *entry) {
    if (!HW_RESERVE(heap->items, heap->capacity, heap->count + 1)) return false;
    sift_up(heap->items, heap->count++, entry);
    return true;
}

/* The last entry mostly belongs at the bottom, so the hole goes all the way down first. */
hw_entry hw_entries_heap_pop(hw_entries *heap) {
    hw_entry *items = heap->items;
    hw_entry earliest = items[0];
    size_t count = --heap->count;
    size_t hole = 0;
    for (size_t child = 1; child < count; child = 2 * hole + 1) {
        child += child + 1 < count && hw_entry_before(&items[child + 1], &items[child]);
        items[hole] = items[child];
        hole = child;
    }
    sift_up(items, hole, &items[count]);
    return earliest;
}
