/* Copies of memory, and how two of them differ. */
#ifndef HW_LP_CHECK_BYTES_H
#define HW_LP_CHECK_BYTES_H

#include <hywarp/base.h>
#include <string.h>

/* Starts as zeros. */
typedef struct {
    unsigned char *bytes;
    size_t size;
    size_t capacity;
} hw_bytes;

/* Both return false without memory. */
bool hw_bytes_set(hw_bytes *bytes, const void *from, size_t size);
bool hw_bytes_append(hw_bytes *bytes, const void *from, size_t size);

static inline bool hw_bytes_equal(const hw_bytes *first, const hw_bytes *second) {
    return first->size == second->size &&
           (first->size == 0 || memcmp(first->bytes, second->bytes, first->size) == 0);
}

static inline uint64_t hw_word_at(const void *start, size_t offset) {
    uint64_t word = 0;
    memcpy(&word, (const char *)start + offset, sizeof word);
    return word;
}

static inline bool hw_same_bits(double first, double second) {
    return hw_word_at(&first, 0) == hw_word_at(&second, 0);
}

/* May read what a sanitizer forbids, such as a block that has been freed. */
uint64_t hw_hash_bytes(uint64_t hash, const void *start, size_t size);

typedef struct {
    bool exists;
    bool may_be_padding; /* it lies in bytes whose layout only the model knows */
    char text[190];
} hw_difference;

hw_difference hw_difference_in(const char *format, ...) HW_PRINTF(1, 2);
hw_difference hw_difference_in_bytes(const char *format, ...) HW_PRINTF(1, 2);
hw_difference hw_difference_of(double first, double second, const char *format, ...)
    HW_PRINTF(3, 4);

#endif
