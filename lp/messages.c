/* The part of the context that sends, emits and schedules. */
#include "lp/component.h"

#include "kernel/send.h"
#include "text/number.h"

#define MAX_DATA_BYTES ((size_t)1 << 30)

bool hw_context_may_act(hw_context *context, const char *function) {
    if (context->callback < HW_IN_READ) return true;
    const char *callback = context->callback == HW_IN_READ ? "'read'" : "'finish'";
    hw_fail(context, "%s cannot be called from %s", function,
            context->packing ? "'pack' or 'unpack'" : callback);
    return false;
}

__attribute__((cold)) static void refuse_delay(hw_context *context, double delay) {
    if (isnan(delay)) {
        hw_fail(context, "a delay is not a number (NaN). Check how it is calculated");
    } else {
        hw_fail(context, "a delay is negative (%s); it must be 0 or more",
                hw_number_text(delay).text);
    }
}

bool hw_context_delay(hw_context *context, double delay, hw_stamp *stamp) {
    if (!(delay >= 0)) {
        refuse_delay(context, delay);
        return false;
    }
    *stamp = hw_stamp_step_at(context->kernel.now, context->kernel.now.time + delay);
    return true;
}

static bool data_is_valid(hw_context *context, const void *data, size_t size) {
    if (size == 0 || (data && size <= MAX_DATA_BYTES)) return true;
    hw_fail(context, "a message needs a pointer to its %zu bytes, and may have at most 1 GiB",
            size);
    return false;
}

static inline void deliver(hw_context *context, hw_stamp at, hw_id target, unsigned port,
                           double value, const void *data, size_t size) {
    if (at.time == INFINITY) return;
    if (context->addresses && context->addresses[target].is_member) {
        const hw_address *address = &context->addresses[target];
        if (port >= address->port_count) {
            hw_fail(context, "hw_send: the component with the id %u has no input %u", target, port);
            return;
        }
        target = address->process;
        port += address->first_port;
    }
    hw_kernel_send(&context->kernel, at, target, port, value, data, size);
}

double hw_only_couplings(const void *parameters) {
    (void)parameters;
    return HW_NEVER;
}

static bool keeps_promise(hw_context *context, hw_id target, hw_stamp step) {
    hw_stamp now = context->kernel.now;
    double promised = hw_promised_lookahead(context->component);
    if (target == hw_self(context) || now.tick == HW_TICK_INIT || step.time >= now.time + promised)
        return true;
    hw_fail(context,
            "it sends a message with the delay %s, but the 'lookahead' of type '%s' promises %s. "
            "A conservative run relies on that; promise less",
            hw_number_text(step.time - now.time).text, hw_kind_of(context->component)->type->name,
            hw_number_text(promised).text);
    return false;
}

static inline void send_in_step(hw_context *context, hw_id target, unsigned port, hw_stamp step,
                                double value, const void *data, size_t size) {
    hw_kernel *kernel = &context->kernel;
    if (target >= kernel->settings.id_count || hw_kernel_owner(kernel, target) == HW_NO_RANK) {
        hw_fail(context, "hw_send: no component that takes messages has the id %u", target);
    } else if (port > UINT16_MAX) {
        hw_fail(context, "hw_send: no type has an input %u", port);
    } else if (!context->holds_to_promises || keeps_promise(context, target, step)) {
        deliver(context, hw_stamp_next_tick(step), target, port, value, data, size);
    }
}

static HW_NEVER_INLINE void send_message(hw_context *context, hw_id target, unsigned port,
                                         double delay, double value, const void *data,
                                         size_t size) {
    hw_stamp step;
    if (hw_context_may_act(context, "hw_send") && hw_context_delay(context, delay, &step))
        send_in_step(context, target, port, step, value, data, size);
}

/* The rank of the target, or HW_NO_RANK if anything about the message needs a closer look. */
static inline int owner_of_usual_message(const hw_context *context, hw_id target, unsigned port,
                                         double time) {
    const hw_kernel *kernel = &context->kernel;
    bool is_usual = time > kernel->now.time && time < INFINITY && port <= UINT16_MAX &&
                    target < kernel->settings.id_count && context->callback < HW_IN_READ &&
                    !context->holds_to_promises && !context->addresses &&
                    hw_kernel_can_send_quickly(kernel);
    return is_usual ? hw_kernel_owner(kernel, target) : HW_NO_RANK;
}

