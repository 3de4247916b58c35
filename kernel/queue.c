#include "kernel/queue.h"

#include "support/grow.h"

#include <stdlib.h>
#include <string.h>

enum { EVENTS_PER_BUCKET = 4, MIN_SLOTS = 256, MIN_POPS_TO_TUNE = 512, EVENTS_IN_CACHE = 4096 };

/* Beyond this, doubles could not count buckets one by one. */
#define MAX_BUCKET 0x1p50

void hw_queue_free(hw_queue *queue) {
    free(queue->present.items);
    free(queue->late.items);
    free(queue->far.items);
    free(queue->ring);
    free(queue->occupied);
    *queue = (hw_queue){0};
}

static void shrink_entries(hw_entries *entries) {
    hw_shrink(&entries->items, &entries->capacity, entries->count, sizeof *entries->items);
}

void hw_queue_shrink(hw_queue *queue) {
    shrink_entries(&queue->present);
    shrink_entries(&queue->late);
    shrink_entries(&queue->far);
    for (size_t i = 0; i < HW_QUEUE_SCOUTS; i++) queue->scouts[i] = NULL;
}

static void lose_event(hw_queue *queue) {
    queue->failed = true;
    queue->count--;
}

void hw_queue_push_to_heap(hw_queue *queue, hw_entries *heap, hw_event *event) {
    if (!hw_entries_heap_push(heap, event)) lose_event(queue);
}

static void move_to_bucket(hw_queue *queue, int64_t bucket) {
    queue->bucket = bucket;
    queue->ring_start = (double)(bucket + 1);
    queue->ring_end = (double)(bucket + (int64_t)queue->slots);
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
        hw_queue_push(queue, hw_entries_heap_pop(&queue->far));
    }
}

static int64_t next_occupied_bucket(const hw_queue *queue) {
    for (int64_t bucket = queue->bucket + 1;;) {
        size_t slot = (size_t)bucket & (queue->slots - 1);
        uint64_t ahead = queue->occupied[slot / 64] >> (slot % 64);
        if (ahead) return bucket + __builtin_ctzll(ahead);
        bucket += (int64_t)(64 - slot % 64);
    }
}

static hw_event *take_slot(hw_queue *queue, size_t slot) {
    hw_event *list = queue->ring[slot];
    queue->ring[slot] = NULL;
    queue->occupied[slot / 64] &= ~(UINT64_C(1) << (slot % 64));
    return list;
}

/* The coming events were written long ago, and have left the cache. A list can only be fetched link
 * by link, so each is fetched one link deeper every time that it comes one bucket nearer. */
static void prefetch_buckets(hw_queue *queue, size_t slot) {
    for (size_t i = 0; i < HW_QUEUE_SCOUTS; i++) {
        const hw_event *event = queue->scouts[i];
        if (event) {
            queue->sighted[queue->sightings++ % HW_QUEUE_SIGHTINGS] = event->target;
            event = event->next;
        }
        if (i == slot % HW_QUEUE_SCOUTS)
            event = queue->ring[(slot + HW_QUEUE_SCOUTS) & (queue->slots - 1)];
        __builtin_prefetch(event);
        queue->scouts[i] = event;
    }
}

void hw_queue_load_bucket(hw_queue *queue) {
    if (queue->in_ring == 0) {
        if (queue->far.count == 0) return;
        restart_ring(queue, queue->far.items[0].time);
        admit_far_events(queue);
    }
    move_to_bucket(queue, next_occupied_bucket(queue));
    size_t slot = (size_t)queue->bucket & (queue->slots - 1);
    hw_entries *present = &queue->present;
    for (hw_event *event = take_slot(queue, slot); event; event = event->next) {
        queue->in_ring--;
        if (HW_RESERVE(present->items, present->capacity, present->count + 1)) {
            present->items[present->count++] = hw_entry_for(event);
        } else {
            lose_event(queue);
        }
    }
    if (queue->count > EVENTS_IN_CACHE) prefetch_buckets(queue, slot);
    hw_entries_sort(present);
    admit_far_events(queue);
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
    hw_event *list = take_entries(&queue->far, NULL);
    for (size_t slot = 0; slot < queue->slots; slot++) {
        for (hw_event *event = take_slot(queue, slot), *next; event; event = next) {
            next = event->next;
            event->next = list;
            list = event;
        }
    }
    queue->in_ring = queue->count = 0;
    return take_entries(&queue->present, take_entries(&queue->late, list));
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

/* Without memory for a new ring, the old one serves. */
static void resize_ring(hw_queue *queue, size_t slots) {
    hw_event **ring = calloc(slots, sizeof(hw_event *));
    uint64_t *occupied = calloc(slots / 64, sizeof *occupied);
    if (!ring || !occupied) {
        free(ring);
        free(occupied);
        return;
    }
    free(queue->ring);
    free(queue->occupied);
    queue->ring = ring;
    queue->occupied = occupied;
    queue->slots = slots;
}

static size_t slots_for(size_t events) {
    size_t slots = MIN_SLOTS;
    while (slots < 2 * events) slots *= 2;
    return slots;
}

static bool is_well_tuned(const hw_queue *queue, double buckets_per_time, size_t slots) {
    return buckets_per_time < 2 * queue->buckets_per_time &&
           queue->buckets_per_time < 2 * buckets_per_time && slots <= 2 * queue->slots &&
           queue->slots <= 8 * slots && queue->ring_end < MAX_BUCKET &&
           queue->late.count <= MIN_SLOTS + queue->count / 4;
}

/* A rebuild costs as much as the queue is long, so that many pops come between two of them. */
void hw_queue_tune(hw_queue *queue) {
    if (queue->pops < MIN_POPS_TO_TUNE + (queue->slots ? queue->count / 2 : 0)) return;
    const hw_event *earliest = hw_queue_peek(queue);
    if (!earliest) return;
    double rate =
        (double)queue->instants / (EVENTS_PER_BUCKET * (earliest->time - queue->tuned_at));
    queue->tuned_at = earliest->time;
    queue->pops = queue->instants = 0;
    if (!(rate > 0 && isfinite(rate))) return;
    size_t slots = slots_for(queue->count);
    if (is_well_tuned(queue, rate, slots)) return;
    hw_event *events = hw_queue_take_all(queue);
    /* Before the first tuning, this heap has had to hold everything. */
    free(queue->late.items);
    queue->late = (hw_entries){0};
    if (slots != queue->slots) resize_ring(queue, slots);
    queue->buckets_per_time = rate;
    hw_queue_refill(queue, events);
}
