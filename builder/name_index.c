#include "builder/name_index.h"

#include "support/random.h"

#include <string.h>

enum { FIRST_CAPACITY = 8 };

/* The slot that holds the name, or else the free one where it belongs. */
static hw_name_slot *slot_for(const hw_name_index *index, const char *name) {
    for (uint64_t at = hw_random_key(0, name);; at++) {
        hw_name_slot *slot = &index->slots[at & (index->capacity - 1)];
        if (!slot->name || strcmp(slot->name, name) == 0) return slot;
    }
}

static bool enlarge(hw_name_index *index, hw_arena *arena) {
    hw_name_index larger = {.capacity = index->capacity ? 2 * index->capacity : FIRST_CAPACITY,
                            .count = index->count};
    larger.slots = hw_arena_alloc(arena, larger.capacity, sizeof *larger.slots);
    if (!larger.slots) return false;
    for (size_t i = 0; i < index->capacity; i++) {
        if (index->slots[i].name) *slot_for(&larger, index->slots[i].name) = index->slots[i];
    }
    *index = larger;
    return true;
}

bool hw_name_index_find(const hw_name_index *index, const char *name, size_t *number) {
    if (index->count == 0) return false;
    const hw_name_slot *slot = slot_for(index, name);
    if (slot->name && number) *number = slot->number;
    return slot->name != NULL;
}

bool hw_name_index_put(hw_name_index *index, hw_arena *arena, const char *name, size_t number) {
    if (4 * index->count >= 3 * index->capacity && !enlarge(index, arena)) return false;
    hw_name_slot *slot = slot_for(index, name);
    index->count += !slot->name;
    *slot = (hw_name_slot){name, number};
    return true;
}
