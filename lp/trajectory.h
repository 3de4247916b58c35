/* The solution of a system from its starting point, computed as far as it is asked for.
 *
 * Its steps depend on that point alone, never on what is asked or when. So steps can be forgotten
 * and taken again to the same bits. The solver starts afresh every few hundred steps, at an anchor,
 * and the leg since an anchor is the most that has to be repeated.
 */
#ifndef HW_LP_TRAJECTORY_H
#define HW_LP_TRAJECTORY_H

#include "lp/workspace.h"

typedef struct hw_anchor {
    struct hw_anchor *older;
    double tau;
    double h;              /* 0 if it is to be chosen from the point */
    uint64_t steps_before; /* since the start */
    hw_method method;
    unsigned jumpy_legs; /* how many in a row have ended at a jump of the flow */
    double *x;
} hw_anchor;

/* Must not move once it has started. */
typedef struct {
    hw_system system;
    hw_anchor first_anchor;
    hw_anchor *anchors; /* the newest */
    hw_anchor *leg;     /* the one that the cursor came from; NULL before the first step */
    hw_cursor cursor;
    hw_cvode *cvode;
    hw_step *oldest; /* the steps that are kept; they end at the cursor */
    hw_step *newest;
    hw_step *recent;  /* the last one asked for */
    double kept_from; /* where they start */
    size_t bytes;
    uint64_t step_count; /* without those that were taken again */
} hw_trajectory;

/* How many vectors of the system's size `storage` must hold. */
enum { HW_TRAJECTORY_VECTORS = 3 };

void hw_trajectory_start(hw_trajectory *trajectory, const hw_system *system, const double *x,
                         double *storage);
void hw_trajectory_free(hw_trajectory *trajectory);

/* Sets the cursor's flow and first step size, on a trajectory that has taken no step. */
void hw_trajectory_prepare(hw_trajectory *trajectory, hw_workspace *workspace);

/* Makes the first step a Runge-Kutta step, whatever the method. CVODE starts at order 1, with a
 * straight line that cannot show a motion smaller than the tolerance turning round. */
void hw_trajectory_start_curved(hw_trajectory *trajectory, hw_workspace *workspace);

/* Finds the step with start < tau <= end, which lasts until the next call. After a failure, the
 * cursor shows how far the solver came. */
hw_step_outcome hw_trajectory_step_at(hw_trajectory *trajectory, hw_workspace *workspace,
                                      double tau, const hw_step **step);

/* Whether that step is there already, so that no equation is called and nothing can fail. */
static inline bool hw_trajectory_keeps(const hw_trajectory *trajectory, double tau) {
    return trajectory->kept_from < tau && tau <= trajectory->cursor.tau;
}

/* Takes at most `steps` towards `tau`. Returns whether hw_trajectory_step_at can now answer
 * quickly. */
bool hw_trajectory_approach(hw_trajectory *trajectory, hw_workspace *workspace, double tau,
                            unsigned steps);

/* A short straight line from the cursor along its flow. The caller frees it. NULL without memory.
 */
hw_step *hw_trajectory_extrapolate(const hw_trajectory *trajectory, hw_workspace *workspace);

/* The latest that is known before `tau`, or else the first. */
hw_anchor *hw_trajectory_anchor_before(const hw_trajectory *trajectory, double tau);
/* Moves a trajectory that has taken no step to a copy of one of its anchors. Returns false without
 * memory. */
bool hw_trajectory_skip_to(hw_trajectory *trajectory, hw_workspace *workspace,
                           const hw_anchor *stored);

/* Frees what only times before `tau` need. */
void hw_trajectory_forget(hw_trajectory *trajectory, double tau);

/* Frees the steps if they are so few that taking them again would cost little. */
void hw_trajectory_shed(hw_trajectory *trajectory);

/* For when no more steps are likely. */
static inline void hw_trajectory_rest(hw_trajectory *trajectory) {
    if (trajectory->cvode) hw_cvode_return(trajectory->cvode);
}

#endif
