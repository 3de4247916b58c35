#include "lp/combined.h"

#include "lp/diagnosis.h"
#include "lp/forecast.h"
#include "lp/fusion.h"
#include "text/number.h"

#include <string.h>

enum {
    STEPS_PER_SEARCH = 256, /* then the kernel gets a turn */
    STATES_PER_SEARCH = 4096,
    STEPS_AHEAD = 16,
    MAX_SIZE_TO_RUN_AHEAD = 16,
    FEW_STEPS_BYTES = 1024,
    MAX_LATCH_PASSES = 100,
};

hw_system hw_combined_system(hw_context *context) {
    const hw_kind *kind = hw_kind_of(context->whole);
    return (hw_system){.type = kind->type,
                       .solver = &kind->solver,
                       .parameters = context->whole->parameters,
                       .mode = hw_user_state(context->whole),
                       .index = context->whole->process.id - kind->first,
                       .size = (uint32_t)kind->type->continuous_count,
                       .origin = context->kernel.now.time,
                       .u = kind->u,
                       .u_bounds = kind->u_bounds,
                       .enclosures = context->workspace.enclosures,
                       .cache = kind->cache,
                       .blocks = &context->workspace.blocks,
                       .tally = kind->solver_tally};
}

static void propagate_signals(hw_context *context) {
    hw_system system = hw_combined_system(context);
    hw_point point = hw_system_point(&system, 0, context->x);
    hw_fusion_propagate(&point);
}

/* Only the first time: after a rollback, the event is known in advance. */
static void tell_if_early(hw_kernel *kernel, hw_segment *segment) {
    unsigned tick = kernel->now.tick % 2 ? HW_TRANSITION_TICK_BIT : HW_OUTPUT_TICK_BIT;
    if (segment->early_ticks & tick) kernel->is_early = true;
    segment->early_ticks &= ~tick;
}

void hw_combined_clear_states(hw_context *context) {
    hw_fill(context->x, hw_kind_of(context->whole)->type->continuous_count, 0);
    context->x_is_owed = false;
}

static bool compute_states(hw_context *context) {
    hw_segment *segment = context->whole->process.attachment;
    size_t size = segment->trajectory.system.size;
    context->x_is_owed = false;
    hw_step_outcome outcome =
        hw_segment_state(segment, &context->workspace, context->kernel.now.time, context->x);
    if (outcome != HW_STEP_TAKEN) {
        hw_report_solver_failure(context, segment, outcome);
        return false;
    }
    hw_copy(context->x + size, context->x, size);
    if (hw_kind_of(context->whole)->fusion) propagate_signals(context);
    return true;
}

double *hw_combined_states(hw_context *context) {
    if (context->x_is_owed && context->whole->process.attachment) compute_states(context);
    return context->x;
}

bool hw_combined_arrive(hw_context *context) {
    hw_segment *segment = context->whole->process.attachment;
    hw_stamp now = context->kernel.now;
    context->whole_state_event =
        segment->due.time == now.time && segment->due.tick / 2 == now.tick / 2;
    if (context->whole_state_event && segment->early_ticks)
        tell_if_early(&context->kernel, segment);
    if (context->whole_state_event && segment->failure) {
        hw_report_solver_failure(context, segment, segment->failure);
        return false;
    }
    if (context->whole_state_event && segment->finding.kind == HW_FOUND_NAN) {
        hw_report_guard_is_nan(context, segment);
        return false;
    }
    context->x_is_owed = !hw_kind_of(context->whole)->fusion &&
                         (segment->rests || hw_trajectory_keeps(&segment->trajectory,
                                                                hw_segment_tau(segment, now.time)));
    return context->x_is_owed || compute_states(context);
}

