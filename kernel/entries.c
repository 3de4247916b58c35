#include "kernel/entries.h"

#include "support/grow.h"

#include <stdlib.h>

enum { INSERTION_SORT_LIMIT = 16, MAX_DEPTH = 48 };

static int latest_first(const void *first, const void *second) {
    hw_entry a = *(const hw_entry *)first;
    hw_entry b = *(const hw_entry *)second;
    return hw_entry_before(a, b) ? 1 : -(int)hw_entry_before(b, a);
}

static void sort_by_insertion(hw_entry *items, size_t count) {
    for (size_t sorted = 1; sorted < count; sorted++) {
        hw_entry moving = items[sorted];
        size_t at = sorted;
        for (; at > 0 && hw_entry_before(items[at - 1], moving); at--) items[at] = items[at - 1];
        items[at] = moving;
    }
}

/* Hoare's scheme. Returns the length of the later part, which is neither none nor all. */
static size_t partition(hw_entry *items, size_t count) {
    hw_entry pivot = items[(count - 1) / 2];
    for (size_t low = 0, high = count - 1;; low++, high--) {
        while (hw_entry_before(pivot, items[low])) low++;
        while (hw_entry_before(items[high], pivot)) high--;
        if (low >= high) return high + 1;
        hw_entry swapped = items[low];
        items[low] = items[high];
        items[high] = swapped;
    }
}

/* qsort is twice as slow, and takes over only where the pivots have been bad. */
static void sort(hw_entry *items, size_t count, unsigned depth) {
    if (count <= INSERTION_SORT_LIMIT) {
        sort_by_insertion(items, count);
    } else if (depth == MAX_DEPTH) {
        qsort(items, count, sizeof *items, latest_first);
    } else {
        size_t later = partition(items, count);
        sort(items, later, depth + 1);
        sort(items + later, count - later, depth + 1);
    }
}

void hw_entries_sort(hw_entries *entries) {
    sort(entries->items, entries->count, 0);
}

static void sift_up(hw_entry *items, size_t at, hw_entry moving) {
    for (; at > 0 && hw_entry_before(moving, items[(at - 1) / 2]); at = (at - 1) / 2)
        items[at] = items[(at - 1) / 2];
    items[at] = moving;
}

bool hw_entries_heap_push(hw_entries *heap, hw_event *event) {
    if (!HW_RESERVE(heap->items, heap->capacity, heap->count + 1)) return false;
    sift_up(heap->items, heap->count++, hw_entry_for(event));
    return true;
}

/* The last entry mostly belongs at the bottom, so the hole goes all the way down first. */
hw_event *hw_entries_heap_pop(hw_entries *heap) {
    hw_entry *items = heap->items;
    hw_event *earliest = items[0].event;
    size_t count = --heap->count;
    size_t hole = 0;
    for (size_t child = 1; child < count; child = 2 * hole + 1) {
        child += child + 1 < count && hw_entry_before(items[child + 1], items[child]);
        items[hole] = items[child];
        hole = child;
    }
    sift_up(items, hole, items[count]);
    return earliest;
}
