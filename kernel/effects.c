#include "kernel/effects.h"

#include "kernel/gather.h"
#include "support/grow.h"

#include <stdlib.h>
#include <string.h>

enum { CANCELLATION = -1 };

bool hw_effects_add(hw_effects *effects, hw_effect effect, const char *text) {
    if (!HW_RESERVE(effects->items, effects->capacity, effects->count + 1)) return false;
    effect.serial = effects->serial++;
    effect.text = text ? strdup(text) : NULL;
    if (text && !effect.text) return false;
    effect.text_size = text ? (uint32_t)strlen(text) + 1 : 0;
    effects->items[effects->count++] = effect;
    return true;
}

/* A note that sorts right behind what it withdraws spares a search. */
bool hw_effects_cancel(hw_effects *effects, hw_id process, hw_stamp stamp) {
    hw_effect note = {.stamp = stamp, .process = process, .kind = CANCELLATION};
    return hw_effects_add(effects, note, NULL);
}

static int compare_effects(const void *first, const void *second) {
    const hw_effect *a = first;
    const hw_effect *b = second;
    if (!hw_stamp_equal(a->stamp, b->stamp)) return hw_stamp_before(a->stamp, b->stamp) ? -1 : 1;
    if (a->process != b->process) return a->process < b->process ? -1 : 1;
    return (a->serial > b->serial) - (a->serial < b->serial);
}

static void sort_effects(hw_effect *items, size_t count) {
    size_t sorted = 1;
    while (sorted < count && compare_effects(&items[sorted - 1], &items[sorted]) < 0) sorted++;
    if (sorted < count) qsort(items, count, sizeof *items, compare_effects);
}

static bool same_event(const hw_effect *first, const hw_effect *second) {
    return first->process == second->process && hw_stamp_equal(first->stamp, second->stamp);
}

static void apply_cancellations(hw_effects *effects) {
    hw_effect *items = effects->items;
    for (size_t i = effects->count; i-- > 1;)
        if (items[i].kind == CANCELLATION && same_event(&items[i - 1], &items[i]))
            items[i - 1].kind = CANCELLATION;
    size_t kept = 0;
    for (size_t i = 0; i < effects->count; i++) {
        if (items[i].kind == CANCELLATION) {
            free(items[i].text);
        } else {
            items[kept++] = items[i];
        }
    }
    effects->count = kept;
}

static void drop_first(hw_effects *effects, size_t count) {
    for (size_t i = 0; i < count; i++) free(effects->items[i].text);
    effects->count -= count;
    effects->left_over = effects->count;
    if (count) memmove(effects->items, effects->items + count, effects->count * sizeof(hw_effect));
}

/* Each effect is followed by its text. */
static hw_bytes pack(const hw_effect *items, size_t count) {
    size_t size = 0;
    for (size_t i = 0; i < count; i++) size += sizeof *items + items[i].text_size;
    hw_bytes packed = {malloc(size + 1), 0};
    for (size_t i = 0; packed.data && i < count; i++) {
        memcpy(packed.data + packed.size, &items[i], sizeof *items);
        packed.size += sizeof *items;
        if (items[i].text) memcpy(packed.data + packed.size, items[i].text, items[i].text_size);
        packed.size += items[i].text_size;
    }
    return packed;
}

static hw_status unpack_into_sink(hw_bytes packed, hw_effect_sink *sink, void *user) {
    hw_effect *items = malloc(packed.size + sizeof *items);
    if (!items) return HW_NO_MEMORY;
    size_t count = 0;
    for (size_t at = 0; at < packed.size; count++) {
        memcpy(&items[count], packed.data + at, sizeof *items);
        at += sizeof *items;
        items[count].text = items[count].text_size ? packed.data + at : NULL;
        at += items[count].text_size;
    }
    sort_effects(items, count);
    for (size_t i = 0; i < count; i++) sink(user, &items[i]);
    free(items);
    return HW_OK;
}

hw_status hw_effects_deliver(hw_effects *effects, hw_stamp bound, MPI_Comm communicator,
                             hw_effect_sink *sink, void *user) {
    sort_effects(effects->items, effects->count);
    apply_cancellations(effects);
    size_t due = 0;
    while (due < effects->count && hw_stamp_before(effects->items[due].stamp, bound)) due++;
    hw_bytes mine = pack(effects->items, due);
    drop_first(effects, due);

    hw_bytes all;
    hw_status status = hw_gather(mine, communicator, &all);
    free(mine.data);
    if (status == HW_OK && all.data) status = unpack_into_sink(all, sink, user);
    free(all.data);
    return status;
}

void hw_effects_free(hw_effects *effects) {
    drop_first(effects, effects->count);
    free(effects->items);
    *effects = (hw_effects){0};
}
