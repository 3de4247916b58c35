/* Small blocks that come and go by the million. Unlike malloc, this keeps no header beside a block
 * and never visits its neighbours, which in a large model have left the cache. */
#ifndef HW_SUPPORT_BLOCKS_H
#define HW_SUPPORT_BLOCKS_H

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { HW_BLOCK_GRAIN = 8, HW_LARGEST_BLOCK = 1024 };

/* Starts as zeros. */
typedef struct {
    void *spare[HW_LARGEST_BLOCK / HW_BLOCK_GRAIN + 1]; /* lists, by size */
    void *chunks;
    char *next;
    size_t room;
    size_t bytes;
} hw_blocks;

bool hw_blocks_refill(hw_blocks *blocks);
/* Blocks that malloc has served must have been given back. */
void hw_blocks_free(hw_blocks *blocks);

/* AddressSanitizer can watch only what malloc serves. */
static inline bool hw_blocks_serve(const hw_blocks *blocks, size_t size) {
#ifdef __SANITIZE_ADDRESS__
    blocks = NULL;
#endif
    return blocks && size <= HW_LARGEST_BLOCK;
}

static inline size_t hw_block_grains(size_t size) {
    return (size + HW_BLOCK_GRAIN - 1) / HW_BLOCK_GRAIN;
}

/* `size` is above 0, and the block is aligned for a double. `blocks` may be NULL. */
static inline void *hw_block_take(hw_blocks *blocks, size_t size) {
    if (!hw_blocks_serve(blocks, size)) return malloc(size);
    size_t grains = hw_block_grains(size);
    void *block = blocks->spare[grains];
    if (block) {
        memcpy(&blocks->spare[grains], block, sizeof block);
        __builtin_prefetch(blocks->spare[grains]);
        return block;
    }
    if (blocks->room < grains * HW_BLOCK_GRAIN && !hw_blocks_refill(blocks)) return NULL;
    block = blocks->next;
    blocks->next += grains * HW_BLOCK_GRAIN;
    blocks->room -= grains * HW_BLOCK_GRAIN;
    return block;
}

static inline void hw_block_give(hw_blocks *blocks, void *block, size_t size) {
    if (!hw_blocks_serve(blocks, size)) {
        free(block);
        return;
    }
    memcpy(block, &blocks->spare[hw_block_grains(size)], sizeof block);
    blocks->spare[hw_block_grains(size)] = block;
}

/* Gives back, without visiting them, blocks of a size that is served. Each but the last starts with
 * a pointer to the next. */
static inline void hw_blocks_give_chain(hw_blocks *blocks, void *first, void *last, size_t size) {
    memcpy(last, &blocks->spare[hw_block_grains(size)], sizeof last);
    blocks->spare[hw_block_grains(size)] = first;
}

#endif
