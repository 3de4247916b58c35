/* Hashes for fingerprints and checksums. They notice accidents, not forgeries. */
#ifndef HW_CLI_SWEEP_HASH_H
#define HW_CLI_SWEEP_HASH_H

#include "support/random.h"

#include <string.h>

static inline uint64_t hash_number(uint64_t hash, uint64_t number) {
    return hw_mix(hash + 0x9e3779b97f4a7c15U + number);
}

static inline uint64_t hash_bytes(uint64_t hash, const char *bytes, size_t size) {
    uint64_t word = 0;
    for (size_t i = 0; i < size; i++) {
        word = word << 8 | (unsigned char)bytes[i];
        if (i % sizeof word == sizeof word - 1) hash = hash_number(hash, word);
    }
    return hash_number(hash_number(hash, word), size);
}

static inline uint64_t hash_text(uint64_t hash, const char *text) {
    return hash_bytes(hash, text, strlen(text));
}

#endif
