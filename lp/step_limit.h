/* How long a step may be, whatever the solver's error estimate says. */
#ifndef HW_LP_STEP_LIMIT_H
#define HW_LP_STEP_LIMIT_H

#include "lp/system.h"

double hw_step_limit_by_forcing(const hw_system *system, double tau, const double *x, double h);

/* At most `h`: by `max_step`, and so that no pulse in time can fall between the solver's stages. */
static inline double hw_step_limit(const hw_system *system, double tau, const double *x, double h) {
    h = hw_smaller(h, hw_longest_step(system));
    bool is_forced = system->type->time_varying && system->type->derivative_bounds;
    return is_forced ? hw_step_limit_by_forcing(system, tau, x, h) : h;
}

#endif
