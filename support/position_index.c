#include "support/position_index.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 16 };

static void put(hw_position_index *index, size_t position, uint64_t hash) {
    while (index->slots[hash & (index->capacity - 1)]) hash++;
    index->slots[hash & (index->capacity - 1)] = (uint32_t)position + 1;
}

bool hw_position_index_add(hw_position_index *index, size_t position,
                           uint64_t (*hash_of)(const void *items, size_t position),
                           const void *items) {
    if (2 * position >= index->capacity) {
        size_t capacity = index->capacity ? 2 * index->capacity : FIRST_CAPACITY;
        uint32_t *slots = calloc(capacity, sizeof *slots);
        if (!slots) return false;
        free(index->slots);
        *index = (hw_position_index){slots, capacity};
        for (size_t i = 0; i < position; i++) put(index, i, hash_of(items, i));
    }
    put(index, position, hash_of(items, position));
    return true;
}
