/* A process's heap. It is one block of memory without pointers, so a copy saves it. */
#ifndef HW_KERNEL_HEAP_H
#define HW_KERNEL_HEAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define HW_HEAP_MAX_BLOCK ((size_t)1 << 30)

enum { HW_HEAP_CLASSES = 28 };

/* A reference is the offset of a block's bytes from here; 0 is none. A NULL heap is empty. */
typedef struct {
    uint32_t used; /* bytes, with this header */
    uint32_t capacity;
    uint32_t spare[HW_HEAP_CLASSES]; /* free blocks, by the power of two that they take */
} hw_heap;

/* Whether a reference is to a block in use. */
bool hw_heap_holds(const hw_heap *heap, uint32_t reference);

/* Resizes a block or, with reference 0, makes one. New bytes are zeros. Returns 0 on failure. */
uint32_t hw_heap_resize(hw_heap **heap, uint32_t reference, size_t size);
void hw_heap_release(hw_heap *heap, uint32_t reference);

static inline size_t hw_heap_size(const hw_heap *heap) {
    return heap ? heap->used : 0;
}

/* Goes back to an earlier copy of the first hw_heap_size bytes. */
void hw_heap_restore(hw_heap **heap, const void *copy, size_t size);
/* The same for a copy that this heap has never held. Returns false without memory. */
bool hw_heap_load(hw_heap **heap, const void *copy, size_t size);

#endif
