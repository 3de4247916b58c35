/* Who rolls back whom: a hash table of the pairs of types that have met. */
#ifndef HW_RUN_STATISTICS_BLAME_H
#define HW_RUN_STATISTICS_BLAME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t culprit;
    uint32_t victim;
    uint64_t rollbacks; /* 0 in a free slot */
    uint64_t events;
} hw_blame_pair;

/* Starts as zeros. The owner frees `pairs`. */
typedef struct {
    hw_blame_pair *pairs;
    size_t capacity; /* 0 or a power of two */
    size_t count;
} hw_blame;

/* Returns false without memory. */
bool hw_blame_add(hw_blame *blame, hw_blame_pair pair);
/* Makes the first `count` pairs a list, with the most events first. Nothing may be added then. */
void hw_blame_sort(hw_blame *blame);

#endif
