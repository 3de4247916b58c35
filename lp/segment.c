#include "lp/segment.h"

#include "lp/boundary.h"
#include "lp/extension.h"

#include <float.h>
#include <string.h>

/* A run without an end time stops searching here, long before its states can overflow. */
#define END_OF_TIME 1e100

#define UNKNOWN_GUARD ((hw_guard){.value = NAN})

static double origin_of(const hw_segment *segment) {
    return segment->trajectory.system.origin;
}

/* Whatever the flow causes comes after the instant of the restart. */
static double time_at(const hw_segment *segment, double tau) {
    double origin = origin_of(segment);
    return origin + tau > origin ? origin + tau : hw_just_above(fabs(origin));
}

/* A guard is known at the root and at the restart, and nowhere between. */
static hw_guard as_it_was(const hw_guard *old, bool at_root, double tau) {
    if (at_root)
        return (hw_guard){
            .value = old->value, .rounding = old->rounding, .unsettled = old->unsettled};
    if (tau != 0) return UNKNOWN_GUARD;
    return (hw_guard){.value = old->first_value,
                      .rounding = old->first_rounding,
                      .unsettled = old->first_unsettled};
}

static void inherit(hw_segment *segment, const hw_restart *restart) {
    const hw_segment *previous = restart->previous;
    double tau = hw_segment_tau(previous, restart->now.time);
    bool instant = hw_is_instant(origin_of(previous), tau);
    bool by_flow = restart->after_state_event && tau > 0;
    segment->zeno = previous->zeno;
    hw_zeno_note(&segment->zeno, origin_of(previous), tau, by_flow ? &previous->finding : NULL,
                 previous->guards);
    segment->slack = instant ? previous->slack : 0;
    segment->pace = by_flow ? tau : previous->pace;
    for (size_t i = 0; i < restart->system.type->guard_count; i++) {
        const hw_guard *old = &previous->guards[i];
        bool fired = restart->after_state_event && old->fired;
        /* A guard that jumped into holding is well inside, not on its boundary. */
        bool overshot = old->value <= 1e-9 * old->depth || previous->finding.faint;
        if (fired && by_flow && overshot) segment->slack = hw_larger(old->value, segment->slack);
        hw_arming arming = restart->arming ? restart->arming[i] : HW_ARM_AS_IT_IS;
        bool held = (fired || tau < old->held_until) && arming != HW_ARM_ANEW;
        hw_guard *guard = &segment->guards[i];
        *guard = arming == HW_ARM_AS_IT_IS ? as_it_was(old, by_flow, tau) : UNKNOWN_GUARD;
        guard->held_until = held ? INFINITY : 0;
        guard->fired = arming == HW_ARM_FIRED;
    }
}

_Static_assert(HW_LARGEST_BLOCK < UINT16_MAX, "a segment must know the size of a pooled block");

hw_segment *hw_segment_blank(const hw_restart *restart, hw_workspace *workspace) {
    size_t guard_bytes = restart->system.type->guard_count * sizeof(hw_guard);
    size_t doubles = (size_t)HW_TRAJECTORY_VECTORS * restart->system.size;
    size_t bytes = sizeof(hw_segment) + guard_bytes + doubles * sizeof(double) + restart->mode_size;
    hw_segment *segment = hw_block_take(restart->system.blocks, bytes);
    if (!segment) return NULL;
    segment->bytes = bytes < UINT16_MAX ? (uint16_t)bytes : UINT16_MAX;
    workspace->fresh_bytes += bytes;
    double *storage = (double *)((char *)segment->guards + guard_bytes);
    hw_trajectory_start(&segment->trajectory, &restart->system, restart->x, storage);
    segment->trajectory.system.mode =
        memcpy(storage + doubles, restart->system.mode, restart->mode_size);
    segment->due = HW_STAMP_NEVER;
    segment->searched = segment->probe = INFINITY;
    segment->frontier = (hw_frontier){0};
    segment->bridge = NULL;
    segment->slack = segment->pace = segment->overslept = 0;
    segment->failure = HW_STEP_TAKEN;
    segment->written_off = segment->early_ticks = 0;
    segment->probe_is_estimate = segment->has_ended = segment->rests = false;
    segment->zeno = (hw_zeno_watch){0};
    return segment;
}

