/* Memory that is freed all at once. */
#ifndef HW_SUPPORT_ARENA_H
#define HW_SUPPORT_ARENA_H

#include <stddef.h>

/* Starts as zeros. */
typedef struct {
    struct hw_arena_block *blocks;
    char *next;
    size_t room;
} hw_arena;

/* Zeroed and aligned for any type. NULL only on failure, also for a count of 0. */
void *hw_arena_alloc(hw_arena *arena, size_t count, size_t size);
void hw_arena_free(hw_arena *arena);

#endif
