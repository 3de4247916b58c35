/* The part of the context that shows the continuous side. */
#include "lp/combined.h"
#include "lp/fusion.h"

#include <string.h>

static bool is_combined(hw_context *context, const char *function) {
    if (hw_kind_of(context->component)->behaviour.search) return true;
    hw_fail(context, "%s needs a type with derivatives, guards or signals", function);
    return false;
}

double *hw_continuous(hw_context *context) {
    return is_combined(context, __func__) ? hw_combined_states(context) + context->offsets.state
                                          : hw_context_decoy(context);
}

const double *hw_signal_inputs(hw_context *context) {
    const hw_kind *whole = hw_kind_of(context->whole);
    const hw_signal *inputs = hw_kind_of(context->component)->type->signal_inputs;
    if (!inputs || !inputs[0].name) {
        hw_fail(context, "hw_signal_inputs needs a type with 'signal_inputs'");
        return hw_context_decoy(context);
    }
    if (context->kernel.now.tick == HW_TICK_INIT) return context->unknown;
    return whole->fusion ? whole->fusion->u + context->offsets.signal_input : whole->u;
}

bool hw_guard_fired(const hw_context *context, size_t guard) {
    const hw_segment *segment = context->whole->process.attachment;
    return context->state_event && guard < hw_kind_of(context->component)->type->guard_count &&
           segment->guards[context->offsets.guard + guard].fired;
}

void hw_combined_arm(hw_context *context, size_t guard, hw_arming how) {
    size_t count = hw_kind_of(context->whole)->type->guard_count;
    if (!context->any_armed) memset(context->arming, HW_ARM_AS_IT_IS, count);
    context->any_armed = true;
    context->arming[context->offsets.guard + guard] = (unsigned char)how;
}

void hw_guard_rearm(hw_context *context, size_t guard) {
    const hw_type *type = hw_kind_of(context->component)->type;
    if (guard >= type->guard_count) {
        hw_fail(context, "there is no guard %zu: type '%s' has %zu, counted from 0", guard,
                type->name, type->guard_count);
    } else if (context->callback != HW_IN_TRANSITION) {
        hw_fail(context, "hw_guard_rearm belongs in a transition");
    } else {
        hw_combined_arm(context, guard, HW_ARM_ANEW);
    }
}
