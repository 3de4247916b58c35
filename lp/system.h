/* A component's equations in one mode.
 *
 * Solvers count time as `tau`, from the origin, so a late clock costs them no precision.
 */
#ifndef HW_LP_SYSTEM_H
#define HW_LP_SYSTEM_H

#include "builder/solver_settings.h"
#include "lp/solver_tally.h"
#include "support/blocks.h"
#include "support/extremes.h"
#include "support/inline.h"

#include <float.h>
#include <hywarp/type.h>

/* The error of a guard that `guard_bounds` has left out. It is sampled instead. */
#define HW_NOT_ENCLOSED (-1.0)

typedef struct {
    const hw_type *type;
    const hw_solver_settings *solver;
    const void *parameters;
    const void *mode;
    uint32_t index;
    uint32_t size; /* the number of continuous states */
    double origin;
    const double *u; /* the fallbacks of the signal inputs */
    const hw_enclosure *u_bounds;
    hw_enclosure *enclosures; /* scratch: for the states, then for the derivatives or guards */
    void *cache;
    hw_blocks *blocks; /* for its steps and segments */
    hw_solver_tally *tally;
} hw_system;

static inline hw_point hw_system_point(const hw_system *system, double tau, const double *x) {
    return (hw_point){
        system->parameters, system->mode,       system->index, system->origin + tau, x,
        system->u,          system->type->data, system->cache};
}

static inline hw_span hw_system_span(const hw_system *system, double from, double to,
                                     const hw_enclosure *x) {
    double radius = (to - from) / 2;
    hw_enclosure time = {{system->origin + (from + radius), radius},
                         .noise = DBL_EPSILON * (system->origin + to)};
    return (hw_span){system->parameters, system->mode,       system->index, time, x,
                     system->u_bounds,   system->type->data, system->cache};
}

/* Most vectors have one element, for which the call of memset that a plain loop becomes is slow. */
static inline void hw_fill(double *vector, size_t count, double value) {
    if (count == 0) return;
    vector[0] = value;
    for (size_t i = 1; i < count; i++) vector[i] = value;
}

static inline void hw_copy(double *to, const double *from, size_t count) {
    if (count == 1) {
        to[0] = from[0];
    } else if (count > 1) {
        memcpy(to, from, count * sizeof *to);
    }
}

/* A mode is often one word, which a constant size compares without a call. */
static inline bool hw_same_mode(const void *first, const void *second, size_t size) {
    return (size == 8 ? memcmp(first, second, 8) : memcmp(first, second, size)) == 0;
}

static inline void hw_system_flow(const hw_system *system, double tau, const double *x,
                                  double *dx) {
    if (system->size == 0) return;
    hw_fill(dx, system->size, 0);
    hw_point point = hw_system_point(system, tau, x);
    system->type->derivatives(&point, dx);
}

static inline void hw_system_guards(const hw_system *system, double tau, const double *x,
                                    double *g) {
    hw_fill(g, system->type->guard_count, HW_GUARD_OFF);
    hw_point point = hw_system_point(system, tau, x);
    system->type->guards(&point, g);
}

/* How many of the first states the guards may read. */
static inline size_t hw_guarded_count(const hw_system *system) {
    return system->type->guarded_count ? system->type->guarded_count : system->size;
}

static inline bool hw_all_finite(const double *x, size_t size) {
    for (size_t i = 0; i < size; i++)
        if (!isfinite(x[i])) return false;
    return true;
}

/* The next double after a finite number that is not below +0. */
static inline double hw_just_above(double positive) {
    uint64_t bits = 0;
    memcpy(&bits, &positive, sizeof bits);
    bits++;
    memcpy(&positive, &bits, sizeof bits);
    return positive;
}

/* The size of the largest state, and at least 1: a scale for rounding errors. */
static inline double hw_magnitude(const double *x, size_t size) {
    double magnitude = 1;
    for (size_t i = 0; i < size; i++) magnitude = hw_larger(fabs(x[i]), magnitude);
    return magnitude;
}

static inline double hw_tolerance(const hw_system *system, double magnitude) {
    return hw_larger(system->solver->atol + system->solver->rtol * magnitude, DBL_MIN);
}

static inline double hw_longest_step(const hw_system *system) {
    return system->solver->max_step > 0 ? system->solver->max_step : INFINITY;
}

#endif
