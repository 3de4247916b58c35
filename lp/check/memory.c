#include "lp/check/memory.h"

#include "support/grow.h"

#include <stdlib.h>

enum {
    WORD = sizeof(uint64_t),
    PIECE_WORDS = 128,
    END_BYTES = 4096,
    CREDIT_PER_CALL = 1024,
    MOST_MOVED_UP = 64,
    MOST_EXTRA_BYTES = 1 << 29,
};

/* Between a program's variables lie a sanitizer's red zones, so no library function may read there.
 */
#define UNSANITIZED __attribute__((no_sanitize("address")))

UNSANITIZED static bool has_changed(const hw_piece *piece) {
    uint64_t difference = 0;
    for (size_t i = 0; i < piece->words; i++) difference |= piece->live[i] ^ piece->copy[i];
    return difference != 0;
}

UNSANITIZED static uint64_t live_word(const hw_piece *piece, size_t position) {
    return ((const volatile uint64_t *)piece->live)[position];
}

static void renew_copy(const hw_piece *piece) {
    for (size_t i = 0; i < piece->words; i++) piece->copy[i] = live_word(piece, i);
}

static void move_up(hw_memory_watch *watch, size_t position) {
    hw_piece piece = watch->pieces[position];
    watch->pieces[position] = watch->pieces[watch->constant_count];
    watch->pieces[watch->constant_count++] = piece;
    watch->rare_bytes -= piece.words * WORD;
}

/* Whole words never leave the pages of the range. */
bool hw_memory_watch_rarely(hw_memory_watch *watch, hw_region region) {
    uintptr_t start = (uintptr_t)region.start;
    size_t lead = start % WORD;
    const uint64_t *live = (const uint64_t *)(start - lead);
    for (size_t left = region.size ? (lead + region.size + WORD - 1) / WORD : 0; left > 0;) {
        size_t words = left < PIECE_WORDS ? left : PIECE_WORDS;
        hw_piece piece = {live, hw_arena_alloc(&watch->copies, words, WORD), words,
                          region.is_programs};
        if (!piece.copy || !HW_RESERVE(watch->pieces, watch->capacity, watch->count + 1))
            return false;
        renew_copy(&piece);
        watch->pieces[watch->count++] = piece;
        watch->rare_bytes += words * WORD;
        live += words;
        left -= words;
    }
    return true;
}

static void copy_image(const hw_piece *piece, const hw_region *region) {
    char *copy = (char *)piece->copy;
    for (size_t i = 0; i < piece->words * WORD; i++) {
        size_t offset = (uintptr_t)piece->live + i - (uintptr_t)region->start;
        if (offset < region->size)
            copy[i] = offset < region->image_size ? region->image[offset] : 0;
    }
}

bool hw_memory_watch_often(hw_memory_watch *watch, hw_region region) {
    size_t first = watch->count;
    if (!hw_memory_watch_rarely(watch, region)) return false;
    size_t end_pieces = END_BYTES / (PIECE_WORDS * WORD) + 1;
    for (size_t i = first; i < watch->count; i++) {
        if (region.image) copy_image(&watch->pieces[i], &region);
        if (i - first < end_pieces || watch->count - i <= end_pieces) move_up(watch, i);
    }
    if (watch->watched < watch->constant_count) watch->watched = watch->constant_count;
    if (watch->watched >= first) watch->watched = watch->count;
    return true;
}

/* Gives the number of pieces if there is none. */
static size_t find_piece(const hw_memory_watch *watch, uintptr_t address) {
    size_t i = 0;
    while (i < watch->count &&
           address - (uintptr_t)watch->pieces[i].live >= watch->pieces[i].words * WORD)
        i++;
    return i;
}

bool hw_memory_is_watched(const hw_memory_watch *watch, uintptr_t address) {
    return find_piece(watch, address) < watch->count;
}

void hw_memory_prefer(hw_memory_watch *watch, uintptr_t address) {
    size_t position = find_piece(watch, address);
    if (position >= watch->constant_count && position < watch->count) move_up(watch, position);
}

void hw_memory_free(hw_memory_watch *watch) {
    hw_arena_free(&watch->copies);
    free(watch->pieces);
    *watch = (hw_memory_watch){.pieces = NULL};
}

static bool can_afford_all(hw_memory_watch *watch, bool is_wanted) {
    watch->credit += CREDIT_PER_CALL;
    if (watch->credit >= watch->rare_bytes) {
        watch->credit = 0;
        return true;
    }
    if (watch->extra_bytes >= (is_wanted ? MOST_EXTRA_BYTES : MOST_EXTRA_BYTES / 2)) return false;
    watch->extra_bytes += watch->rare_bytes;
    return true;
}

/* Finds the first change in a piece that has one, and lets the copy follow it. */
static hw_change accept_change(const hw_piece *piece) {
    size_t position = 0, byte = 0;
    while (position + 1 < piece->words && live_word(piece, position) == piece->copy[position])
        position++;
    uint64_t word = live_word(piece, position), difference = word ^ piece->copy[position];
    while (byte + 1 < WORD && ((const char *)&difference)[byte] == 0) byte++;
    piece->copy[position] = word;
    return (hw_change){(const char *)&piece->live[position] + byte, word};
}

static void catch_up(hw_memory_watch *watch) {
    for (size_t i = 0; i < watch->watched; i++) {
        const hw_piece *piece = &watch->pieces[i];
        if (!has_changed(piece)) continue;
        bool is_news = watch->has_begun && i >= watch->constant_count;
        if (is_news && !piece->is_programs && !watch->stray)
            watch->stray = accept_change(piece).address;
        renew_copy(piece);
        if (!is_news || watch->moved_up == MOST_MOVED_UP) continue;
        move_up(watch, i);
        watch->moved_up++;
    }
    watch->has_begun = true;
}

void hw_memory_note(hw_memory_watch *watch, bool wants_all) {
    bool takes_all = can_afford_all(watch, wants_all) || !watch->has_begun;
    watch->watched = takes_all ? watch->count : watch->constant_count;
    watch->next = 0;
    catch_up(watch);
}

const void *hw_memory_stray_change(hw_memory_watch *watch) {
    watch->watched = watch->count;
    catch_up(watch);
    return watch->stray;
}

hw_change hw_memory_next_change(hw_memory_watch *watch) {
    for (; watch->next < watch->watched; watch->next++)
        if (has_changed(&watch->pieces[watch->next]))
            return accept_change(&watch->pieces[watch->next]);
    return (hw_change){NULL};
}
