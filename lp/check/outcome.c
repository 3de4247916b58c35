#include "lp/check/outcome.h"

#include "lp/combined.h"

#include <stdlib.h>

typedef struct {
    void *start;
    size_t size;
} place;

static place place_of(hw_context *context, hw_part part) {
    hw_component *component = context->component;
    const hw_kind *kind = hw_kind_of(component);
    hw_heap *heap = context->whole->process.heap;
    switch (part) {
    case HW_PART_STATE:
        return (place){hw_user_state(component), kind->type->state_size};
    case HW_PART_HEAP:
        return (place){heap, hw_heap_size(heap)};
    case HW_PART_CONTINUOUS:
        if (!kind->behaviour.search) return (place){NULL};
        return (place){hw_combined_states(context) + context->offsets.state,
                       kind->type->continuous_count * sizeof(double)};
    case HW_PART_DRAWS:
        return (place){&component->pairs_drawn,
                       sizeof *component - offsetof(hw_component, pairs_drawn)};
    case HW_PART_CLOCK:
        return (place){hw_clock_of(component),
                       kind->type->receive ? 0
                                           : offsetof(hw_devs_clock, time_event.tick) +
                                                 sizeof hw_clock_of(component)->time_event.tick};
    default:
        if (!context->any_armed || !kind->type->guard_count) return (place){NULL};
        return (place){context->arming + context->offsets.guard, kind->type->guard_count};
    }
}

bool hw_outcome_take(hw_outcome *outcome, hw_context *context) {
    for (hw_part part = 0; part < HW_PART_COUNT; part++) {
        place live = place_of(context, part);
        if (!hw_bytes_set(&outcome->parts[part], live.start, live.size)) return false;
    }
    /* A rollback does not restore the capacity. */
    if (context->whole->process.heap) ((hw_heap *)outcome->parts[HW_PART_HEAP].bytes)->capacity = 0;
    outcome->failed = context->failed;
    outcome->any_armed = context->any_armed;
    outcome->has_spare_draw = context->has_spare_draw;
    outcome->spare_draw = context->spare_draw;
    return true;
}

/* A new heap is emptied, not freed, so that both runs find the same bytes between its blocks. */
static void restore_heap(hw_heap **heap, const hw_bytes *copy) {
    if (copy->size) {
        hw_heap_restore(heap, copy->bytes, copy->size);
    } else if (*heap) {
        hw_heap_restore(heap, &(hw_heap){.used = sizeof(hw_heap)}, sizeof(hw_heap));
    }
}

void hw_outcome_restore(const hw_outcome *outcome, hw_context *context) {
    context->failed = outcome->failed;
    context->any_armed = outcome->any_armed;
    context->has_spare_draw = outcome->has_spare_draw;
    context->spare_draw = outcome->spare_draw;
    restore_heap(&context->whole->process.heap, &outcome->parts[HW_PART_HEAP]);
    for (hw_part part = 0; part < HW_PART_COUNT; part++) {
        const hw_bytes *copy = &outcome->parts[part];
        void *live = place_of(context, part).start;
        if (part != HW_PART_HEAP && live && copy->size) memcpy(live, copy->bytes, copy->size);
    }
}

void hw_outcome_free(hw_outcome *outcome) {
    for (hw_part part = 0; part < HW_PART_COUNT; part++) free(outcome->parts[part].bytes);
    free(outcome->actions.bytes);
}

static hw_difference describe(hw_part part, const hw_bytes *first, const hw_bytes *second) {
    size_t at = 0;
    while (at < first->size && at < second->size && first->bytes[at] == second->bytes[at]) at++;
    switch (part) {
    case HW_PART_STATE:
        return hw_difference_in_bytes("byte %zu of the state", at);
    case HW_PART_HEAP:
        return hw_difference_in_bytes("the heap of hw_alloc");
    case HW_PART_CONTINUOUS:
        at /= sizeof(double);
        return hw_difference_of(((const double *)first->bytes)[at],
                                ((const double *)second->bytes)[at], "continuous state %zu", at);
    case HW_PART_DRAWS:
        return hw_difference_in("the number of random draws");
    case HW_PART_CLOCK:
        return hw_difference_of(((const hw_devs_clock *)first->bytes)->time_event.time,
                                ((const hw_devs_clock *)second->bytes)->time_event.time,
                                "the scheduled time");
    default:
        return hw_difference_in("the guards that are rearmed");
    }
}

hw_difference hw_outcomes_compare_parts(const hw_outcome *first, const hw_outcome *second) {
    /* Backwards, since the later parts can be told in the model's own terms. */
    for (hw_part part = HW_PART_COUNT; part-- > 0;)
        if (!hw_bytes_equal(&first->parts[part], &second->parts[part]))
            return describe(part, &first->parts[part], &second->parts[part]);
    return (hw_difference){.exists = false};
}

hw_difference hw_outcomes_compare(const hw_outcome *first, const hw_outcome *second) {
    if (!hw_same_bits(first->value, second->value))
        return hw_difference_of(first->value, second->value, "its value");
    hw_difference in_actions = hw_actions_compare(&first->actions, &second->actions);
    if (in_actions.exists && !in_actions.may_be_padding) return in_actions;
    hw_difference in_parts = hw_outcomes_compare_parts(first, second);
    return in_parts.exists ? in_parts : in_actions;
}
