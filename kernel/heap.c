#include "kernel/heap.h"

#include <stdlib.h>
#include <string.h>

enum { SMALLEST_BLOCK = 16, IN_USE = 0x68770000 };

typedef struct {
    uint32_t mark; /* IN_USE plus the size class, or 0 */
    uint32_t size; /* as asked for; in a free block, the next free one */
} block_header;

static block_header *header_of(const hw_heap *heap, uint32_t reference) {
    return (block_header *)((char *)heap + reference) - 1;
}

static size_t class_bytes(unsigned size_class) {
    return (size_t)SMALLEST_BLOCK << size_class;
}

static unsigned class_for(size_t size) {
    unsigned size_class = 0;
    while (class_bytes(size_class) < size) size_class++;
    return size_class;
}

bool hw_heap_holds(const hw_heap *heap, uint32_t reference) {
    return heap && reference > sizeof *heap && reference < heap->used &&
           reference % sizeof(block_header) == 0 &&
           header_of(heap, reference)->mark - IN_USE < HW_HEAP_CLASSES;
}

static bool make_room(hw_heap **heap, size_t extra) {
    size_t needed = (*heap ? (*heap)->used : sizeof **heap) + extra;
    if (*heap && needed <= (*heap)->capacity) return true;
    if (needed > UINT32_MAX) return false;
    size_t capacity = needed > UINT32_MAX / 2 ? UINT32_MAX : needed + needed / 2;
    hw_heap *grown = realloc(*heap, capacity);
    if (!grown) return false;
    if (!*heap) *grown = (hw_heap){.used = sizeof *grown};
    grown->capacity = (uint32_t)capacity;
    *heap = grown;
    return true;
}

/* The block comes with size 0. */
static uint32_t take_block(hw_heap **heap, unsigned size_class) {
    uint32_t reference = *heap ? (*heap)->spare[size_class] : 0;
    if (reference) {
        (*heap)->spare[size_class] = header_of(*heap, reference)->size;
    } else {
        size_t bytes = sizeof(block_header) + class_bytes(size_class);
        if (!make_room(heap, bytes)) return 0;
        /* Or a checkpoint would hold whatever the process had there before. */
        memset((char *)*heap + (*heap)->used, 0, bytes);
        reference = (*heap)->used + (uint32_t)sizeof(block_header);
        (*heap)->used += (uint32_t)bytes;
    }
    *header_of(*heap, reference) = (block_header){.mark = IN_USE + size_class};
    return reference;
}

static uint32_t move_block(hw_heap **heap, uint32_t old, unsigned size_class) {
    uint32_t reference = take_block(heap, size_class);
    if (!reference || !old) return reference;
    uint32_t size = header_of(*heap, old)->size;
    memcpy((char *)*heap + reference, (char *)*heap + old, size);
    header_of(*heap, reference)->size = size;
    hw_heap_release(*heap, old);
    return reference;
}

uint32_t hw_heap_resize(hw_heap **heap, uint32_t reference, size_t size) {
    if (size > HW_HEAP_MAX_BLOCK) return 0;
    if (!reference || size > class_bytes(header_of(*heap, reference)->mark - IN_USE))
        reference = move_block(heap, reference, class_for(size));
    if (!reference) return 0;
    block_header *header = header_of(*heap, reference);
    if (size > header->size) memset((char *)(header + 1) + header->size, 0, size - header->size);
    header->size = (uint32_t)size;
    return reference;
}

void hw_heap_release(hw_heap *heap, uint32_t reference) {
    block_header *header = header_of(heap, reference);
    uint32_t *spare = &heap->spare[header->mark - IN_USE];
    *header = (block_header){.size = *spare};
    *spare = reference;
}

/* A heap never shrinks, so there is room for any earlier copy. */
void hw_heap_restore(hw_heap **heap, const void *copy, size_t size) {
    if (size == 0) {
        free(*heap);
        *heap = NULL;
        return;
    }
    uint32_t capacity = (*heap)->capacity;
    memcpy(*heap, copy, size);
    (*heap)->capacity = capacity;
}

bool hw_heap_load(hw_heap **heap, const void *copy, size_t size) {
    free(*heap);
    *heap = size ? malloc(size) : NULL;
    if (!*heap) return size == 0;
    memcpy(*heap, copy, size);
    (*heap)->capacity = (uint32_t)size;
    return true;
}
