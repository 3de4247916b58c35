#include "lp/check/bytes.h"

#include "support/grow.h"
#include "text/number.h"

#include <stdarg.h>
#include <stdio.h>

bool hw_bytes_append(hw_bytes *bytes, const void *from, size_t size) {
    if (size == 0) return true;
    if (!HW_RESERVE(bytes->bytes, bytes->capacity, bytes->size + size)) return false;
    memcpy(bytes->bytes + bytes->size, from, size);
    bytes->size += size;
    return true;
}

bool hw_bytes_set(hw_bytes *bytes, const void *from, size_t size) {
    bytes->size = 0;
    return hw_bytes_append(bytes, from, size);
}

/* Each step can be inverted, so a change of one word always shows. */
static uint64_t absorb(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 32;
}

typedef uint64_t any_word __attribute__((aligned(1), may_alias));

__attribute__((no_sanitize("address"))) uint64_t hw_hash_bytes(uint64_t hash, const void *start,
                                                               size_t size) {
    const unsigned char *bytes = start;
    size_t at = 0;
    for (; at + sizeof hash <= size; at += sizeof hash)
        hash = absorb(hash, *(const any_word *)(bytes + at));
    for (; at < size; at++) hash = absorb(hash, bytes[at]);
    return hash;
}

static hw_difference describe(bool may_be_padding, const char *format, va_list arguments) {
    hw_difference difference = {true, may_be_padding};
    vsnprintf(difference.text, sizeof difference.text, format, arguments);
    return difference;
}

hw_difference hw_difference_in(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    hw_difference difference = describe(false, format, arguments);
    va_end(arguments);
    return difference;
}

hw_difference hw_difference_in_bytes(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    hw_difference difference = describe(true, format, arguments);
    va_end(arguments);
    return difference;
}

hw_difference hw_difference_of(double first, double second, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    hw_difference subject = describe(false, format, arguments);
    va_end(arguments);
    return hw_difference_in("%s (first %s, then %s)", subject.text, hw_number_text(first).text,
                            hw_number_text(second).text);
}
