#include "lp/combined.h"

#include "lp/segment.h"
#include "text/number.h"

#include <stdio.h>
#include <string.h>

enum {
    STEPS_PER_SEARCH = 256, /* then the kernel gets a turn */
    STEPS_AHEAD = 16,
    MAX_SIZE_TO_RUN_AHEAD = 16,
    MAX_RUSH = 200,
};

typedef struct {
    char text[128];
} guard_label;

static guard_label label_guard(const hw_type *type, size_t guard) {
    guard_label label;
    if (type->guard_names) {
        snprintf(label.text, sizeof label.text, "guard '%s'", type->guard_names[guard]);
    } else {
        snprintf(label.text, sizeof label.text, "guard %zu", guard);
    }
    return label;
}

static const char *failure_text(hw_step_outcome outcome) {
    switch (outcome) {
    case HW_STEP_NOT_FINITE:
        return "a state or its derivative is not a finite number. Check the flows for a division "
               "by zero, an overflow or the root of a negative number";
    case HW_STEP_TOO_SMALL:
        return "no step is small enough for the tolerance. Check whether a state runs away to "
               "infinity here, or loosen rtol and atol";
    case HW_STEP_TOO_ACCURATE:
        return "the tolerances ask for more than a double can hold. Loosen rtol and atol";
    case HW_STEP_SLIDING:
        return "a derivative jumps back and forth without end (chatter). Switch modes by a guard "
               "with some hysteresis, or smooth the jump";
    case HW_STEP_TOO_MANY_STATES:
        return "the Jacobian is too large for the method bdf. Above 4000 states, each derivative "
               "must read only a few (in C, say which with derivative_uses). Or use the method rk";
    default:
        return "its iteration does not converge. Try the method bdf, or loosen rtol and atol";
    }
}

static void report_failure(hw_context *context, const hw_segment *segment,
                           hw_step_outcome outcome) {
    if (outcome == HW_STEP_NO_MEMORY) {
        hw_kernel_fail(&context->kernel, HW_NO_MEMORY);
        return;
    }
    const hw_trajectory *trajectory = &segment->trajectory;
    double time = trajectory->system.origin + trajectory->cursor.tau;
    if (segment->failure || time == context->kernel.now.time) {
        hw_fail(context, "the solver failed: %s", failure_text(outcome));
    } else {
        hw_fail(context, "the solver failed at the earlier time %s: %s", hw_number_text(time).text,
                failure_text(outcome));
    }
}

bool hw_combined_arrive(hw_context *context) {
    hw_segment *segment = context->component->process.attachment;
    const hw_system *system = &segment->trajectory.system;
    hw_stamp now = context->kernel.now;
    context->state_event = segment->due.time == now.time && segment->due.tick / 2 == now.tick / 2;
    if (context->state_event && segment->failure) {
        report_failure(context, segment, segment->failure);
        return false;
    }
    if (context->state_event && segment->finding.kind == HW_FOUND_NAN) {
        hw_fail(context, "%s is not a number. Check it for 0 / 0 or the root of a negative number",
                label_guard(system->type, segment->finding.guard).text);
        return false;
    }
    hw_step_outcome outcome = hw_segment_state(segment, &context->workspace, now.time, context->x);
    if (outcome != HW_STEP_TAKEN) {
        report_failure(context, segment, outcome);
        return false;
    }
    for (size_t i = 0; i < system->size; i++) context->x[system->size + i] = context->x[i];
    return true;
}

bool hw_combined_has_jumped(const hw_context *context) {
    size_t size = hw_kind_of(context->component)->type->continuous_count;
    for (size_t i = 0; i < size; i++)
        if (context->x[i] != context->x[size + i]) return true;
    return false;
}

static void charge_kernel(hw_context *context) {
    hw_kernel_charge(&context->kernel, context->workspace.fresh_bytes);
    context->workspace.fresh_bytes = 0;
}

/* What a large system integrates in vain costs more than the probes that it saves. */
static bool presimulate(hw_context *context, hw_segment *segment, const hw_component *component) {
    double end = hw_smaller(hw_clock_of(component)->time_event.time, context->kernel.limit.time);
    unsigned steps = segment->trajectory.system.size <= MAX_SIZE_TO_RUN_AHEAD ? STEPS_AHEAD : 0;
    bool searched = hw_segment_search(segment, &context->workspace, end, steps);
    segment->probe = segment->searched;
    return searched;
}

static void look_forward(hw_context *context, hw_segment *segment, const hw_component *component,
                         double now) {
    if (segment->searched <= now || segment->searched == INFINITY) {
        segment->probe = segment->searched;
    } else if (context->estimates) {
        segment->probe = hw_segment_estimate(segment, now);
    } else if (!presimulate(context, segment, component)) {
        hw_kernel_fail(&context->kernel, HW_NO_MEMORY);
    }
}

