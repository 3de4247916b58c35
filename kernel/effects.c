#include "kernel/effects.h"

#include "kernel/merge.h"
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
    effects->bytes += hw_effect_bytes(&effect);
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

static void release(hw_effects *effects, hw_effect *effect) {
    effects->bytes -= hw_effect_bytes(effect);
    free(effect->text);
}

static void apply_cancellations(hw_effects *effects) {
    hw_effect *items = effects->items;
    for (size_t i = effects->count; i-- > 1;)
        if (items[i].kind == CANCELLATION && same_event(&items[i - 1], &items[i]))
            items[i - 1].kind = CANCELLATION;
    size_t kept = 0;
    for (size_t i = 0; i < effects->count; i++) {
        if (items[i].kind == CANCELLATION) {
            release(effects, &items[i]);
        } else {
            items[kept++] = items[i];
        }
    }
    effects->count = kept;
}

static void drop_first(hw_effects *effects, size_t count) {
    for (size_t i = 0; i < count; i++) release(effects, &effects->items[i]);
    effects->count -= count;
    effects->left_over = effects->bytes;
    if (count) memmove(effects->items, effects->items + count, effects->count * sizeof(hw_effect));
}

typedef struct {
    hw_effects *effects;
    const hw_delivery *delivery;
    size_t taken;
} progress;

static bool has_due(const progress *self) {
    return self->taken < self->effects->count &&
           hw_stamp_before(self->effects->items[self->taken].stamp, self->delivery->bound);
}

static hw_merge_record next_due(void *user) {
    progress *self = user;
    hw_effects *effects = self->effects;
    const hw_delivery *delivery = self->delivery;
    while (delivery->add_more && !has_due(self)) {
        drop_first(effects, effects->count);
        self->taken = 0;
        if (!delivery->add_more(delivery->user)) break;
    }
    if (!has_due(self)) return (hw_merge_record){0};
    const hw_effect *effect = &effects->items[self->taken++];
    return (hw_merge_record){effect, delivery->wording(delivery->user, effect)};
}

static void hand_over(void *user, hw_merge_record record) {
    const hw_delivery *delivery = ((const progress *)user)->delivery;
    hw_effect effect = *(const hw_effect *)record.head;
    effect.text = (char *)record.text;
    delivery->sink(delivery->user, &effect);
}

hw_status hw_effects_deliver(hw_effects *effects, const hw_delivery *delivery,
                             MPI_Comm communicator) {
    sort_effects(effects->items, effects->count);
    apply_cancellations(effects);
    progress self = {effects, delivery, 0};
    hw_merge merge = {sizeof(hw_effect), compare_effects, next_due, hand_over, &self};
    hw_status status = hw_merge_ranks(&merge, communicator);
    drop_first(effects, self.taken);
    return status;
}

void hw_effects_shrink(hw_effects *effects) {
    hw_shrink(&effects->items, &effects->capacity, effects->count, sizeof *effects->items);
}

void hw_effects_free(hw_effects *effects) {
    drop_first(effects, effects->count);
    free(effects->items);
    *effects = (hw_effects){0};
}
