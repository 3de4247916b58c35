/* How components behave as processes: their start, their events and their end. */
#ifndef HW_LP_BEHAVIOUR_H
#define HW_LP_BEHAVIOUR_H

#include "lp/component.h"
#include "support/arena.h"

/* Also makes the context's buffers large enough. The caller sets the two tallies. NULL without
 * memory. */
hw_kind *hw_kind_new(hw_context *context, hw_arena *arena, const hw_array *array,
                     hw_solver_settings solver);

static inline size_t hw_whole_words(size_t bytes) {
    return (bytes + sizeof(double) - 1) / sizeof(double) * sizeof(double);
}

static inline size_t hw_component_size(const hw_kind *kind) {
    return kind->behaviour.state_offset + kind->behaviour.state_size;
}

void hw_component_start(hw_context *context, hw_component *component);
void hw_component_finish(hw_context *context, hw_component *component, double end_time);

void hw_context_free_buffers(hw_context *context);

#endif
