/* Guards at a restart: which hold, which fire at once, and which are leaving their boundary. */
#ifndef HW_LP_BOUNDARY_H
#define HW_LP_BOUNDARY_H

#include "lp/locator.h"
#include "lp/trajectory.h"

/* Sets up the guards of a trajectory that has taken no step. On entry, `held_until` is infinite for
 * those that held before the restart, and otherwise 0; those with `fired` set fire in any case; and
 * `value` is that from before the transition, or NaN. A guard within `slack` of zero is on its
 * boundary. A restart is seamless if it has changed neither the mode nor a state. The finding is as
 * from hw_locate, with a root or NaN at tau 0. */
hw_finding hw_start_guards(hw_trajectory *trajectory, hw_workspace *workspace, hw_guard *guards,
                           double slack, bool is_seamless);

#endif
