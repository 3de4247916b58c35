/* The coefficients, the interpolant, the first step and the test for stiffness follow Hairer,
 * Norsett and Wanner, Solving Ordinary Differential Equations I (II.4 to II.6) and II (IV.2). */
#include "lp/runge_kutta.h"

#include "lp/rough.h"

enum { DEGREE = HW_USUAL_DEGREE, MAX_FORCED_STEPS = 8, EASY_STEPS_TO_FORGET = 6 };

#define MAX_FORCED_ERROR 1e-5
#define AIMED_ERROR 0.6 /* in tolerances: the usual safety factor of 0.9, to the fifth power */
#define STABILITY_BOUNDARY 3.0
#define SLOW 100.0
#define NOT_FINITE INT64_MAX /* as an error */

static double weighted_size(const hw_system *system, const double *x, const double *vector) {
    double size = 0;
    for (size_t i = 0; i < system->size; i++)
        size = hw_larger(fabs(vector[i]) / hw_tolerance(system, fabs(x[i])), size);
    return size;
}

/* The usual rule is made for motions that take about one unit of time, and starts one that takes
 * hours a thousand times too short. This one knows no unit. Sizes are in tolerances. */
static double step_for_slow_motion(double size, double speed, double bend, int order) {
    double duration = hw_smaller(speed / bend, size / speed);
    double distance = hw_larger(speed * duration, 1);
    return duration > SLOW ? duration * hw_rough_root(distance, -(order + 1)) : 0;
}

/* At zero only `atol` counts, but the step's error is measured against where it ends. This goes no
 * further than the step after `usual` might have, so that it passes over nothing more. */
static double step_from_zero(const hw_system *system, double speed, double bend, double usual) {
    double h = hw_rough_root(system->solver->rtol, 5) * speed / bend;
    return h <= 100 * usual ? h : 0;
}

double hw_first_step_size(const hw_system *system, const hw_cursor *cursor, int order,
                          double *scratch) {
    double *ahead = scratch;
    double *bend = scratch + system->size;
    double size = weighted_size(system, cursor->x, cursor->x);
    double speed = weighted_size(system, cursor->x, cursor->flow);
    bool has_scale = size > 1e-5 && speed > 1e-5 && isfinite(speed);
    double trial = has_scale ? 0.01 * size / speed : 1e-6;
    for (size_t i = 0; i < system->size; i++) ahead[i] = cursor->x[i] + trial * cursor->flow[i];
    hw_system_flow(system, cursor->tau + trial, ahead, bend);
    for (size_t i = 0; i < system->size; i++) bend[i] = (bend[i] - cursor->flow[i]) / trial;
    double bend_size = weighted_size(system, cursor->x, bend);
    double change = hw_smaller(hw_larger(bend_size, speed), 1e300);
    double h = change > 1e-15 ? hw_rough_root(0.01 / change, order + 1) : 1e-4;
    if (has_scale) h = hw_smaller(h, hw_larger(100 * trial, 1e-3 * h));
    if (order > 1 && bend_size > 0 && !system->type->time_varying)
        h = hw_larger(has_scale ? step_for_slow_motion(size, speed, bend_size, order)
                                : step_from_zero(system, speed, bend_size, h),
                      h);
    return hw_larger(hw_smaller(h, hw_longest_step(system)), 64 * hw_smallest_step(cursor->tau));
}

typedef struct {
    const double *x;
    const double *k1;
    double *k2, *k3, *k4, *k5, *k6, *k7;
    double *stage; /* ends as the point of k6 */
    double *next;
} stages;

/* The stages share one point, which is cheaper to move than to make. */
static HW_ALWAYS_INLINE void flow_at(const hw_system *system, size_t size, hw_point *point,
                                     double tau, double *dx) {
    if (size == 0) return;
    hw_fill(dx, size, 0);
    point->time = system->origin + tau;
    system->type->derivatives(point, dx);
}

