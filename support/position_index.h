/* A hash table over the items of an array, which holds nothing but their positions. */
#ifndef HW_SUPPORT_POSITION_INDEX_H
#define HW_SUPPORT_POSITION_INDEX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Starts as zeros. Free its `slots`. */
typedef struct {
    uint32_t *slots; /* a position plus 1, or 0 */
    size_t capacity; /* 0 or a power of two */
} hw_position_index;

/* Adds the item at `position`, after all before it. Returns false without memory. */
bool hw_position_index_add(hw_position_index *index, size_t position,
                           uint64_t (*hash_of)(const void *items, size_t position),
                           const void *items);

/* Gives in turn the positions whose items may have a hash. `cursor` starts as that hash. */
static inline bool hw_position_index_next(const hw_position_index *index, uint64_t *cursor,
                                          size_t *position) {
    uint32_t slot = index->capacity ? index->slots[(*cursor)++ & (index->capacity - 1)] : 0;
    *position = (size_t)slot - 1;
    return slot != 0;
}

#endif
