#include "lp/devs.h"

#include "lp/combined.h"
#include "lp/diagnosis.h"
#include "lp/watch.h"
#include "support/grow.h"

#include <stdio.h>

/* A loop that multiplies its messages is this many steps old before it can look like one. */
enum { STEPS_OF_A_FLOOD = 8 };

static bool is_flood(const hw_context *context, hw_event *const *bag, size_t count) {
    if (hw_step_of(context->kernel.now) < STEPS_OF_A_FLOOD) return false;
    size_t repeats = 0;
    for (size_t i = 1; i < count; i++) repeats += bag[i]->sender == bag[i - 1]->sender;
    return repeats > context->max_steps;
}

/* What keeps the component busy, to end a sentence with. */
static void describe_cause(hw_context *context, hw_event *const *bag, size_t count, char *cause,
                           size_t size) {
    const hw_type *type = hw_kind_of(context->component)->type;
    snprintf(cause, size, "a time event");
    if (count) {
        size_t used = (size_t)snprintf(cause, size, "a message from ");
        hw_model_name(context->model, bag[0]->sender, cause + used, size - used);
    }
    for (size_t i = type->guard_count; i-- > 0;)
        if (hw_guard_fired(context, i)) snprintf(cause, size, "%s", hw_guard_label(type, i).text);
}

bool hw_devs_fail_if_endless(hw_context *context, hw_event *const *bag, size_t count) {
    bool too_long = hw_step_of(context->kernel.now) >= context->max_steps;
    if (!too_long && !is_flood(context, bag, count)) return false;
    char cause[300];
    describe_cause(context, bag, count, cause, sizeof cause);
    hw_fail(
        context,
        "time does not advance: this instant has had more than %u %s, as in an endless "
        "zero-delay loop or chatter; the latest is %s. Give the loop a delay or the switch some "
        "hysteresis; if the cascade does end, raise max_steps",
        context->max_steps, too_long ? "steps" : "repeated messages in one bag", cause);
    return true;
}

bool hw_devs_grow_bag(hw_context *context, size_t count) {
    if (HW_RESERVE(context->keys, context->key_capacity, count) &&
        HW_RESERVE(context->messages, context->message_capacity, count) &&
        HW_RESERVE(context->keys, context->key_capacity, context->message_capacity))
        return true;
    hw_kernel_fail(&context->kernel, HW_NO_MEMORY);
    return false;
}

bool hw_devs_enter(hw_context *context, hw_process *process) {
    uint32_t tick = context->kernel.now.tick;
    bool is_sample = tick == HW_TICK_SAMPLE;
    hw_context_enter(context, process,
                     is_sample  ? HW_IN_READ
                     : tick % 2 ? HW_IN_TRANSITION
                                : HW_IN_OUTPUT);
    if (is_sample && context->kernel.replaying) return false;
    return !process->attachment || hw_combined_arrive(context);
}

static void advance_time(hw_context *context) {
    hw_component *component = context->component;
    const hw_type *type = hw_kind_of(component)->type;
    hw_clock_of(component)->last_transition = context->kernel.now.time;
    if (!type->time_advance || context->failed) return;
    double delay = type->time_advance(context, hw_user_state(component));
    hw_context_delay(context, delay, &hw_clock_of(component)->time_event);
}

void hw_devs_init(hw_context *context) {
    hw_component *component = context->component;
    const hw_type *type = hw_kind_of(component)->type;
    if (!type->receive) hw_clock_of(component)->time_event = HW_STAMP_NEVER;
    if (type->init) type->init(context, hw_user_state(component));
    if (!type->receive) advance_time(context);
}

void hw_devs_output(hw_context *context) {
    const hw_type *type = hw_kind_of(context->component)->type;
    if (type->output) type->output(context, hw_user_state(context->component));
    if (hw_combined_has_jumped(context))
        hw_fail(context, "'output' changed a continuous state; make the jump in the transition");
}

void hw_devs_transition(hw_context *context, size_t count) {
    hw_component *component = context->component;
    const hw_type *type = hw_kind_of(component)->type;
    void *state = hw_user_state(component);
    if (type->receive) {
        type->receive(context, state, context->messages, count);
        return;
    }
    bool is_due = context->time_is_up || context->state_event;
    if (context->time_is_up) hw_clock_of(component)->time_event = HW_STAMP_NEVER;
    if (is_due && count && type->confluent) {
        type->confluent(context, state, context->messages, count);
    } else {
        if (is_due && type->internal) type->internal(context, state);
        if (is_due && count) hw_clock_of(component)->last_transition = context->kernel.now.time;
        if (count && !context->failed) type->external(context, state, context->messages, count);
    }
    advance_time(context);
}

void hw_devs_finish(hw_context *context) {
    const hw_type *type = hw_kind_of(context->component)->type;
    context->callback = HW_IN_READ;
    hw_watch_finish(context);
    context->callback = HW_IN_FINISH;
    if (type->finish) type->finish(context, hw_user_state(context->component));
}