/* Sums of slopes are written as differences from the first, so a constant flow is exact. */
static HW_ALWAYS_INLINE void take_stages(const hw_system *system, size_t size, double tau, double h,
                                         const stages *s) {
    const double *x = s->x;
    const double *k1 = s->k1;
    hw_point point = hw_system_point(system, tau, s->stage);
    for (size_t i = 0; i < size; i++) s->stage[i] = x[i] + h * 0.2 * k1[i];
    flow_at(system, size, &point, tau + 0.2 * h, s->k2);
    for (size_t i = 0; i < size; i++)
        s->stage[i] = x[i] + h * (3.0 / 40) * k1[i] + h * (9.0 / 40) * s->k2[i];
    flow_at(system, size, &point, tau + 0.3 * h, s->k3);
    for (size_t i = 0; i < size; i++)
        s->stage[i] =
            x[i] + h * (44.0 / 45 * k1[i] - 56.0 / 15 * s->k2[i]) + h * (32.0 / 9) * s->k3[i];
    flow_at(system, size, &point, tau + 0.8 * h, s->k4);
    for (size_t i = 0; i < size; i++)
        s->stage[i] =
            x[i] +
            h * (19372.0 / 6561 * k1[i] - 25360.0 / 2187 * s->k2[i] + 64448.0 / 6561 * s->k3[i]) -
            h * (212.0 / 729) * s->k4[i];
    flow_at(system, size, &point, tau + 8.0 / 9 * h, s->k5);
    for (size_t i = 0; i < size; i++)
        s->stage[i] = x[i] +
                      h * (9017.0 / 3168 * k1[i] - 355.0 / 33 * s->k2[i] +
                           46732.0 / 5247 * s->k3[i] + 49.0 / 176 * s->k4[i]) -
                      h * (5103.0 / 18656) * s->k5[i];
    flow_at(system, size, &point, tau + h, s->k6);
    for (size_t i = 0; i < size; i++)
        s->next[i] =
            x[i] +
            h * (k1[i] + 500.0 / 1113 * (s->k3[i] - k1[i]) + 125.0 / 192 * (s->k4[i] - k1[i]) -
                 2187.0 / 6784 * (s->k5[i] - k1[i]) + 11.0 / 84 * (s->k6[i] - k1[i]));
    point.x = s->next;
    flow_at(system, size, &point, tau + h, s->k7);
}

/* The rough logarithm of the largest error, in tolerances. */
static HW_ALWAYS_INLINE int64_t step_error(const hw_system *system, size_t size, double h,
                                           const stages *s) {
    int64_t worst = hw_rough_log(1e-30);
    for (size_t i = 0; i < size; i++) {
        double k1 = s->k1[i];
        double error = h * (-71.0 / 16695 * (s->k3[i] - k1) + 71.0 / 1920 * (s->k4[i] - k1) -
                            17253.0 / 339200 * (s->k5[i] - k1) + 22.0 / 525 * (s->k6[i] - k1) -
                            1.0 / 40 * (s->k7[i] - k1));
        if (!isfinite(error + s->next[i])) return NOT_FINITE;
        if (error == 0) continue;
        double tolerance = hw_tolerance(system, hw_larger(fabs(s->x[i]), fabs(s->next[i])));
        int64_t ratio = hw_rough_log(fabs(error)) - hw_rough_log(tolerance);
        if (ratio > worst) worst = ratio;
    }
    return worst;
}

static HW_ALWAYS_INLINE void fit_polynomial(size_t size, double h, const stages *s, hw_step *step) {
    for (size_t i = 0; i < size; i++) {
        double k1 = s->k1[i];
        double d3 = s->k3[i] - k1;
        double d4 = s->k4[i] - k1;
        double d5 = s->k5[i] - k1;
        double d6 = s->k6[i] - k1;
        double d7 = s->k7[i] - k1;
        double gain =
            h * (500.0 / 1113 * d3 + 125.0 / 192 * d4 - 2187.0 / 6784 * d5 + 11.0 / 84 * d6);
        double quartic = h * (87487479700.0 / 32700410799 * d3 - 10690763975.0 / 1880347072 * d4 +
                              701980252875.0 / 199316789632 * d5 - 1453857185.0 / 822651844 * d6 +
                              69997945.0 / 29380423 * d7);
        double *coefficients = &step->coefficients[i * (DEGREE + 1)];
        coefficients[0] = s->x[i];
        coefficients[1] = h * k1;
        coefficients[2] = 3 * gain - h * d7 + quartic;
        coefficients[3] = h * d7 - 2 * gain - 2 * quartic;
        coefficients[4] = quartic;
    }
}