static bool has_changed(const hw_context *context, const hw_segment *segment) {
    if (context->state_event || context->any_rearmed || hw_combined_has_jumped(context))
        return true;
    return memcmp(segment->trajectory.system.mode, hw_user_state(context->component),
                  hw_kind_of(context->component)->mode_size) != 0;
}

static bool states_are_finite(hw_context *context, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if (isfinite(context->x[i])) continue;
        hw_fail(context, "continuous state %zu was set to %s; it must be a finite number", i,
                hw_number_text(context->x[i]).text);
        return false;
    }
    return true;
}

static void restart(hw_context *context, const hw_segment *previous) {
    hw_component *component = context->component;
    const hw_kind *kind = hw_kind_of(component);
    hw_restart point = {.system = {.type = kind->type,
                                   .solver = &kind->solver,
                                   .parameters = component->parameters,
                                   .mode = hw_user_state(component),
                                   .index = component->process.id - kind->first,
                                   .size = (uint32_t)kind->type->continuous_count,
                                   .origin = context->kernel.now.time,
                                   .enclosures = context->workspace.enclosures},
                        .mode_size = kind->mode_size,
                        .x = context->x,
                        .now = context->kernel.now,
                        .previous = previous,
                        .after_state_event = context->state_event,
                        .rearmed = context->any_rearmed ? context->rearmed : NULL};
    hw_segment *segment = hw_segment_new(&point, &context->workspace);
    if (!segment) {
        hw_kernel_fail(&context->kernel, HW_NO_MEMORY);
        return;
    }
    if (segment->rush > MAX_RUSH && previous)
        hw_fail(context,
                "Zeno behaviour or chatter: %s is the last of %d state events that took no time "
                "to speak of. Give the switch some hysteresis, or add a mode in which the motion "
                "comes to rest",
                label_guard(kind->type, previous->finding.guard).text, MAX_RUSH);
    hw_kernel_attach(&context->kernel, segment);
    look_forward(context, segment, component, point.now.time);
    charge_kernel(context);
}

void hw_combined_restart_if_changed(hw_context *context) {
    hw_segment *previous = context->component->process.attachment;
    if (context->kernel.replaying || (previous && !has_changed(context, previous))) return;
    if (!states_are_finite(context, hw_kind_of(context->component)->type->continuous_count)) return;
    if (previous) hw_trajectory_rest(&previous->trajectory);
    restart(context, previous);
}

void hw_combined_plan(const void *attachment, hw_plan *plan) {
    const hw_segment *segment = attachment;
    plan->wake = hw_stamp_min(plan->wake, segment->due);
    plan->wake = hw_stamp_min(plan->wake, (hw_stamp){segment->probe, HW_TICK_PROBE});
    plan->searched = segment->searched;
}

bool hw_combined_search(void *host, hw_process *process, double time) {
    hw_context *context = host;
    hw_workspace *workspace = &context->workspace;
    hw_segment *segment = process->attachment;
    bool arrived = true;
    hw_segment_forget(segment, hw_kernel_horizon(&context->kernel));
    if (segment->searched <= time) {
        if (!hw_segment_search(segment, workspace, time, STEPS_PER_SEARCH))
            hw_kernel_fail(&context->kernel, HW_NO_MEMORY);
        if (context->estimates && segment->due.time < time) workspace->early_state_events++;
        look_forward(context, segment, (const hw_component *)process, time);
    } else if (segment->due.time == INFINITY) {
        arrived = hw_segment_approach(segment, workspace, time, STEPS_PER_SEARCH);
    }
    charge_kernel(context);
    return arrived;
}

void hw_combined_dispose(void *host, void *attachment) {
    (void)host;
    hw_segment_free(attachment);
}

double *hw_continuous(hw_context *context) {
    if (hw_kind_of(context->component)->type->derivatives) return context->x;
    hw_fail(context, "hw_continuous needs a type with derivatives");
    return NULL;
}

static bool is_guard(hw_context *context, size_t guard) {
    const hw_type *type = hw_kind_of(context->component)->type;
    if (guard < type->guard_count) return true;
    hw_fail(context, "there is no guard %zu: type '%s' has %zu, counted from 0", guard, type->name,
            type->guard_count);
    return false;
}

bool hw_guard_fired(const hw_context *context, size_t guard) {
    const hw_segment *segment = context->component->process.attachment;
    return context->state_event && guard < segment->trajectory.system.type->guard_count &&
           segment->guards[guard].fired;
}

void hw_guard_rearm(hw_context *context, size_t guard) {
    if (!hw_context_may_act(context, __func__) || !is_guard(context, guard)) return;
    if (context->callback == HW_IN_OUTPUT) {
        hw_fail(context, "hw_guard_rearm belongs in a transition, not in 'output'");
        return;
    }
    size_t count = hw_kind_of(context->component)->type->guard_count;
    if (!context->any_rearmed) memset(context->rearmed, 0, count * sizeof *context->rearmed);
    context->any_rearmed = context->rearmed[guard] = true;
}
