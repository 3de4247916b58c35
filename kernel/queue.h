/* A rank's pending events.
 *
 * Time is cut into buckets of a width that follows the density of events. Only the present bucket
 * is sorted; a ring holds the next ones as plain lists. Two heaps take the rest, so no pattern of
 * times costs more than a logarithm.
 */
#ifndef HW_KERNEL_QUEUE_H
#define HW_KERNEL_QUEUE_H

#include "kernel/entries.h"

enum { HW_QUEUE_SCOUTS = 12, HW_QUEUE_SIGHTINGS = 64 };

/* Starts as zeros. */
typedef struct {
    hw_entries present; /* sorted, the earliest last */
    hw_entries late;    /* heap: came for the present bucket or an earlier one */
    hw_entries far;     /* heap: beyond the ring */
    hw_event **ring;
    uint64_t *occupied; /* a bit for each slot of the ring */
    size_t slots;       /* a power of two, or 0 before the first tuning */
    size_t in_ring;
    size_t count;

    double origin; /* the start of bucket 0 */
    double buckets_per_time;
    int64_t bucket;    /* the present one */
    double ring_start; /* bucket + 1 */
    double ring_end;   /* bucket + slots */

    const hw_event *scouts[HW_QUEUE_SCOUTS]; /* only hints; any event of the pool will do */
    hw_id sighted[HW_QUEUE_SIGHTINGS];       /* a ring of their last targets; any number will do */
    size_t sightings;

    size_t pops;     /* since the last tuning */
    size_t instants; /* the same, but events of one time count once: no width could part them */
    double last_time;
    double tuned_at;
    bool failed; /* events were lost for lack of memory */
} hw_queue;

void hw_queue_free(hw_queue *queue);
/* Gives back spare room, and forgets its hints, so that the pool may free unused events. */
void hw_queue_shrink(hw_queue *queue);
void hw_queue_push_to_heap(hw_queue *queue, hw_entries *heap, hw_event *event);
void hw_queue_load_bucket(hw_queue *queue);
/* Adapts the buckets if enough has happened. Call it now and then. */
void hw_queue_tune(hw_queue *queue);
/* Empties the queue into a list in no order, and fills an empty queue from a list. */
hw_event *hw_queue_take_all(hw_queue *queue);
void hw_queue_refill(hw_queue *queue, hw_event *list);

static inline double hw_queue_position(const hw_queue *queue, double time) {
    return (time - queue->origin) * queue->buckets_per_time;
}

static inline void hw_queue_push(hw_queue *queue, hw_event *event) {
    double position = hw_queue_position(queue, event->time);
    queue->count++;
    if (position < queue->ring_start || queue->slots == 0) {
        hw_queue_push_to_heap(queue, &queue->late, event);
    } else if (position < queue->ring_end) {
        size_t slot = (size_t)(int64_t)position & (queue->slots - 1);
        event->next = queue->ring[slot];
        queue->ring[slot] = event;
        queue->occupied[slot / 64] |= UINT64_C(1) << (slot % 64);
        queue->in_ring++;
    } else {
        hw_queue_push_to_heap(queue, &queue->far, event);
    }
}

/* The earliest event, unless it lies beyond the present bucket. A bag never spans two buckets. */
static inline hw_event *hw_queue_peek_near(const hw_queue *queue) {
    if (queue->present.count == 0) return queue->late.count ? queue->late.items[0].event : NULL;
    hw_entry sorted = queue->present.items[queue->present.count - 1];
    if (queue->late.count && hw_entry_before(queue->late.items[0], sorted))
        return queue->late.items[0].event;
    return sorted.event;
}

/* The earliest event, or NULL. */
static inline hw_event *hw_queue_peek(hw_queue *queue) {
    if (queue->present.count == 0 && queue->late.count == 0) hw_queue_load_bucket(queue);
    return hw_queue_peek_near(queue);
}

/* Removes the event that a peek has just returned. */
static inline void hw_queue_pop(hw_queue *queue, const hw_event *earliest) {
    if (queue->late.count && queue->late.items[0].event == earliest) {
        hw_entries_heap_pop(&queue->late);
    } else {
        queue->present.count--;
    }
    queue->count--;
    queue->pops++;
    queue->instants += earliest->time != queue->last_time;
    queue->last_time = earliest->time;
}

#endif