/* The last two stages lie at one time, so their slopes give the largest eigenvalue. */
static HW_ALWAYS_INLINE void watch_stiffness(const hw_system *system, size_t size, double h,
                                             const stages *s, hw_cursor *cursor) {
    double slopes = 0;
    double points = 0;
    for (size_t i = 0; i < size; i++) {
        slopes += (s->k7[i] - s->k6[i]) * (s->k7[i] - s->k6[i]);
        points += (s->next[i] - s->stage[i]) * (s->next[i] - s->stage[i]);
    }
    /* At tight tolerances a stiff system's steps stay below the boundary, yet far above those that
     * its fastest motion would need if it were alive. */
    double rtol = system->solver->rtol;
    double boundary = STABILITY_BOUNDARY;
    if (rtol < 1e-6) boundary = hw_smaller(boundary, 60 * hw_rough_root(rtol, 5));
    if (h * h * slopes > boundary * boundary * points) {
        cursor->easy_steps = 0;
        cursor->stiff_steps += !hw_runge_kutta_is_stiff(cursor);
    } else if (cursor->stiff_steps && ++cursor->easy_steps == EASY_STEPS_TO_FORGET) {
        cursor->stiff_steps = 0;
    }
}

static double growth_for(int64_t error) {
    return hw_rough_exp(hw_rough_log(AIMED_ERROR) / 5 - error / 5);
}

static HW_ALWAYS_INLINE int64_t try_step(const hw_system *system, size_t size, hw_cursor *cursor,
                                         double *scratch, hw_attempt *a) {
    stages s = {cursor->x,          cursor->flow,       scratch,
                scratch + size,     scratch + 2 * size, scratch + 3 * size,
                scratch + 4 * size, scratch + 5 * size, scratch + 6 * size,
                scratch + 7 * size};
    double h = a->end - cursor->tau;
    take_stages(system, size, cursor->tau, h, &s);
    int64_t error = step_error(system, size, h, &s);
    if (error > a->most_error) return error;
    hw_step *step = hw_block_take(system->blocks, hw_step_bytes(DEGREE, size));
    if (!step) return error;
    cursor->h = h * hw_smaller(growth_for(error), a->most_growth);
    hw_step_open(step, cursor->tau, a->end, DEGREE);
    fit_polynomial(size, h, &s, step);
    watch_stiffness(system, size, h, &s, cursor);
    for (size_t i = 0; i < size; i++) {
        cursor->x[i] = s.next[i];
        cursor->flow[i] = s.k7[i];
    }
    cursor->tau = a->end;
    a->step = step;
    return error;
}

/* Loops of a few turns cost more than their arithmetic, so small sizes get their own code. */
#define DEFINE_TRY(name, size)                                                      \
    static HW_NEVER_INLINE int64_t name(const hw_system *system, hw_cursor *cursor, \
                                        double *scratch, hw_attempt *a) {           \
        return try_step(system, size, cursor, scratch, a);                          \
    }
DEFINE_TRY(try_one, 1)
DEFINE_TRY(try_two, 2)
DEFINE_TRY(try_three, 3)
DEFINE_TRY(try_four, 4)
DEFINE_TRY(try_any, system->size)

int64_t hw_runge_kutta_try(const hw_system *system, hw_cursor *cursor, double *scratch,
                           hw_attempt *a) {
    if (system->size == 1) return try_one(system, cursor, scratch, a);
    if (system->size == 2) return try_two(system, cursor, scratch, a);
    if (system->size == 3) return try_three(system, cursor, scratch, a);
    if (system->size == 4) return try_four(system, cursor, scratch, a);
    return try_any(system, cursor, scratch, a);
}

hw_step_outcome hw_runge_kutta_try_shorter(const hw_system *system, hw_cursor *cursor,
                                           double *scratch, hw_attempt *a, double wanted,
                                           int64_t error) {
    double least = hw_smallest_step(cursor->tau);
    while (error > a->most_error) {
        cursor->was_undefined |= error == NOT_FINITE;
        if (wanted > least) {
            wanted *= hw_larger(growth_for(error), 0.1);
            a->end = cursor->tau + hw_larger(wanted, least);
            a->most_growth = 1;
        } else {
            /* A jump in the flow can defeat even the smallest step, but only just and only once. */
            if (error == NOT_FINITE) return HW_STEP_NOT_FINITE;
            if (cursor->forced_steps == MAX_FORCED_STEPS ||
                error > hw_rough_log(MAX_FORCED_ERROR / hw_tolerance(system, 1)))
                return HW_STEP_TOO_SMALL;
            cursor->forced_steps++;
            a->most_error = error;
        }
        error = hw_runge_kutta_try(system, cursor, scratch, a);
    }
    return HW_STEP_TAKEN;
}
