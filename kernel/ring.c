#include "kernel/ring.h"

#include "support/grow.h"

#include <stdlib.h>

enum { WORD_BITS = 64 };

static void free_sheaves(hw_sheaf *list) {
    for (hw_sheaf *next; list; list = next) {
        next = list->next;
        free(list);
    }
}

void hw_ring_release(hw_ring *ring) {
    free_sheaves(ring->spare);
    ring->spare = NULL;
}

void hw_ring_free(hw_ring *ring) {
    for (size_t slot = 0; slot < ring->size; slot++) free_sheaves(ring->slots[slot].sheaves);
    hw_ring_release(ring);
    free(ring->slots);
    free(ring->occupied);
    *ring = (hw_ring){0};
}

void hw_ring_resize(hw_ring *ring, size_t size) {
    hw_ring resized = {.slots = calloc(size, sizeof *ring->slots),
                       .size = size,
                       .occupied = calloc(size / WORD_BITS, sizeof *ring->occupied)};
    if (!resized.slots || !resized.occupied) {
        free(resized.slots);
        free(resized.occupied);
        return;
    }
    hw_ring_free(ring);
    *ring = resized;
}

static bool add_sheaf(hw_ring *ring, size_t slot) {
    hw_sheaf *sheaf = ring->spare;
    if (sheaf) {
        ring->spare = sheaf->next;
    } else if (sheaf = malloc(sizeof *sheaf), !sheaf) {
        return false;
    }
    sheaf->next = ring->slots[slot].sheaves;
    ring->occupied_count += sheaf->next == NULL;
    ring->occupied[slot / WORD_BITS] |= UINT64_C(1) << (slot % WORD_BITS);
    ring->slots[slot] = (hw_ring_slot){sheaf, HW_SHEAF_EVENTS};
    return true;
}

bool hw_ring_add(hw_ring *ring, int64_t bucket, hw_event *event) {
    return hw_ring_add_if_room(ring, bucket, event) ||
           (add_sheaf(ring, (size_t)bucket & (ring->size - 1)) &&
            hw_ring_add_if_room(ring, bucket, event));
}

int64_t hw_ring_next_occupied(const hw_ring *ring, int64_t bucket) {
    for (;;) {
        size_t slot = (size_t)bucket & (ring->size - 1);
        uint64_t ahead = ring->occupied[slot / WORD_BITS] >> (slot % WORD_BITS);
        if (ahead) return bucket + __builtin_ctzll(ahead);
        bucket += (int64_t)(WORD_BITS - slot % WORD_BITS);
    }
}

static hw_ring_slot vacate(hw_ring *ring, size_t slot) {
    hw_ring_slot taken = ring->slots[slot];
    ring->slots[slot] = (hw_ring_slot){0};
    ring->occupied[slot / WORD_BITS] &= ~(UINT64_C(1) << (slot % WORD_BITS));
    ring->occupied_count -= taken.sheaves != NULL;
    return taken;
}

/* Returns the rest of the slot. */
static hw_ring_slot spare_first_sheaf(hw_ring *ring, hw_ring_slot slot) {
    hw_ring_slot rest = {slot.sheaves->next, 0};
    slot.sheaves->next = ring->spare;
    ring->spare = slot.sheaves;
    return rest;
}

size_t hw_ring_take_bucket(hw_ring *ring, int64_t bucket, hw_entries *entries) {
    size_t lost = 0;
    for (hw_ring_slot slot = vacate(ring, (size_t)bucket & (ring->size - 1)); slot.sheaves;
         slot = spare_first_sheaf(ring, slot)) {
        size_t count = HW_SHEAF_EVENTS - slot.room;
        if (!HW_RESERVE(entries->items, entries->capacity, entries->count + count)) {
            lost += count;
            continue;
        }
        hw_entry *added = entries->items + entries->count;
        hw_event *const *events = slot.sheaves->events + slot.room;
        for (size_t i = 0; i < count; i++) added[i] = hw_entry_for(events[i]);
        entries->count += count;
    }
    return lost;
}

hw_event *hw_ring_take_all(hw_ring *ring, hw_event *list) {
    for (size_t index = 0; ring->occupied_count > 0; index++) {
        for (hw_ring_slot slot = vacate(ring, index); slot.sheaves;
             slot = spare_first_sheaf(ring, slot)) {
            for (size_t i = slot.room; i < HW_SHEAF_EVENTS; i++) {
                slot.sheaves->events[i]->next = list;
                list = slot.sheaves->events[i];
            }
        }
    }
    return list;
}