static bool is_seamless(const hw_restart *restart) {
    return restart->previous && !restart->has_jumped &&
           hw_same_mode(restart->previous->trajectory.system.mode, restart->system.mode,
                        restart->mode_size);
}

static bool any_guard_is_on(const hw_segment *segment) {
    for (size_t i = 0; i < segment->trajectory.system.type->guard_count; i++)
        if (!segment->guards[i].off) return true;
    return false;
}

void hw_segment_notice_rest(hw_segment *segment, hw_workspace *workspace) {
    const hw_system *system = &segment->trajectory.system;
    if (!system->type->autonomous || any_guard_is_on(segment)) return;
    hw_system_flow(system, 0, segment->trajectory.first_anchor.x, workspace->scratch);
    for (size_t i = 0; i < system->size; i++)
        if (workspace->scratch[i] != 0) return;
    segment->rests = true;
}

hw_segment *hw_segment_new(const hw_restart *restart, hw_workspace *workspace) {
    hw_segment *segment = hw_segment_blank(restart, workspace);
    if (!segment) return NULL;
    size_t guard_count = restart->system.type->guard_count;
    if (restart->previous) {
        inherit(segment, restart);
    } else {
        for (size_t i = 0; i < guard_count; i++) segment->guards[i] = UNKNOWN_GUARD;
    }
    segment->finding = hw_start_guards(&segment->trajectory, workspace, segment->guards,
                                       segment->slack, is_seamless(restart));
    if (segment->finding.kind != HW_FOUND_NOTHING) {
        segment->due = hw_stamp_step_at(restart->now, restart->now.time);
        return segment;
    }
    if (any_guard_is_on(segment)) {
        segment->searched = segment->probe = time_at(segment, 0);
    } else {
        hw_segment_notice_rest(segment, workspace);
    }
    return segment;
}

void hw_segment_free(hw_segment *segment) {
    hw_trajectory_free(&segment->trajectory);
    const hw_system *system = &segment->trajectory.system;
    if (segment->bridge) hw_step_free(system, segment->bridge);
    hw_block_give(system->blocks, segment, segment->bytes);
}

static void end_search(hw_segment *segment, double tau) {
    if (tau < INFINITY) segment->due = (hw_stamp){time_at(segment, tau), HW_TICK_FIRST};
    segment->searched = segment->probe = INFINITY;
    hw_trajectory_rest(&segment->trajectory);
}

/* A flow may be undefined past its guard, so that no solver can step across. A short straight line
 * can. Returns false without memory. */
static HW_NEVER_INLINE bool search_beyond_failure(hw_segment *segment, hw_workspace *workspace,
                                                  hw_step_outcome failure) {
    hw_trajectory *trajectory = &segment->trajectory;
    double failed_at = segment->frontier.tau;
    segment->bridge = hw_trajectory_extrapolate(trajectory, workspace);
    if (!segment->bridge) return false;
    hw_finding finding = {HW_FOUND_NOTHING};
    bool can_bridge = failure != HW_STEP_SLIDING &&
                      hw_all_finite(segment->bridge->coefficients, 2 * trajectory->system.size);
    while (can_bridge && finding.kind == HW_FOUND_NOTHING &&
           segment->frontier.tau < segment->bridge->end)
        hw_locate(&trajectory->system, segment->bridge, segment->guards, &segment->frontier,
                  workspace->scratch, &finding);
    if (finding.kind == HW_FOUND_ROOT) {
        segment->finding = finding;
    } else {
        segment->failure = failure;
    }
    end_search(segment, finding.kind == HW_FOUND_ROOT ? finding.tau : failed_at);
    return true;
}

