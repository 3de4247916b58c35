/* Running 64-bit hashes that are alike on every machine. Checkpoints store them, so a change here
 * is a change of their format. They tell accidents apart, not forgeries. Where order must not
 * count, they are added up. */
#ifndef HW_SUPPORT_DIGEST_H
#define HW_SUPPORT_DIGEST_H

#include "support/random.h"

#include <string.h>

static inline uint64_t hw_digest_word(uint64_t digest, uint64_t word) {
    return hw_mix((digest + 1) * 0x9e3779b97f4a7c15U ^ word);
}

/* Processors differ in the sign that they give a NaN. */
static inline uint64_t hw_digest_number(uint64_t digest, double number) {
    uint64_t bits = UINT64_MAX;
    if (!isnan(number)) memcpy(&bits, &number, sizeof bits);
    return hw_digest_word(digest, bits);
}

/* NULL differs from "". */
static inline uint64_t hw_digest_text(uint64_t digest, const char *text) {
    if (!text) return hw_digest_word(digest, 0);
    return hw_random_key(hw_digest_word(digest, strlen(text) + 1), text);
}

#endif
