/* What events do to the outside world, kept back until they commit. */
#ifndef HW_KERNEL_EFFECTS_H
#define HW_KERNEL_EFFECTS_H

#include "gvt/stamp.h"

#include <hywarp/base.h>
#include <mpi.h>

/* The layer above gives `kind`, `item`, `value` and `text` their meaning. */
typedef struct {
    hw_stamp stamp;
    hw_id process;
    hw_id author;
    int kind;
    uint32_t item;
    uint32_t text_size; /* with its NUL; 0 without text */
    uint64_t serial;
    double value;
    char *text;
} hw_effect;

static inline size_t hw_effect_bytes(const hw_effect *effect) {
    enum { MALLOC_OVERHEAD = 24 };
    return sizeof *effect + (effect->text_size ? effect->text_size + MALLOC_OVERHEAD : 0);
}

/* Starts as zeros. */
typedef struct {
    hw_effect *items;
    size_t count;
    size_t capacity;
    size_t bytes;
    size_t left_over; /* bytes, by the last delivery */
    uint64_t serial;
} hw_effects;

typedef void hw_effect_sink(void *user, const hw_effect *effect);
/* Gives the text that the sink is to get, which lasts until the next call. It runs on the rank that
 * made the effect, so that rank 0 need not put every rank's numbers into words. */
typedef const char *hw_effect_wording(void *user, const hw_effect *effect);

/* Both return false without memory. The kind must not be negative; the text is copied. */
bool hw_effects_add(hw_effects *effects, hw_effect effect, const char *text);
/* Withdraws what a process has added at this stamp so far. */
bool hw_effects_cancel(hw_effects *effects, hw_id process, hw_stamp stamp);

typedef struct {
    hw_stamp bound;
    hw_effect_wording *wording;
    hw_effect_sink *sink;
    /* NULL, but for the last delivery, which drops what lies beyond its bound. Called whenever the
     * rank's effects have run out, to add the next ones in order. Returns false if it has none. */
    bool (*add_more)(void *user);
    void *user;
} hw_delivery;

/* Collective. Hands every rank's effects from before the bound to the sink on rank 0, ordered by
 * stamp, then by process, then as they were added. */
hw_status hw_effects_deliver(hw_effects *effects, const hw_delivery *delivery,
                             MPI_Comm communicator);
void hw_effects_shrink(hw_effects *effects);
void hw_effects_free(hw_effects *effects);

#endif
