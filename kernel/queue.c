#include "kernel/queue.h"

#include "support/grow.h"

#include <stdlib.h>

enum {
    FRONT = 12,            /* entries of the present bucket that a new one may shift */
    ENTRIES_PER_STRAY = 8, /* a merge may move so many */
    /* Many events to a bucket share its fixed costs, but few must come for the present one. */
    LEAST_PER_BUCKET = 4,
    MOST_PER_BUCKET = 96,
    LEAST_BUCKETS = 16,
    SLOTS_PER_BUCKET = 12, /* that the events would fill */
    MIN_SLOTS = 256,
    MIN_POPS_TO_TUNE = 512
};

/* Beyond this, doubles could not count buckets one by one. */
#define MAX_BUCKET 0x1p50

static void free_entries(hw_entries *entries) {
    free(entries->items);
    *entries = (hw_entries){0};
}

/* They must be empty, or no longer wanted. */
static void free_near_entries(hw_queue *queue) {
    free_entries(&queue->present);
    free_entries(&queue->pile);
    free_entries(&queue->late);
}

void hw_queue_free(hw_queue *queue) {
    free_near_entries(queue);
    free_entries(&queue->far);
    hw_ring_free(&queue->ring);
    *queue = (hw_queue){0};
}

static void shrink_entries(hw_entries *entries) {
    hw_shrink(&entries->items, &entries->capacity, entries->count, sizeof *entries->items);
}

void hw_queue_shrink(hw_queue *queue) {
    shrink_entries(&queue->present);
    shrink_entries(&queue->pile);
    shrink_entries(&queue->late);
    shrink_entries(&queue->far);
    hw_ring_release(&queue->ring);
}

static void lose_events(hw_queue *queue, size_t count) {
    queue->failed |= count > 0;
    queue->count -= count;
}

static bool make_room(hw_entries *entries) {
    return HW_RESERVE(entries->items, entries->capacity, entries->count + 1);
}

static bool add_to_pile(hw_queue *queue, hw_entry entry) {
    hw_entries *pile = &queue->pile;
    if (!make_room(pile)) return false;
    hw_entry *place = &pile->items[pile->count++];
    if (place != pile->items && hw_entry_before(&entry, pile->items)) {
        *place = pile->items[0];
        place = pile->items;
    }
    *place = entry;
    if (entry.time < queue->stray_time) queue->stray_time = entry.time;
    return true;
}

static bool add_to_present(hw_queue *queue, hw_entry entry) {
    hw_entries *present = &queue->present;
    if (present->count > FRONT && !hw_entry_before(&entry, &present->items[present->count - FRONT]))
        return add_to_pile(queue, entry);
    if (!make_room(present)) return false;
    hw_entry_insert(present->items, present->count++, entry);
    return true;
}

static bool add(hw_queue *queue, hw_event *event) {
    double position = hw_queue_position(queue, event->time);
    hw_entry entry = hw_entry_for(event);
    if (position < queue->ring_start || queue->ring.size == 0) return add_to_present(queue, entry);
    if (position < queue->ring_end) return hw_ring_add(&queue->ring, (int64_t)position, event);
    return hw_entries_heap_push(&queue->far, &entry);
}

void hw_queue_push_slowly(hw_queue *queue, hw_event *event) {
    if (!add(queue, event)) lose_events(queue, 1);
}

static void dissolve_pile(hw_queue *queue) {
    hw_entries *pile = &queue->pile;
    if (pile->count * ENTRIES_PER_STRAY >= queue->present.count) {
        hw_entries_sort(pile);
        if (hw_entries_merge(&queue->present, pile)) return;
    }
    for (; pile->count > 0; pile->count--)
        if (!hw_entries_heap_push(&queue->late, &pile->items[pile->count - 1]))
            lose_events(queue, 1);
}

static bool is_due(const hw_entries *strays, const hw_entries *present) {
    return strays->count > 0 &&
           (present->count == 0 ||
            hw_entry_before(strays->items, &present->items[present->count - 1]));
}

static double first_time(const hw_entries *strays) {
    return strays->count > 0 ? strays->items[0].time : INFINITY;
}

const hw_entry *hw_queue_settle(hw_queue *queue) {
    hw_entries *present = &queue->present;
    if (is_due(&queue->pile, present)) dissolve_pile(queue);
    while (is_due(&queue->late, present)) {
        hw_entry stray = hw_entries_heap_pop(&queue->late);
        if (make_room(present)) {
            present->items[present->count++] = stray;
        } else {
            lose_events(queue, 1);
        }
    }
    double piled = first_time(&queue->pile), late = first_time(&queue->late);
    queue->stray_time = piled < late ? piled : late;
    return present->count > 0 ? &present->items[present->count - 1] : NULL;
}

