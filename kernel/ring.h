/* A ring of buckets, each of which holds events in no order. */
#ifndef HW_KERNEL_RING_H
#define HW_KERNEL_RING_H

#include "kernel/entries.h"

enum { HW_SHEAF_EVENTS = 15 };

/* A list of single events could only be read link by link, waiting for memory at each. */
typedef struct hw_sheaf {
    struct hw_sheaf *next;
    hw_event *events[HW_SHEAF_EVENTS]; /* filled from the end */
} hw_sheaf;

typedef struct {
    hw_sheaf *sheaves;
    size_t room; /* in the first of them; the others are full */
} hw_ring_slot;

/* Starts as zeros, with no slots. */
typedef struct {
    hw_ring_slot *slots;
    size_t size;        /* a power of two */
    uint64_t *occupied; /* a bit for each slot */
    size_t occupied_count;
    hw_sheaf *spare;
} hw_ring;

/* The ring must be empty. Without memory it stays as it is. */
void hw_ring_resize(hw_ring *ring, size_t size);
void hw_ring_release(hw_ring *ring);
void hw_ring_free(hw_ring *ring);

/* Returns false without memory. */
bool hw_ring_add(hw_ring *ring, int64_t bucket, hw_event *event);
/* The first bucket from `bucket` on that has events. There must be one. */
int64_t hw_ring_next_occupied(const hw_ring *ring, int64_t bucket);
/* Empties a bucket onto the end of `entries`. Returns how many events found no memory there. */
size_t hw_ring_take_bucket(hw_ring *ring, int64_t bucket, hw_entries *entries);
/* Empties all buckets onto a list. */
hw_event *hw_ring_take_all(hw_ring *ring, hw_event *list);

static inline bool hw_ring_add_if_room(hw_ring *ring, int64_t bucket, hw_event *event) {
    hw_ring_slot *slot = &ring->slots[(size_t)bucket & (ring->size - 1)];
    if (slot->room == 0) return false;
    slot->sheaves->events[--slot->room] = event;
    return true;
}

#endif
