/* A hash table from names to numbers. */
#ifndef HW_BUILDER_NAME_INDEX_H
#define HW_BUILDER_NAME_INDEX_H

#include "support/arena.h"

#include <stdbool.h>

typedef struct {
    const char *name; /* NULL in a free slot */
    size_t number;
} hw_name_slot;

/* Starts as zeros, and lives in an arena. */
typedef struct {
    hw_name_slot *slots;
    size_t capacity; /* 0 or a power of two */
    size_t count;
} hw_name_index;

bool hw_name_index_find(const hw_name_index *index, const char *name, size_t *number);
/* Adds or replaces. The name is not copied. Returns false without memory. */
bool hw_name_index_put(hw_name_index *index, hw_arena *arena, const char *name, size_t number);

#endif
