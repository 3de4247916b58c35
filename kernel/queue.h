/* A rank's pending events.
 *
 * Time is cut into buckets of a width that follows the density of events. Only the present bucket
 * is sorted; a ring holds the next ones. An event that comes for the present bucket, but not for
 * its very front, is a stray. Strays pile up until the first is due, so that a whole step of an
 * instant is sorted at once. Two heaps take the rest, so no pattern of times costs more than a
 * logarithm.
 */
#ifndef HW_KERNEL_QUEUE_H
#define HW_KERNEL_QUEUE_H

#include "kernel/ring.h"

typedef struct {
    hw_entries present; /* sorted, the earliest last */
    double stray_time;  /* of the earliest stray, or infinity */
    hw_entries pile;    /* strays in no order, but for the earliest, which is first */
    hw_entries late;    /* heap: strays that were too few to be worth a merge */
    hw_entries far;     /* heap: beyond the ring */
    hw_ring ring;       /* no slots before the first tuning */
    size_t count;

    double origin; /* the start of bucket 0 */
    double buckets_per_time;
    int64_t bucket;    /* the present one */
    double ring_start; /* bucket + 1 */
    double ring_end;   /* bucket + the ring's size */

    size_t pops;     /* since the last tuning */
    size_t instants; /* the same, but events of one time count once: no width could part them */
    double last_time;
    double tuned_at;
    bool failed; /* events were lost for lack of memory */
} hw_queue;

/* The queue starts as zeros. */
void hw_queue_free(hw_queue *queue);
/* Gives back spare room. */
void hw_queue_shrink(hw_queue *queue);
/* Adapts the buckets if enough has happened. Call it now and then. */
void hw_queue_tune(hw_queue *queue);
/* Empties the queue into a list in no order, and fills an empty queue from a list. */
hw_event *hw_queue_take_all(hw_queue *queue);
void hw_queue_refill(hw_queue *queue, hw_event *list);

/* The slow halves of the functions below. */
void hw_queue_push_slowly(hw_queue *queue, hw_event *event);
const hw_entry *hw_queue_settle(hw_queue *queue);
const hw_entry *hw_queue_advance(hw_queue *queue);

static inline double hw_queue_position(const hw_queue *queue, double time) {
    return (time - queue->origin) * queue->buckets_per_time;
}

static inline void hw_queue_push(hw_queue *queue, hw_event *event) {
    double position = hw_queue_position(queue, event->time);
    queue->count++;
    if (!(position >= queue->ring_start && position < queue->ring_end &&
          hw_ring_add_if_room(&queue->ring, (int64_t)position, event)))
        hw_queue_push_slowly(queue, event);
}

/* NULL where that takes more work to tell. */
static inline const hw_entry *hw_queue_evident_first(const hw_queue *queue) {
    if (queue->present.count == 0) return NULL;
    const hw_entry *first = &queue->present.items[queue->present.count - 1];
    return first->time < queue->stray_time ? first : NULL;
}

/* The earliest entry, unless it lies beyond the present bucket. A bag never spans two buckets. */
static inline const hw_entry *hw_queue_first_near(hw_queue *queue) {
    const hw_entry *first = hw_queue_evident_first(queue);
    return first ? first : hw_queue_settle(queue);
}

/* The earliest entry, or NULL. It lasts until the queue changes. */
static inline const hw_entry *hw_queue_first(hw_queue *queue) {
    const hw_entry *first = hw_queue_evident_first(queue);
    return first ? first : hw_queue_advance(queue);
}

static inline hw_event *hw_queue_peek(hw_queue *queue) {
    const hw_entry *first = hw_queue_first(queue);
    return first ? first->event : NULL;
}

/* Removes the earliest event, which must just have been asked for. */
static inline void hw_queue_pop(hw_queue *queue) {
    double time = queue->present.items[--queue->present.count].time;
    queue->count--;
    queue->pops++;
    queue->instants += time > queue->last_time;
    queue->last_time = time;
}

#endif
