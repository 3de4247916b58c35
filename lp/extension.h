/* Adding one step to a trajectory. A small system's step is so cheap that this must be inline. */
#ifndef HW_LP_EXTENSION_H
#define HW_LP_EXTENSION_H

#include "lp/rough.h"
#include "lp/runge_kutta.h"
#include "lp/trajectory.h"

enum { HW_LEG_STEPS = 500, HW_KEPT_BYTES = 256 * 1024, HW_MAX_CRAMPED_STEPS = 40 };

/* A share of tau. Steps this short, up against an undefined flow, are not going to get past it. */
#define HW_CRAMPED 1e-7

/* Takes a step by the method that suits, in a new leg if it is time for one. */
hw_step_outcome hw_trajectory_choose_and_step(hw_trajectory *trajectory, hw_workspace *workspace,
                                              hw_step **step);
/* Drops the oldest of too many steps, for one of this size. */
void hw_trajectory_make_room(hw_trajectory *trajectory, size_t bytes);

static inline uint64_t hw_steps_so_far(const hw_trajectory *trajectory) {
    return trajectory->leg->steps_before + trajectory->cursor.steps;
}

static inline void hw_count_step(hw_trajectory *trajectory, hw_step *step) {
    uint64_t number = hw_steps_so_far(trajectory);
    step->number = (uint32_t)number;
    trajectory->system.tally->steps++;
    if (number > trajectory->step_count) {
        trajectory->step_count = number;
    } else {
        trajectory->system.tally->steps_discarded++;
    }
}

static inline bool hw_leg_has_moved(const hw_trajectory *trajectory) {
    const double *from = trajectory->leg->x;
    for (size_t i = 0; i < trajectory->system.size; i++)
        if (fabs(trajectory->cursor.x[i] - from[i]) >
            50 * hw_tolerance(&trajectory->system, fabs(from[i])))
            return true;
    return false;
}

static inline void hw_follow_step(hw_trajectory *trajectory, double h) {
    hw_cursor *cursor = &trajectory->cursor;
    cursor->pace = cursor->steps++ ? hw_rough_geometric_mean(cursor->pace, h) : h;
    cursor->cramped_steps =
        h < HW_CRAMPED * cursor->tau ? cursor->cramped_steps + cursor->was_undefined : 0;
    if (!cursor->has_moved) cursor->has_moved = hw_leg_has_moved(trajectory);
}

static inline void hw_keep_step(hw_trajectory *trajectory, hw_workspace *workspace, hw_step *step) {
    size_t bytes = hw_step_bytes(step->degree, trajectory->system.size);
    if (trajectory->bytes > HW_KEPT_BYTES) hw_trajectory_make_room(trajectory, bytes);
    *(trajectory->newest ? &trajectory->newest->next : &trajectory->oldest) = step;
    trajectory->newest = trajectory->recent = step;
    trajectory->bytes += bytes;
    workspace->fresh_bytes += bytes;
}

static inline bool hw_stays_with_runge_kutta(const hw_trajectory *trajectory) {
    return trajectory->leg->method == HW_METHOD_AUTO && trajectory->cursor.steps < HW_LEG_STEPS &&
           !hw_runge_kutta_is_stiff(&trajectory->cursor);
}

/* Takes one more step on a prepared trajectory. It is then the newest and the recent one. */
static HW_ALWAYS_INLINE hw_step_outcome hw_trajectory_extend(hw_trajectory *trajectory,
                                                             hw_workspace *workspace) {
    hw_cursor *cursor = &trajectory->cursor;
    if (cursor->cramped_steps == HW_MAX_CRAMPED_STEPS) return HW_STEP_NOT_FINITE;
    hw_step *step = NULL;
    hw_step_outcome outcome =
        hw_stays_with_runge_kutta(trajectory)
            ? hw_runge_kutta_step(&trajectory->system, cursor, workspace->scratch, &step)
            : hw_trajectory_choose_and_step(trajectory, workspace, &step);
    if (outcome != HW_STEP_TAKEN) return outcome;
    hw_follow_step(trajectory, step->end - step->start);
    hw_count_step(trajectory, step);
    hw_keep_step(trajectory, workspace, step);
    return HW_STEP_TAKEN;
}

#endif
