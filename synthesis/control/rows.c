#include "synthesis/control/rows.h"

#include "support/digest.h"
#include "support/grow.h"

#include <stdlib.h>

static uint64_t hash_of(const void *items, size_t position) {
    return ((const struct hw_rows_end *)items)[position].hash;
}

uint32_t hw_rows_add(hw_rows *rows, const int64_t *words, size_t length) {
    uint64_t hash = length;
    for (size_t i = 0; i < length; i++) hash = hw_digest_word(hash, (uint64_t)words[i]);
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