static void move_to_bucket(hw_queue *queue, int64_t bucket) {
    queue->bucket = bucket;
    queue->ring_start = (double)(bucket + 1);
    queue->ring_end = queue->ring.size ? (double)(bucket + (int64_t)queue->ring.size) : 0;
}

/* Puts `time` at the start of the ring, which must be empty. */
static void restart_ring(hw_queue *queue, double time) {
    queue->origin = time;
    move_to_bucket(queue, -1);
}

static void admit_far_events(hw_queue *queue) {
    while (queue->far.count &&
           hw_queue_position(queue, queue->far.items[0].time) < queue->ring_end) {
        queue->count--;
        hw_queue_push(queue, hw_entries_heap_pop(&queue->far).event);
    }
}

const hw_entry *hw_queue_advance(hw_queue *queue) {
    const hw_entry *first = hw_queue_settle(queue);
    if (first) return first;
    if (queue->ring.occupied_count == 0 && queue->far.count > 0) {
        restart_ring(queue, queue->far.items[0].time);
        admit_far_events(queue);
    }
    if (queue->ring.occupied_count == 0) return NULL;
    move_to_bucket(queue, hw_ring_next_occupied(&queue->ring, queue->bucket + 1));
    lose_events(queue, hw_ring_take_bucket(&queue->ring, queue->bucket, &queue->present));
    hw_entries_sort(&queue->present);
    admit_far_events(queue);
    return hw_queue_first_near(queue);
}

static hw_event *take_entries(hw_entries *entries, hw_event *list) {
    while (entries->count) {
        hw_event *event = entries->items[--entries->count].event;
        event->next = list;
        list = event;
    }
    return list;
}

hw_event *hw_queue_take_all(hw_queue *queue) {
    hw_event *list = hw_ring_take_all(&queue->ring, take_entries(&queue->far, NULL));
    list = take_entries(&queue->pile, take_entries(&queue->late, list));
    queue->count = 0;
    return take_entries(&queue->present, list);
}

void hw_queue_refill(hw_queue *queue, hw_event *list) {
    if (!list) return;
    double earliest = list->time;
    for (const hw_event *event = list; event; event = event->next)
        if (event->time < earliest) earliest = event->time;
    restart_ring(queue, earliest);
    for (hw_event *next; list; list = next) {
        next = list->next;
        hw_queue_push(queue, list);
    }
}

static size_t events_per_bucket(size_t events) {
    size_t share = events / LEAST_BUCKETS;
    if (share < LEAST_PER_BUCKET) return LEAST_PER_BUCKET;
    return share < MOST_PER_BUCKET ? share : MOST_PER_BUCKET;
}

static size_t slots_for(size_t events) {
    size_t slots = MIN_SLOTS;
    while (slots < SLOTS_PER_BUCKET * events / events_per_bucket(events)) slots *= 2;
    return slots;
}

static bool is_well_tuned(const hw_queue *queue, double buckets_per_time, size_t slots) {
    return buckets_per_time < 2 * queue->buckets_per_time &&
           queue->buckets_per_time < 2 * buckets_per_time && slots <= 2 * queue->ring.size &&
           queue->ring.size <= 8 * slots && queue->ring_end < MAX_BUCKET &&
           queue->late.count <= MIN_SLOTS + queue->count / 4;
}

/* A rebuild costs as much as the queue is long, so that many pops come between two of them. */
void hw_queue_tune(hw_queue *queue) {
    if (queue->pops < MIN_POPS_TO_TUNE + (queue->ring.size ? queue->count / 2 : 0)) return;
    const hw_event *earliest = hw_queue_peek(queue);
    if (!earliest) return;
    double rate = (double)queue->instants /
                  ((double)events_per_bucket(queue->count) * (earliest->time - queue->tuned_at));
    queue->tuned_at = earliest->time;
    queue->pops = queue->instants = 0;
    if (!(rate > 0 && isfinite(rate))) return;
    size_t slots = slots_for(queue->count);
    if (is_well_tuned(queue, rate, slots)) return;
    hw_event *events = hw_queue_take_all(queue);
    free_near_entries(queue); /* they may have had to hold everything */
    if (slots != queue->ring.size) hw_ring_resize(&queue->ring, slots);
    queue->buckets_per_time = rate;
    hw_queue_refill(queue, events);
}
