#include "support/blocks.h"

#include "support/pages.h"

enum { SMALL_CHUNK = 64 * 1024, LARGE_CHUNK = 8 * HW_LARGE_PAGE };

bool hw_blocks_refill(hw_blocks *blocks) {
    bool is_large = blocks->bytes >= LARGE_CHUNK / 2;
    size_t size = is_large ? LARGE_CHUNK : SMALL_CHUNK;
    void **chunk = is_large ? aligned_alloc(HW_LARGE_PAGE, size) : malloc(size);
    if (!chunk) return false;
    hw_prefer_large_pages(chunk, size);
    *chunk = blocks->chunks;
    blocks->chunks = chunk;
    blocks->next = (char *)chunk + HW_BLOCK_GRAIN;
    blocks->room = size - HW_BLOCK_GRAIN;
    blocks->bytes += size;
    return true;
}

void hw_blocks_free(hw_blocks *blocks) {
    for (void **chunk = blocks->chunks, **next; chunk; chunk = next) {
        next = *chunk;
        free(chunk);
    }
    *blocks = (hw_blocks){0};
}
