#include "lp/diagnosis.h"

#include "lp/fusion.h"
#include "text/number.h"

#include <stdio.h>

hw_guard_text hw_guard_label(const hw_type *type, size_t guard) {
    hw_guard_text label;
    if (type->guard_names) {
        snprintf(label.text, sizeof label.text, "guard '%s'", type->guard_names[guard]);
    } else {
        snprintf(label.text, sizeof label.text, "guard %zu", guard);
    }
    return label;
}

/* Makes the component that owns one of the process's guards answer for what follows. */
static hw_guard_text blame_guard(hw_context *context, size_t guard) {
    const hw_kind *kind = hw_kind_of(context->whole);
    if (!kind->fusion) return hw_guard_label(kind->type, guard);
    const hw_member *member = hw_member_by_guard(kind->fusion, guard);
    context->kernel.author = member->component->process.id;
    return hw_guard_label(member->type, guard - member->offsets.guard);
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
        return "it has too many states for the method bdf; use auto or rk. Above 4000 states, bdf "
               "needs derivatives that each read only a few (in C, say which with derivative_uses)";
    default:
        return "its iteration does not converge. Try the method bdf, or loosen rtol and atol";
    }
}

/* Returns whether a type knew better than the solver what has gone wrong. */
static bool fail_as_explained(hw_context *context, const hw_trajectory *trajectory, bool is_late) {
    const hw_kind *kind = hw_kind_of(context->whole);
    hw_point point =
        hw_system_point(&trajectory->system, trajectory->cursor.tau, trajectory->cursor.x);
    const char *cause = kind->fusion          ? hw_fusion_explain(&point, &context->kernel.author)
                        : kind->type->explain ? kind->type->explain(&point)
                                              : NULL;
    if (cause && is_late)
        hw_fail(context, "its equations failed at the earlier time %s: %s",
                hw_number_text(point.time).text, cause);
    else if (cause)
        hw_fail(context, "%s", cause);
    return cause != NULL;
}

void hw_report_solver_failure(hw_context *context, const hw_segment *segment,
                              hw_step_outcome outcome) {
    if (outcome == HW_STEP_NO_MEMORY) {
        hw_kernel_fail(&context->kernel, HW_NO_MEMORY);
        return;
    }
    const hw_trajectory *trajectory = &segment->trajectory;
    double time = trajectory->system.origin + trajectory->cursor.tau;
    bool is_late = !segment->failure && time != context->kernel.now.time;
    if (fail_as_explained(context, trajectory, is_late)) return;
    const char *whose = hw_kind_of(context->whole)->fusion
                            ? "the solver that it shares with the components joined to it"
                            : "the solver";
    if (!is_late) {
        hw_fail(context, "%s failed: %s", whose, failure_text(outcome));
    } else {
        hw_fail(context, "%s failed at the earlier time %s: %s", whose, hw_number_text(time).text,
                failure_text(outcome));
    }
}

void hw_report_guard_is_nan(hw_context *context, const hw_segment *segment) {
    if (fail_as_explained(context, &segment->trajectory, false)) return;
    hw_fail(context, "%s is not a number. Check it for 0 / 0 or the root of a negative number",
            blame_guard(context, segment->finding.guard).text);
}

void hw_report_zeno(hw_context *context, size_t guard) {
    hw_fail(context,
            "Zeno behaviour or chatter: %s fires again and again, at intervals that doubles "
            "cannot resolve. Give the switch some hysteresis, or add a mode in which the motion "
            "comes to rest",
            blame_guard(context, guard).text);
}
