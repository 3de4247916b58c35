#include "synthesis/control/rows.h"

#include "support/grow.h"
#include "support/random.h"

#include <stdlib.h>

static uint64_t hash_of(const void *items, size_t position) {
    return ((const struct hw_rows_end *)items)[position].hash;
}

/* No product waits for another, which makes it several times quicker than a digest. */
static uint64_t hash_words(const int64_t *words, size_t length) {
    uint64_t sum = length;
    for (size_t i = 0; i < length; i++) {
        uint64_t word = (uint64_t)words[i];
        sum = (sum << 7 | sum >> 57) + (word ^ word >> 31) * 0x9e3779b97f4a7c15U;
    }
    return hw_mix(sum);
}

uint32_t hw_rows_add(hw_rows *rows, const int64_t *words, size_t length) {
    uint64_t hash = hash_words(words, length);
    size_t row = 0, size = length * sizeof *words;
    for (uint64_t cursor = hash; hw_position_index_next(&rows->index, &cursor, &row);)
        if (rows->ends[row].hash == hash && hw_rows_length(rows, row) == length &&
            memcmp(hw_rows_at(rows, row), words, size) == 0)
            return (uint32_t)row;

    size_t start = rows->count ? rows->ends[rows->count - 1].end : 0;
    if (rows->count + 1 >= HW_NONE || !HW_RESERVE(rows->ends, rows->capacity, rows->count + 1) ||
        !HW_RESERVE(rows->words, rows->word_capacity, start + length + 1))
        return HW_NONE;
    memcpy(rows->words + start, words, size);
    rows->ends[rows->count] = (struct hw_rows_end){start + length, hash};
    if (!hw_position_index_add(&rows->index, rows->count, hash_of, rows->ends)) return HW_NONE;
    return (uint32_t)rows->count++;
}

void hw_rows_free(hw_rows *rows) {
    free(rows->words);
    free(rows->ends);
    free(rows->index.slots);
    *rows = (hw_rows){0};
}
