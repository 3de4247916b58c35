/* Memory that is freed all at once. */
#ifndef HW_SUPPORT_ARENA_H
#define HW_SUPPORT_ARENA_H

#include <stdbool.h>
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

/* Shows all of its memory, block by block. Stops and returns false as soon as `visit` does. */
bool hw_arena_visit(const hw_arena *arena,
                    bool (*visit)(void *user, const void *start, size_t size), void *user);

#endif
