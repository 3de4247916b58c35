/* How components behave as processes: their start, their events and their end. */
#ifndef HW_LP_BEHAVIOUR_H
#define HW_LP_BEHAVIOUR_H

#include "lp/component.h"

/* Also makes the context's buffers large enough. Returns false without memory. */
bool hw_kind_init(hw_kind *kind, hw_context *context, const hw_array *array,
                  hw_solver_settings solver);

static inline size_t hw_component_size(const hw_kind *kind) {
    return kind->behaviour.state_offset + kind->behaviour.state_size;
}

void hw_component_start(hw_context *context, hw_component *component);
void hw_component_finish(hw_context *context, hw_component *component, double end_time);

void hw_context_free_buffers(hw_context *context);

#endif
