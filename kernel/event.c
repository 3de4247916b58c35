#include "kernel/event.h"

#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64, SLAB_EVENTS = 1024 };

_Static_assert(sizeof(hw_event) <= CACHE_LINE, "an event must fit a cache line");

bool hw_pool_refill(hw_pool *pool) {
    hw_event *slab = aligned_alloc(CACHE_LINE, SLAB_EVENTS * sizeof *slab);
    if (!slab) return false;
    slab->next = pool->slabs;
    pool->slabs = slab;
    for (size_t i = SLAB_EVENTS - 1; i > 0; i--) hw_pool_return(pool, &slab[i]);
    return true;
}

void hw_pool_free(hw_pool *pool) {
    for (hw_event *slab = pool->slabs, *next; slab; slab = next) {
        next = slab->next;
        free(slab);
    }
    for (hw_blob *blob = pool->blobs, *next; blob; blob = next) {
        next = blob->next;
        free(blob);
    }
    *pool = (hw_pool){0};
}

bool hw_event_set_data(hw_pool *pool, hw_event *event, const void *data, size_t size) {
    if (size <= HW_INLINE_BYTES) {
        memcpy(event->data.bytes, data, size);
        event->inline_size = (uint8_t)size;
        return true;
    }
    hw_blob *blob = malloc(sizeof *blob + size);
    if (!blob) return false;
    *blob = (hw_blob){.next = pool->blobs, .link = &pool->blobs, .size = size};
    if (blob->next) blob->next->link = &blob->next;
    pool->blobs = blob;
    memcpy(blob->data, data, size);
    event->data.blob = blob;
    event->flags |= HW_EVENT_BLOB;
    return true;
}

void hw_blob_free(hw_blob *blob) {
    *blob->link = blob->next;
    if (blob->next) blob->next->link = blob->link;
    free(blob);
}
