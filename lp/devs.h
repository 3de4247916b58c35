/* Running the callbacks of the context's component, alone or as a member of a fusion. */
#ifndef HW_LP_DEVS_H
#define HW_LP_DEVS_H

#include "lp/component.h"

/* Starts on an event of a process that is not event-level: tells the kind of callback from the
 * tick, and brings the continuous states to the present. Returns whether there is anything to do.
 */
bool hw_devs_enter(hw_context *context, hw_process *process);

void hw_devs_init(hw_context *context);
void hw_devs_output(hw_context *context);
/* The bag is in the context's messages. */
void hw_devs_transition(hw_context *context, size_t count);
void hw_devs_finish(hw_context *context);

/* Fails the component if this bag shows a loop that will not end. */
bool hw_devs_fail_if_endless(hw_context *context, hw_event *const *bag, size_t count);
/* Makes room for the messages and their keys. */
bool hw_devs_grow_bag(hw_context *context, size_t count);

static inline uint32_t hw_step_of(hw_stamp stamp) {
    return (stamp.tick - HW_TICK_FIRST) / 2;
}

static inline bool hw_devs_is_endless(hw_context *context, hw_event *const *bag, size_t count) {
    return (hw_step_of(context->kernel.now) >= context->max_steps || count > context->max_steps) &&
           hw_devs_fail_if_endless(context, bag, count);
}

static inline bool hw_devs_reserve_bag(hw_context *context, size_t count) {
    return count <= context->message_capacity || hw_devs_grow_bag(context, count);
}

static inline hw_message hw_message_of(const hw_event *event) {
    return (hw_message){event->value, hw_event_data(event), (uint32_t)hw_event_size(event),
                        event->port, event->sender};
}

static inline bool hw_devs_time_is_up(const hw_context *context) {
    hw_stamp step = {context->kernel.now.time, context->kernel.now.tick & ~1U};
    return hw_stamp_equal(hw_clock_of(context->component)->time_event, step);
}

#endif
