/* Noticing that a call has written to memory, by comparing it with a copy.
 *
 * A little memory is watched in every call. The rest is watched in as many calls as a fixed cost
 * for each call allows, and a piece that is seen to change moves up. A change in a call that did
 * not watch it is a stray one: it still shows, but not who made it.
 */
#ifndef HW_LP_CHECK_MEMORY_H
#define HW_LP_CHECK_MEMORY_H

#include "support/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const void *start;
    size_t size;
    bool is_programs; /* the program may write to it between calls */
    /* Unless NULL, what it held when the call in hand began; zeros follow. */
    const char *image;
    size_t image_size;
} hw_region;

typedef struct {
    const uint64_t *live;
    uint64_t *copy;
    size_t words;
    bool is_programs;
} hw_piece;

/* Starts as zeros. */
typedef struct {
    hw_arena copies;
    hw_piece *pieces; /* those that every call watches come first */
    size_t count;
    size_t capacity;
    size_t constant_count;
    size_t moved_up;
    size_t rare_bytes;
    size_t credit;      /* bytes, towards the next call that watches all */
    size_t extra_bytes; /* spent on the first calls, and on those that asked for it */
    size_t watched;     /* pieces, in the call in hand */
    size_t next;        /* the first that may have a change to tell */
    bool has_begun;
    const void *stray; /* the first such change, or NULL */
} hw_memory_watch;

/* These return false without memory. The first watches both ends of the region in every call. */
bool hw_memory_watch_often(hw_memory_watch *watch, hw_region region);
bool hw_memory_watch_rarely(hw_memory_watch *watch, hw_region region);
bool hw_memory_is_watched(const hw_memory_watch *watch, uintptr_t address);
/* Before the first call: lets every call watch the piece with this address, if there is one. */
void hw_memory_prefer(hw_memory_watch *watch, uintptr_t address);
/* Leaves a watch of nothing. */
void hw_memory_free(hw_memory_watch *watch);

/* Before a call. */
void hw_memory_note(hw_memory_watch *watch, bool wants_all);
/* After the last call: the address of a stray change, or NULL. */
const void *hw_memory_stray_change(hw_memory_watch *watch);

typedef struct {
    const void *address; /* of a byte; NULL if there is no change left */
    uint64_t word;       /* what is now around it */
} hw_change;

/* After the call: gives the changed words in turn. */
hw_change hw_memory_next_change(hw_memory_watch *watch);

#endif
