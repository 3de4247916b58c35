#include "support/id_table.h"

#include "support/random.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const int **slots;
    size_t capacity; /* more than there are pages */
    hw_arena *arena;
} page_set;

static uint64_t hash_page(const int *page) {
    uint64_t hash = 0;
    for (size_t i = 0; i < HW_ID_PAGE; i++) hash = hash * 1000003 + (uint32_t)page[i];
    return hw_mix(hash);
}

/* The kept page that equals this one. NULL without memory. */
static const int *keep_once(const page_set *set, const int *page) {
    size_t at = hash_page(page) % set->capacity;
    for (; set->slots[at]; at = (at + 1) % set->capacity)
        if (memcmp(set->slots[at], page, HW_ID_PAGE * sizeof *page) == 0) return set->slots[at];
    int *copy = hw_arena_alloc(set->arena, HW_ID_PAGE, sizeof *copy);
    return set->slots[at] = copy ? memcpy(copy, page, HW_ID_PAGE * sizeof *page) : NULL;
}

bool hw_id_table_make(hw_id_table *table, const int *numbers, size_t count, hw_arena *arena) {
    size_t page_count = (count + HW_ID_PAGE - 1) / HW_ID_PAGE;
    const int **pages = hw_arena_alloc(arena, page_count, sizeof *pages);
    page_set set = {.capacity = 2 * page_count + 1, .arena = arena};
    set.slots = calloc(set.capacity, sizeof *set.slots);
    bool has_memory = pages && set.slots;
    for (size_t first = 0; first < count && has_memory; first += HW_ID_PAGE) {
        int page[HW_ID_PAGE] = {0};
        size_t used = count - first < HW_ID_PAGE ? count - first : HW_ID_PAGE;
        memcpy(page, numbers + first, used * sizeof *page);
        pages[first / HW_ID_PAGE] = keep_once(&set, page);
        has_memory = pages[first / HW_ID_PAGE] != NULL;
    }
    free(set.slots);
    table->pages = pages;
    return has_memory;
}
