/* Events, their order, and the pool that they come from. */
#ifndef HW_KERNEL_EVENT_H
#define HW_KERNEL_EVENT_H

#include "gvt/stamp.h"

#include <hywarp/base.h>

enum {
    HW_EVENT_ANTI = 1,   /* cancels the message that has its bag, sender and order */
    HW_EVENT_WAKE = 2,   /* no message, but the target's own alarm */
    HW_EVENT_STALE = 4,  /* a wake or a deadline that was called off */
    HW_EVENT_BLOB = 8,   /* the data did not fit inline */
    HW_EVENT_EARLY = 16, /* from a state event that came before its estimate */
};

enum { HW_INLINE_BYTES = 16 };

typedef struct hw_blob {
    struct hw_blob *next;
    struct hw_blob **link; /* what points at this blob */
    union {
        size_t size;
        struct hw_blob *next_spare;
    };
    double data[];
} hw_blob;

/* One cache line. Everything before `next` travels between ranks. */
typedef struct hw_event {
    double time;
    uint32_t tick;
    hw_id target;
    hw_id sender;
    uint32_t order; /* the sender's count of its messages, cancelled ones included */
    uint16_t port;
    uint8_t flags;
    uint8_t inline_size;
    double value;
    union {
        unsigned char bytes[HW_INLINE_BYTES];
        hw_blob *blob;
        struct hw_doubt *doubt; /* of a deadline, which has no target */
        struct {
            uint64_t parent;
            uint64_t root;
        } cascade; /* of an anti-message: see hw_rollback */
    } data;
    struct hw_event *next;
} hw_event;

static inline hw_stamp hw_event_stamp(const hw_event *event) {
    return (hw_stamp){event->time, event->tick};
}

static inline const void *hw_event_data(const hw_event *event) {
    return event->flags & HW_EVENT_BLOB ? (const void *)event->data.blob->data : event->data.bytes;
}

static inline size_t hw_event_size(const hw_event *event) {
    return event->flags & HW_EVENT_BLOB ? event->data.blob->size : event->inline_size;
}

static inline bool hw_event_same_bag(const hw_event *first, const hw_event *second) {
    return first->time == second->time && first->tick == second->tick &&
           first->target == second->target;
}

/* Brings a bag together in its order, with each anti-message beside its message. */
static inline bool hw_event_before(const hw_event *first, const hw_event *second) {
    if (first->time != second->time) return first->time < second->time;
    if (first->tick != second->tick) return first->tick < second->tick;
    if (first->target != second->target) return first->target < second->target;
    if (first->sender != second->sender) return first->sender < second->sender;
    /* The count may wrap around. */
    return first->order - second->order > UINT32_MAX / 2;
}

static inline bool hw_events_annihilate(const hw_event *first, const hw_event *second) {
    return ((first->flags ^ second->flags) & HW_EVENT_ANTI) && first->sender == second->sender &&
           first->order == second->order && hw_event_same_bag(first, second);
}

/* Starts as zeros. Freeing it frees every event and blob that it gave out. */
typedef struct {
    hw_event *spare;
    hw_event *slabs; /* chained through their first events */
    hw_blob *blobs;
    hw_blob *spare_blobs; /* small ones; they stay among `blobs` */
    size_t blob_bytes;
} hw_pool;

bool hw_pool_refill(hw_pool *pool);
/* Frees the spare blobs, and the slabs of which no event is in use. */
void hw_pool_release(hw_pool *pool);
void hw_pool_free(hw_pool *pool);

/* Copies data into an event that has none. */
bool hw_event_set_data(hw_pool *pool, hw_event *event, const void *data, size_t size);
void hw_blob_free(hw_pool *pool, hw_blob *blob);

static inline hw_event *hw_pool_take(hw_pool *pool) {
    if (!pool->spare && !hw_pool_refill(pool)) return NULL;
    hw_event *event = pool->spare;
    pool->spare = event->next;
    return event;
}

/* For an event whose blob, if any, has passed to a copy. */
static inline void hw_pool_return(hw_pool *pool, hw_event *event) {
    event->next = pool->spare;
    pool->spare = event;
}

static inline void hw_pool_discard(hw_pool *pool, hw_event *event) {
    if (event->flags & HW_EVENT_BLOB) hw_blob_free(pool, event->data.blob);
    hw_pool_return(pool, event);
}

#endif
