#include "support/arena.h"

#include "support/pages.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>

/* Many arenas live briefly and hold little, so blocks start small and double. */
enum { FIRST_BLOCK_BYTES = 2048, BLOCK_BYTES = 64 * 1024, ALIGNMENT = alignof(max_align_t) };

struct hw_arena_block {
    struct hw_arena_block *older;
    size_t size;
    max_align_t bytes[];
};

static char *add_block(hw_arena *arena, size_t size) {
    struct hw_arena_block *block = calloc(1, sizeof *block + size);
    if (!block) return NULL;
    hw_prefer_large_pages(block, size);
    block->older = arena->blocks;
    block->size = size;
    arena->blocks = block;
    return (char *)block->bytes;
}

void *hw_arena_alloc(hw_arena *arena, size_t count, size_t size) {
    if (size && count > SIZE_MAX / 2 / size) return NULL;
    size_t bytes = (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (bytes == 0) bytes = ALIGNMENT;
    if (bytes > BLOCK_BYTES / 4) return add_block(arena, bytes);
    if (bytes > arena->room) {
        size_t room = arena->blocks ? 2 * arena->blocks->size : FIRST_BLOCK_BYTES;
        if (room < bytes) room = bytes;
        if (room > BLOCK_BYTES) room = BLOCK_BYTES;
        char *fresh = add_block(arena, room);
        if (!fresh) return NULL;
        arena->next = fresh;
        arena->room = room;
    }
    arena->next += bytes;
    arena->room -= bytes;
    return arena->next - bytes;
}

void hw_arena_free(hw_arena *arena) {
    while (arena->blocks) {
        struct hw_arena_block *block = arena->blocks;
        arena->blocks = block->older;
        free(block);
    }
    *arena = (hw_arena){0};
}

bool hw_arena_visit(const hw_arena *arena,
                    bool (*visit)(void *user, const void *start, size_t size), void *user) {
    for (const struct hw_arena_block *block = arena->blocks; block; block = block->older)
        if (!visit(user, block->bytes, block->size)) return false;
    return true;
}