void hw_send(hw_context *context, hw_id target, unsigned port, double delay, double value) {
    hw_stamp at = {context->kernel.now.time + delay, HW_TICK_FIRST + 1};
    int owner = owner_of_usual_message(context, target, port, at.time);
    if (owner == HW_NO_RANK) {
        send_message(context, target, port, delay, value, NULL, 0);
    } else {
        hw_kernel_send_quickly(&context->kernel, owner, at, target, port, value);
    }
}

void hw_send_data(hw_context *context, hw_id target, unsigned port, double delay, double value,
                  const void *data, size_t size) {
    if (data_is_valid(context, data, size))
        send_message(context, target, port, delay, value, data, size);
}

void hw_send_at(hw_context *context, hw_id target, unsigned port, double time, double value,
                const void *data, size_t size) {
    hw_stamp now = context->kernel.now;
    if (!data_is_valid(context, data, size) || !hw_context_may_act(context, __func__)) return;
    if (time >= now.time) {
        send_in_step(context, target, port, hw_stamp_step_at(now, time), value, data, size);
    } else {
        refuse_delay(context, time - now.time);
    }
}

static size_t first_link_from(const hw_wiring *wiring, unsigned output) {
    size_t low = 0;
    for (size_t high = wiring->link_count; low < high;) {
        size_t middle = (low + high) / 2;
        if (wiring->links[middle].output < output) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static hw_stamp arrival(const hw_context *context, double delay) {
    hw_stamp now = context->kernel.now;
    bool within_step = delay == 0 && context->callback == HW_IN_OUTPUT;
    return hw_stamp_next_tick(within_step ? now : hw_stamp_step_at(now, now.time + delay));
}

void hw_emit_data(hw_context *context, unsigned port, double value, const void *data, size_t size) {
    const hw_kind *kind = hw_kind_of(context->component);
    const hw_wiring *wiring = context->component->wiring;
    if (port >= kind->output_count) {
        hw_fail(context, "there is no output %u: type '%s' has %u, counted from 0", port,
                kind->type->name, kind->output_count);
        return;
    }
    if (!hw_context_may_act(context, "hw_emit") || !data_is_valid(context, data, size) || !wiring)
        return;
    for (size_t i = first_link_from(wiring, port); i < wiring->link_count; i++) {
        const hw_link *link = &wiring->links[i];
        if (link->output != port) break;
        if (link->delay == HW_RECORDED) {
            context->kernel.author = link->to;
            hw_kernel_effect(&context->kernel, HW_EFFECT_OUTPUT, link->input, value, NULL);
            context->kernel.author = hw_self(context);
        } else {
            deliver(context, arrival(context, link->delay), link->to, link->input, value, data,
                    size);
        }
    }
}

void hw_emit(hw_context *context, unsigned port, double value) {
    hw_emit_data(context, port, value, NULL, 0);
}

/* Gives the first of an output's links to inputs that carry the same, and their number. */
static size_t find_targets(const hw_context *context, unsigned output, const hw_link **first) {
    const hw_wiring *wiring = context->component->wiring;
    unsigned outputs = hw_kind_of(context->component)->output_count;
    if (!wiring || output >= outputs) return 0;
    size_t start = first_link_from(wiring, outputs + output);
    *first = &wiring->links[start];
    return first_link_from(wiring, outputs + output + 1) - start;
}

size_t hw_target_count(const hw_context *context, unsigned output) {
    const hw_link *first = NULL;
    return find_targets(context, output, &first);
}

hw_target hw_target_at(const hw_context *context, unsigned output, size_t position) {
    const hw_link *first = NULL;
    if (position >= find_targets(context, output, &first)) return (hw_target){HW_NO_ID};
    return (hw_target){first[position].to, first[position].input, first[position].delay};
}

static bool may_schedule(hw_context *context) {
    const hw_type *type = hw_kind_of(context->component)->type;
    if (context->callback == HW_IN_TRANSITION && !type->receive && !type->time_advance) return true;
    hw_fail(context, "hw_schedule belongs in 'init' or a transition of a DEVS type that has no "
                     "'time_advance'");
    return false;
}

void hw_schedule(hw_context *context, double delay) {
    if (may_schedule(context))
        hw_context_delay(context, delay, &hw_clock_of(context->component)->time_event);
}

void hw_schedule_at(hw_context *context, double time) {
    hw_stamp now = context->kernel.now;
    if (!may_schedule(context)) return;
    if (time >= now.time) {
        hw_clock_of(context->component)->time_event = hw_stamp_step_at(now, time);
    } else {
        refuse_delay(context, time - now.time);
    }
}
