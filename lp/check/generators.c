#include "lp/check/generators.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* One that no model is likely to give srand. */
#define SEED 0x68775a17U

static const unsigned short SEED_48[3] = {0x6877, 0x5a17, 0x0c4b};

void hw_generators_open(hw_generators *generators) {
    setstate(initstate(SEED, (char *)generators->table, sizeof generators->table));
    memcpy(generators->unused_table, generators->table, sizeof generators->table);
}

static void swap_seed_48(const unsigned short *next, unsigned short *previous) {
    unsigned short seed[3];
    memcpy(seed, next, sizeof seed);
    memcpy(previous, seed48(seed), sizeof seed);
}

void hw_generators_lend(hw_generators *generators) {
    generators->programs_table = setstate((char *)generators->table);
    swap_seed_48(SEED_48, generators->programs_seed);
}

const char *hw_generators_take_back(hw_generators *generators) {
    unsigned short seed[3];
    swap_seed_48(generators->programs_seed, seed);
    bool is_replaced = setstate(generators->programs_table) != (char *)generators->table;
    if (is_replaced ||
        memcmp(generators->table, generators->unused_table, sizeof generators->table) != 0)
        return "rand() or random()";
    return memcmp(seed, SEED_48, sizeof seed) != 0 ? "drand48() or one of its kin" : NULL;
}
