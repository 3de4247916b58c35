#include "kernel/event.h"

#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64, SLAB_EVENTS = 1024, SMALL_BLOB_BYTES = 96 };

_Static_assert(sizeof(hw_event) <= CACHE_LINE, "an event must fit a cache line");

bool hw_pool_refill(hw_pool *pool) {
    hw_event *slab = aligned_alloc(CACHE_LINE, SLAB_EVENTS * sizeof *slab);
    if (!slab) return false;
    slab->next = pool->slabs;
    pool->slabs = slab;
    for (size_t i = SLAB_EVENTS - 1; i > 0; i--) hw_pool_return(pool, &slab[i]);
    return true;
}

typedef struct {
    hw_event *slab;
    size_t spare;
} slab_use;

static int by_address(const void *first, const void *second) {
    uintptr_t a = (uintptr_t)((const slab_use *)first)->slab;
    uintptr_t b = (uintptr_t)((const slab_use *)second)->slab;
    return (a > b) - (a < b);
}

static slab_use *use_of(slab_use *uses, size_t count, const hw_event *event) {
    while (count > 1) {
        size_t half = count / 2;
        if ((uintptr_t)uses[half].slab <= (uintptr_t)event) uses += half;
        count -= half;
    }
    return uses;
}

static bool is_unused(const slab_use *use) {
    return use->spare == SLAB_EVENTS - 1;
}

static void drop_unused_slabs(hw_pool *pool, slab_use *uses, size_t count) {
    for (const hw_event *event = pool->spare; event; event = event->next)
        use_of(uses, count, event)->spare++;
    for (hw_event **link = &pool->spare; *link;) {
        if (is_unused(use_of(uses, count, *link))) {
            *link = (*link)->next;
        } else {
            link = &(*link)->next;
        }
    }
    pool->slabs = NULL;
    for (size_t i = 0; i < count; i++) {
        if (is_unused(&uses[i])) {
            free(uses[i].slab);
        } else {
            uses[i].slab->next = pool->slabs;
            pool->slabs = uses[i].slab;
        }
    }
}

static void destroy_blob(hw_blob *blob) {
    *blob->link = blob->next;
    if (blob->next) blob->next->link = blob->link;
    free(blob);
}

void hw_pool_release(hw_pool *pool) {
    while (pool->spare_blobs) {
        hw_blob *blob = pool->spare_blobs;
        pool->spare_blobs = blob->next_spare;
        destroy_blob(blob);
    }
    size_t count = 0;
    for (const hw_event *slab = pool->slabs; slab; slab = slab->next) count++;
    slab_use *uses = count ? calloc(count, sizeof *uses) : NULL;
    if (!uses) return;
    count = 0;
    for (hw_event *slab = pool->slabs; slab; slab = slab->next) uses[count++].slab = slab;
    qsort(uses, count, sizeof *uses, by_address);
    drop_unused_slabs(pool, uses, count);
    free(uses);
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

static size_t blob_bytes(size_t size) {
    return sizeof(hw_blob) + (size < SMALL_BLOB_BYTES ? SMALL_BLOB_BYTES : size);
}

static hw_blob *take_blob(hw_pool *pool, size_t size) {
    hw_blob *blob = pool->spare_blobs;
    if (blob && size <= SMALL_BLOB_BYTES) {
        pool->spare_blobs = blob->next_spare;
        return blob;
    }
    blob = malloc(blob_bytes(size));
    if (!blob) return NULL;
    *blob = (hw_blob){.next = pool->blobs, .link = &pool->blobs};
    if (blob->next) blob->next->link = &blob->next;
    return pool->blobs = blob;
}

bool hw_event_set_data(hw_pool *pool, hw_event *event, const void *data, size_t size) {
    if (size <= HW_INLINE_BYTES) {
        memcpy(event->data.bytes, data, size);
        event->inline_size = (uint8_t)size;
        return true;
    }
    hw_blob *blob = take_blob(pool, size);
    if (!blob) return false;
    pool->blob_bytes += blob_bytes(size);
    blob->size = size;
    memcpy(blob->data, data, size);
    event->data.blob = blob;
    event->flags |= HW_EVENT_BLOB;
    return true;
}

void hw_blob_free(hw_pool *pool, hw_blob *blob) {
    pool->blob_bytes -= blob_bytes(blob->size);
    if (blob->size > SMALL_BLOB_BYTES) {
        destroy_blob(blob);
        return;
    }
    blob->next_spare = pool->spare_blobs;
    pool->spare_blobs = blob;
}