bool hw_combined_has_jumped(const hw_context *context) {
    if (context->x_is_owed) return false;
    size_t size = hw_kind_of(context->whole)->type->continuous_count;
    size_t first = context->offsets.state;
    for (size_t i = first; i < first + hw_kind_of(context->component)->type->continuous_count; i++)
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

/* Unless told how to estimate, a crowded rank samples at the end of each step, and so never holds
 * GVT. A sample just after a restart might as well be taken at once. */
static bool estimate(hw_context *context, hw_segment *segment, double now) {
    const hw_system *system = &segment->trajectory.system;
    const hw_estimator *chosen = context->estimator;
    if (chosen || !hw_kernel_is_crowded(&context->kernel) ||
        system->solver->sampling_interval > 0) {
        hw_forecast(segment, &context->workspace, chosen ? chosen : &hw_estimator_linear, now);
        return true;
    }
    unsigned steps = segment->frontier.tau == 0 && system->size <= MAX_SIZE_TO_RUN_AHEAD;
    bool searched = hw_segment_search(segment, &context->workspace, segment->searched, steps);
    segment->probe = segment->searched;
    return searched;
}

static void look_forward(hw_context *context, hw_segment *segment, const hw_component *component,
                         double now) {
    if (segment->searched <= now || segment->searched == INFINITY) {
        segment->probe = segment->searched;
        segment->probe_is_estimate = false;
    } else if (!(context->estimates ? estimate(context, segment, now)
                                    : presimulate(context, segment, component))) {
        hw_kernel_fail(&context->kernel, HW_NO_MEMORY);
    }
}

static bool has_changed(const hw_context *context, const hw_segment *segment) {
    if (context->whole_state_event || context->any_armed || hw_combined_has_jumped(context))
        return true;
    return !hw_same_mode(segment->trajectory.system.mode, hw_user_state(context->component),
                         hw_kind_of(context->component)->mode_size);
}

static bool states_are_finite(hw_context *context) {
    const hw_kind *kind = hw_kind_of(context->whole);
    const double *x = hw_combined_states(context);
    for (size_t i = 0; i < kind->type->continuous_count; i++) {
        if (isfinite(x[i])) continue;
        const hw_member *member = kind->fusion ? hw_member_by_state(kind->fusion, i) : NULL;
        if (member) context->kernel.author = member->component->process.id;
        hw_fail(context, "continuous state %zu was set to %s; it must be a finite number",
                i - (member ? member->offsets.state : 0), hw_number_text(x[i]).text);
        return false;
    }
    return true;
}

/* In a fusion, a latch may change a signal that another latch reads. */
static void latch(hw_context *context, const hw_system *system) {
    const hw_kind *kind = hw_kind_of(context->whole);
    void *mode = hw_user_state(context->whole);
    hw_point point = hw_system_point(system, 0, context->x);
    size_t passes = MAX_LATCH_PASSES + kind->type->guard_count;
    do {
        memcpy(context->old_mode, mode, kind->mode_size);
        kind->type->latch(&point, mode);
    } while (memcmp(context->old_mode, mode, kind->mode_size) != 0 && --passes > 0);
    if (passes == 0) hw_fail(context, "'latch' changes the mode again and again; it must settle");
    if (kind->fusion) hw_fusion_scatter_modes(context);
}

static void restart(hw_context *context, const hw_segment *previous) {
    const hw_kind *kind = hw_kind_of(context->whole);
    hw_restart point = {.system = hw_combined_system(context),
                        .mode_size = kind->mode_size,
                        .x = context->x,
                        .now = context->kernel.now,
                        .previous = previous,
                        .after_state_event = context->whole_state_event,
                        .has_jumped = previous && hw_combined_has_jumped(context),
                        .arming = context->any_armed ? context->arming : NULL};
    if (kind->type->latch) latch(context, &point.system);
    hw_segment *segment = hw_segment_new(&point, &context->workspace);
    if (!segment) {
        hw_kernel_fail(&context->kernel, HW_NO_MEMORY);
        return;
    }
    if (previous && hw_is_zeno(&segment->zeno, kind->type->guard_count))
        hw_report_zeno(context, previous->finding.guard);
    hw_kernel_attach(&context->kernel, segment);
    look_forward(context, segment, context->whole, point.now.time);
    charge_kernel(context);
}

void hw_combined_settle(hw_context *context) {
    hw_segment *previous = context->whole->process.attachment;
    if (!context->whole->process.behaviour->search || context->failed ||
        context->kernel.replaying || (previous && !has_changed(context, previous)) ||
        !states_are_finite(context))
        return;
    if (previous) hw_segment_end(previous, &context->workspace, context->kernel.now.time);
    restart(context, previous);
}

static unsigned steps_per_search(const hw_segment *segment) {
    uint32_t size = segment->trajectory.system.size;
    return size <= STATES_PER_SEARCH / STEPS_PER_SEARCH ? STEPS_PER_SEARCH
                                                        : 1 + STATES_PER_SEARCH / size;
}

static bool is_within_run(const hw_context *context, double time) {
    return time < INFINITY && time <= context->kernel.settings.until;
}

bool hw_combined_search(void *host, hw_process *process, double time) {
    hw_context *context = host;
    hw_workspace *workspace = &context->workspace;
    hw_segment *segment = process->attachment;
    bool arrived = true;
    /* An input without delay comes unannounced, and its misses had better overlap. */
    hw_prefetch_attachment(segment);
    if (segment->searched > time && (segment->due.time < INFINITY || segment->rests)) return true;
    /* Old steps have left the cache. A few are cheaper to free with their segment. */
    if (segment->trajectory.bytes > FEW_STEPS_BYTES || hw_kernel_is_crowded(&context->kernel))
        hw_segment_forget(segment, hw_kernel_horizon(&context->kernel));
    if (segment->searched <= time) {
        double probe = segment->probe;
        segment->trajectory.system.tally->guard_samples +=
            context->kernel.now.tick == HW_TICK_PROBE;
        if (!hw_segment_search(segment, workspace, time, steps_per_search(segment)))
            hw_kernel_fail(&context->kernel, HW_NO_MEMORY);
        if (context->estimates && is_within_run(context, segment->due.time))
            hw_forecast_judge(segment, probe, time);
        if (segment->searched <= time)
            segment->overslept = hw_larger(hw_smaller(probe, time), segment->overslept);
        look_forward(context, segment, (const hw_component *)process, time);
    } else {
        arrived = hw_segment_approach(segment, workspace, time, steps_per_search(segment));
    }
    charge_kernel(context);
    return arrived;
}

void hw_combined_prefetch(const void *attachment) {
    const hw_trajectory *trajectory = &((const hw_segment *)attachment)->trajectory;
    if (!trajectory->oldest) return;
    __builtin_prefetch(trajectory->oldest);
    __builtin_prefetch(trajectory->newest);
    __builtin_prefetch(trajectory->newest->coefficients + 2);
}

/* One that has ended may have come back, to be undone too. Then it began at GVT or later, while
 * one that commits has begun before GVT, or else has lasted no time and needs no step either. */
static bool is_undone(const hw_kernel *kernel, const hw_segment *segment) {
    return !segment->has_ended ||
           (kernel->optimistic && segment->trajectory.system.origin >= kernel->gvt.time);
}

void hw_combined_dispose(void *host, void *attachment) {
    const hw_context *context = host;
    hw_segment *segment = attachment;
    if (is_undone(&context->kernel, segment))
        hw_segment_write_off(segment, segment->trajectory.step_count);
    hw_segment_free(segment);
}

void hw_combined_fit_caches(void *host, size_t bytes) {
    hw_cvode_pool_fit(&((hw_context *)host)->workspace.cvode, bytes);
}
