/* Noticing any use of the C library's random generators, whatever comes of the number. A callback
 * gets generators of its own, so the program's go on undisturbed. */
#ifndef HW_LP_CHECK_GENERATORS_H
#define HW_LP_CHECK_GENERATORS_H

#include <stdint.h>

enum { HW_GENERATOR_WORDS = 8 };

/* Must not move once it is open. */
typedef struct {
    int32_t table[HW_GENERATOR_WORDS]; /* for rand and random */
    int32_t unused_table[HW_GENERATOR_WORDS];
    char *programs_table;
    unsigned short programs_seed[3]; /* for drand48 and its kin */
} hw_generators;

void hw_generators_open(hw_generators *generators);
void hw_generators_lend(hw_generators *generators);
/* Returns the name of one that has been used since, or NULL. */
const char *hw_generators_take_back(hw_generators *generators);

#endif
