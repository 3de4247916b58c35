/* Which buses are joined: disjoint sets, each named by its lowest member. */
#ifndef HW_MODELS_GRID_JOINED_H
#define HW_MODELS_GRID_JOINED_H

#include <stdint.h>

static inline void hw_sets_start(uint32_t *parents, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) parents[i] = i;
}

static inline uint32_t hw_sets_find(uint32_t *parents, uint32_t member) {
    while (parents[member] != member) {
        parents[member] = parents[parents[member]];
        member = parents[member];
    }
    return member;
}

static inline void hw_sets_join(uint32_t *parents, uint32_t first, uint32_t second) {
    uint32_t a = hw_sets_find(parents, first), b = hw_sets_find(parents, second);
    parents[a < b ? b : a] = a < b ? a : b;
}

#endif
