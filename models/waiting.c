/* A binary heap. */
#include "models/waiting.h"

enum { SMALLEST_CAPACITY = 8 };

static bool goes_before(hw_waiter a, hw_waiter b) {
    return a.rank != b.rank ? a.rank < b.rank : a.item < b.item;
}

static bool set_capacity(hw_context *context, hw_waiting_line *line, uint32_t capacity) {
    hw_ref block = hw_resize(context, line->block, capacity * sizeof(hw_waiter));
    if (block == HW_NULL_REF) return false;
    line->block = block;
    line->capacity = capacity;
    return true;
}

bool hw_waiting_add(hw_context *context, hw_waiting_line *line, hw_waiter waiter) {
    uint32_t larger = line->capacity ? 2 * line->capacity : SMALLEST_CAPACITY;
    if (line->count == line->capacity && !set_capacity(context, line, larger)) return false;

    hw_waiter *heap = hw_at(context, line->block);
    size_t at = line->count++;
    for (; at > 0 && goes_before(waiter, heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = waiter;
    return true;
}

hw_waiter hw_waiting_take(hw_context *context, hw_waiting_line *line) {
    hw_waiter *heap = hw_at(context, line->block);
    hw_waiter first = heap[0];
    hw_waiter last = heap[--line->count];
    size_t at = 0;
    for (size_t child = 1; child < line->count; at = child, child = 2 * at + 1) {
        if (child + 1 < line->count && goes_before(heap[child + 1], heap[child])) child++;
        if (!goes_before(heap[child], last)) break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
}