/* Makes the step that the search is to go on in the recent one. */
static hw_step_outcome reach_frontier(hw_segment *segment, hw_workspace *workspace) {
    hw_trajectory *trajectory = &segment->trajectory;
    const hw_frontier *frontier = &segment->frontier;
    if (trajectory->leg && frontier->tau == trajectory->cursor.tau)
        return hw_trajectory_extend(trajectory, workspace);
    const hw_step *step = NULL;
    double beyond = frontier->tau < frontier->step_end
                        ? frontier->step_end
                        : hw_larger(frontier->tau * (1 + DBL_EPSILON), DBL_MIN);
    return hw_trajectory_step_at(trajectory, workspace, beyond, &step);
}

static bool search_step(hw_segment *segment, hw_workspace *workspace) {
    hw_trajectory *trajectory = &segment->trajectory;
    hw_frontier *frontier = &segment->frontier;
    hw_step_outcome outcome = reach_frontier(segment, workspace);
    if (outcome == HW_STEP_NO_MEMORY) return false;
    if (outcome != HW_STEP_TAKEN) return search_beyond_failure(segment, workspace, outcome);
    hw_locate(&trajectory->system, trajectory->recent, segment->guards, frontier,
              workspace->scratch, &segment->finding);
    if (hw_frontier_gave_up(frontier)) trajectory->system.tally->unbounded_steps++;
    segment->searched = time_at(segment, frontier->tau);
    if (segment->finding.kind != HW_FOUND_NOTHING) {
        end_search(segment, segment->finding.tau);
    } else if (frontier->tau > END_OF_TIME) {
        end_search(segment, INFINITY);
    }
    return true;
}

bool hw_segment_search(hw_segment *segment, hw_workspace *workspace, double time, unsigned steps) {
    for (; steps > 0 && segment->searched <= time && segment->searched < INFINITY; steps--)
        if (!search_step(segment, workspace)) return false;
    return true;
}

bool hw_segment_approach(hw_segment *segment, hw_workspace *workspace, double time,
                         unsigned steps) {
    double tau = hw_segment_tau(segment, time);
    return tau <= segment->trajectory.cursor.tau || segment->trajectory.system.size == 0 ||
           segment->rests || hw_trajectory_approach(&segment->trajectory, workspace, tau, steps);
}

static uint64_t steps_beyond(hw_segment *segment, hw_workspace *workspace, double tau) {
    hw_trajectory *trajectory = &segment->trajectory;
    if (tau == 0 || trajectory->step_count == 0) return trajectory->step_count;
    const hw_step *step = trajectory->recent;
    bool is_at_hand = step && step->start < tau && tau <= step->end;
    if (!is_at_hand && ((segment->bridge && tau > segment->bridge->start) ||
                        hw_trajectory_step_at(trajectory, workspace, tau, &step) != HW_STEP_TAKEN))
        return 0;
    return (uint32_t)(trajectory->step_count - step->number);
}

void hw_segment_end(hw_segment *segment, hw_workspace *workspace, double time) {
    hw_segment_write_off(segment, steps_beyond(segment, workspace, hw_segment_tau(segment, time)));
    segment->has_ended = true;
    /* Only a rollback could want them, and until GVT passes they would crowd the cache. */
    if (segment->finding.kind == HW_FOUND_ROOT && !segment->bridge)
        hw_trajectory_shed(&segment->trajectory);
    hw_trajectory_rest(&segment->trajectory);
}

hw_step_outcome hw_segment_state(hw_segment *segment, hw_workspace *workspace, double time,
                                 double *x) {
    hw_trajectory *trajectory = &segment->trajectory;
    size_t size = trajectory->system.size;
    double tau = hw_segment_tau(segment, time);
    if (tau == 0 || size == 0 || segment->rests) {
        hw_copy(x, trajectory->first_anchor.x, size);
        return HW_STEP_TAKEN;
    }
    const hw_step *step = segment->bridge;
    hw_step_outcome outcome = step && tau > step->start
                                  ? HW_STEP_TAKEN
                                  : hw_trajectory_step_at(trajectory, workspace, tau, &step);
    if (outcome == HW_STEP_TAKEN) hw_step_evaluate(step, size, tau, x);
    return outcome;
}
