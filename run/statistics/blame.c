#include "run/statistics/blame.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 16 };

static uint64_t key_of(const hw_blame_pair *pair) {
    return (uint64_t)pair->culprit << 32 | pair->victim;
}

static inline hw_blame_pair *slot_for(const hw_blame *blame, uint64_t key) {
    for (size_t at = (key * 0x9e3779b97f4a7c15U) >> 32;; at++) {
        hw_blame_pair *slot = &blame->pairs[at & (blame->capacity - 1)];
        if (slot->rollbacks == 0 || key_of(slot) == key) return slot;
    }
}

static bool grow(hw_blame *blame) {
    size_t capacity = blame->capacity ? 2 * blame->capacity : FIRST_CAPACITY;
    hw_blame larger = {calloc(capacity, sizeof *larger.pairs), capacity, blame->count};
    if (!larger.pairs) return false;
    for (size_t i = 0; i < blame->capacity; i++)
        if (blame->pairs[i].rollbacks)
            *slot_for(&larger, key_of(&blame->pairs[i])) = blame->pairs[i];
    free(blame->pairs);
    *blame = larger;
    return true;
}

bool hw_blame_add(hw_blame *blame, hw_blame_pair pair) {
    if (2 * blame->count >= blame->capacity && !grow(blame)) return false;
    hw_blame_pair *slot = slot_for(blame, key_of(&pair));
    blame->count += slot->rollbacks == 0;
    pair.rollbacks += slot->rollbacks;
    pair.events += slot->events;
    *slot = pair;
    return true;
}

static int worst_first(const void *first, const void *second) {
    const hw_blame_pair *a = first, *b = second;
    if (a->events != b->events) return a->events > b->events ? -1 : 1;
    if (a->rollbacks != b->rollbacks) return a->rollbacks > b->rollbacks ? -1 : 1;
    return (key_of(a) > key_of(b)) - (key_of(a) < key_of(b));
}

void hw_blame_sort(hw_blame *blame) {
    if (blame->pairs) qsort(blame->pairs, blame->capacity, sizeof *blame->pairs, worst_first);
}
