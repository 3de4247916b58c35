/* Counter-based random streams: a draw is a pure function of the seed, a key and its number. */
#ifndef HW_SUPPORT_RANDOM_H
#define HW_SUPPORT_RANDOM_H

/* Random123 asserts only that its number of rounds, a constant, is in range. */
#define R123_ASSERT(condition) ((void)0)
#include <Random123/philox.h>
#include <math.h>
#include <stdint.h>

/* Scrambles a word, one to one (the finaliser of SplitMix64). */
static inline uint64_t hw_mix(uint64_t word) {
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9U;
    word = (word ^ (word >> 27)) * 0x94d049bb133111ebU;
    return word ^ (word >> 31);
}

/* Derives the key of a stream from a name, so that other components do not disturb it. */
static inline uint64_t hw_random_key(uint64_t key, const char *name) {
    for (; *name; name++) key = hw_mix(key + 0x9e3779b97f4a7c15U + (unsigned char)*name);
    return key;
}

/* Draws 2 * pair and 2 * pair + 1 of a stream. */
static inline philox2x64_ctr_t hw_random_pair(uint64_t seed, uint64_t key, uint64_t pair) {
    philox2x64_ctr_t counter = {{pair, seed}};
    return philox2x64(counter, (philox2x64_key_t){{key}});
}

static inline double hw_random_to_unit(uint64_t bits) {
    return (double)(int64_t)(bits >> 11) * 0x1p-53;
}

/* From [0, 1). */
static inline double hw_random_uniform(uint64_t seed, uint64_t key, uint64_t draw) {
    return hw_random_to_unit(hw_random_pair(seed, key, draw / 2).v[draw % 2]);
}

static inline double hw_random_to_exponential(double uniform, double mean) {
    return 0.0 - mean * log(1 - uniform);
}

/* Box and Muller's transform. */
static inline double hw_random_to_normal(double first, double second) {
    return sqrt(-2 * log(1 - first)) * cos(6.283185307179586 * second);
}

#endif
