/* Blocks from malloc that a state, a type or a static variable points to. */
#define _GNU_SOURCE
#include "lp/check/checker.h"

#include "builder/description.h"

#include <malloc.h>
#include <stdalign.h>
#include <sys/mman.h>
#include <unistd.h>

#define WORD sizeof(uint64_t)

/* Flags in the size of a block of the GNU C library. */
enum { FOLLOWS_USED_BLOCK = 1, OWN_PAGES = 2 };

/* These exist only in a program with AddressSanitizer. */
__attribute__((weak)) int __sanitizer_get_ownership(const volatile void *start);
__attribute__((weak)) void __lsan_ignore_object(const void *start);

static uintptr_t page_size(void) {
    return (uintptr_t)sysconf(_SC_PAGESIZE);
}

static uint64_t word_before(uint64_t address) {
    return hw_word_at((const void *)(uintptr_t)(address - WORD), 0);
}

static bool is_address(uint64_t word) {
    uintptr_t page = page_size();
    unsigned char resident = 0;
    return word >= page && mincore((void *)(uintptr_t)(word - word % page), 1, &resident) == 0;
}

/* The allocator trusts its argument, so a pointer into the middle of a block must not reach it.
 * Without a sanitizer, a block has its size in the word before it. */
static bool is_block(uint64_t word) {
    if (word % alignof(max_align_t) != 0 || !is_address(word)) return false;
    if (__sanitizer_get_ownership) return __sanitizer_get_ownership((void *)(uintptr_t)word);
    if (!is_address(word - WORD)) return false;
    uint64_t head = word_before(word), size = head / WORD * WORD;
    if (size < 4 * WORD || size > UINT32_MAX || size % alignof(max_align_t) != 0) return false;
    if (head & OWN_PAGES)
        return (word - 2 * WORD) % page_size() == 0 && size % page_size() == 0 &&
               is_address(word + size - 2 * WORD - 1);
    return is_address(word + size - WORD) && word_before(word + size) & FOLLOWS_USED_BLOCK;
}

bool hw_check_watch_table(hw_checker *checker, uint64_t word, bool is_programs) {
    if (!is_block(word) || hw_memory_is_watched(&checker->memory, word) ||
        hw_memory_is_watched(&checker->tables, word))
        return true;
    void *start = (void *)(uintptr_t)word;
    return hw_memory_watch_often(&checker->tables,
                                 (hw_region){start, malloc_usable_size(start), is_programs});
}

/* Whether two runs have each left a block of their own at one place. The model will never free
 * what a run that was undone took, and is not to be blamed for that. */
static bool are_twin_blocks(const hw_bytes *earlier, const hw_bytes *latest, size_t at) {
    uint64_t first = hw_word_at(earlier->bytes, at), second = hw_word_at(latest->bytes, at);
    if (first == second || !is_block(first) || !is_block(second)) return false;
    if (__lsan_ignore_object) __lsan_ignore_object((void *)(uintptr_t)first);
    return true;
}

static bool hold(const hw_call *call, size_t offset, void *start) {
    hw_checker *checker = call->type->checker;
    if (!checker->held)
        checker->held = hw_arena_alloc(
            &checker->arena, hw_description_id_count(checker->context->model), sizeof(void *));
    hw_held_block *block = hw_arena_alloc(&checker->arena, 1, sizeof *block);
    if (!checker->held || !block) return false;
    size_t size = malloc_usable_size(start);
    *block = (hw_held_block){checker->held[call->id], offset, start, size,
                             hw_hash_bytes(0, start, size)};
    checker->held[call->id] = block;
    return true;
}

void hw_check_hold_blocks(const hw_call *call) {
    hw_checker *checker = call->type->checker;
    hw_bytes *earlier = &checker->earlier.parts[HW_PART_STATE];
    const hw_bytes *latest = &checker->latest.parts[HW_PART_STATE];
    if (checker->held) checker->held[call->id] = NULL;
    for (size_t at = 0; at + WORD <= latest->size; at += WORD) {
        if (!are_twin_blocks(earlier, latest, at)) continue;
        uint64_t second = hw_word_at(latest->bytes, at);
        memcpy(earlier->bytes + at, &second, WORD);
        if (!hold(call, at, (void *)(uintptr_t)second))
            hw_kernel_fail(&checker->context->kernel, HW_NO_MEMORY);
    }
}

static bool has_twin_blocks(const hw_checker *checker, hw_part part) {
    const hw_bytes *earlier = &checker->earlier.parts[part], *latest = &checker->latest.parts[part];
    for (size_t at = 0; at + WORD <= earlier->size && at + WORD <= latest->size; at += WORD)
        if (are_twin_blocks(earlier, latest, at)) return true;
    return false;
}

bool hw_check_new_blocks(const hw_call *call) {
    const hw_checker *checker = call->type->checker;
    if (!has_twin_blocks(checker, HW_PART_STATE) && !has_twin_blocks(checker, HW_PART_HEAP))
        return true;
    return hw_check_fault(call, HW_ADVISE_HEAP,
                          "kept memory outside its state: a block from malloc, which no rollback "
                          "restores");
}

/* A block whose pointer has changed may be gone. */
static bool is_intact(const hw_call *call, const hw_held_block *block) {
    const hw_bytes *state = &call->type->checker->latest.parts[HW_PART_STATE];
    if (call->callback < HW_CALL_DERIVATIVES &&
        hw_word_at(state->bytes, block->offset) != (uintptr_t)block->start)
        return false;
    return hw_hash_bytes(0, block->start, block->size) == block->hash;
}

bool hw_check_held_blocks(const hw_call *call) {
    hw_held_block **held = call->type->checker->held;
    if (!held || call->callback == HW_CALL_INIT) return true;
    for (const hw_held_block *block = held[call->id]; block; block = block->next)
        if (!is_intact(call, block))
            return hw_check_fault(call, HW_ADVISE_HEAP,
                                  "changed memory outside its state: the block from malloc that "
                                  "byte %zu of the state points to, which no rollback restores",
                                  block->offset);
    return true;
}
