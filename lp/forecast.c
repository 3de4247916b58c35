/* An estimator's samples are taken when it is asked, so no guard has to remember any. */
#include "lp/forecast.h"

/* The distance between samples, as a share of a step. Two that only show a slope may lie close. */
#define SPACING (1.0 / (HW_MAX_GUARD_SAMPLES - 1))
#define SLOPE_SPACING 0x1p-10

/* Of all the guards, the newest first. */
typedef struct {
    size_t count;
    double tau[HW_MAX_GUARD_SAMPLES];
    double *g; /* a vector for each sample but the one at which the guards stand */
    size_t standing;
} sampling;

/* Before the first step, the states come from Euler's method or, to show a bend, the midpoint rule.
 */
static HW_ALWAYS_INLINE void sample_ahead(const hw_trajectory *trajectory, sampling *taken,
                                          double *x) {
    const hw_system *system = &trajectory->system;
    const hw_cursor *start = &trajectory->cursor;
    bool shows_bend = taken->count > 2;
    double *middle_flow = x + system->size;
    const double *flow = shows_bend ? middle_flow : start->flow;
    taken->standing = taken->count - 1;
    taken->tau[taken->standing] = 0;
    for (size_t k = taken->standing; k-- > 0;) {
        double tau = taken->tau[k + 1] + (shows_bend ? SPACING : SLOPE_SPACING) * start->h;
        if (shows_bend) {
            for (size_t i = 0; i < system->size; i++) x[i] = start->x[i] + tau / 2 * start->flow[i];
            hw_system_flow(system, tau / 2, x, middle_flow);
        }
        for (size_t i = 0; i < system->size; i++) x[i] = start->x[i] + tau * flow[i];
        hw_system_guards(system, tau, x, taken->g + k * system->type->guard_count);
        taken->tau[k] = tau;
    }
}

/* Back from the frontier, in the step that was searched last. */
static HW_ALWAYS_INLINE void sample_behind(const hw_segment *segment, sampling *taken, double *x) {
    const hw_system *system = &segment->trajectory.system;
    const hw_step *step = segment->trajectory.recent;
    taken->standing = 0;
    taken->tau[0] = segment->frontier.tau;
    for (size_t k = 1; k < taken->count; k++) {
        double tau = taken->tau[k - 1] - SPACING * (taken->tau[0] - step->start);
        taken->tau[k] = tau = hw_larger(tau, step->start);
        hw_step_evaluate(step, hw_guarded_count(system), tau, x);
        hw_system_guards(system, tau, x, taken->g + k * system->type->guard_count);
    }
}

/* Returns how many of one guard's samples are fit for an estimator. */
static HW_ALWAYS_INLINE size_t samples_of(const hw_segment *segment, const sampling *taken,
                                          size_t index, hw_guard_sample *samples) {
    const hw_guard *guard = &segment->guards[index];
    size_t guard_count = segment->trajectory.system.type->guard_count;
    for (size_t k = 0; k < taken->count; k++) {
        double g = k == taken->standing ? guard->value : taken->g[k * guard_count + index];
        samples[k] = (hw_guard_sample){taken->tau[k] - taken->tau[0], g - guard->level};
        if (!isfinite(samples[k].value) || (k > 0 && !(samples[k].time < samples[k - 1].time)))
            return k;
    }
    return taken->count;
}

/* The tau at which the first guard is expected to fire. */
static HW_ALWAYS_INLINE double estimate_by(const hw_segment *segment, const hw_estimator *estimator,
                                           size_t wanted, double *scratch) {
    const hw_system *system = &segment->trajectory.system;
    sampling taken;
    taken.count = wanted < HW_MAX_GUARD_SAMPLES ? wanted : HW_MAX_GUARD_SAMPLES;
    taken.g = scratch + 2 * (size_t)system->size;
    if (segment->frontier.step_end == 0) {
        sample_ahead(&segment->trajectory, &taken, scratch);
    } else {
        sample_behind(segment, &taken, scratch);
    }
    double first = INFINITY;
    for (size_t i = 0; i < system->type->guard_count; i++) {
        if (segment->guards[i].off || segment->guards[i].held_until == INFINITY) continue;
        hw_guard_sample samples[HW_MAX_GUARD_SAMPLES];
        size_t count = samples_of(segment, &taken, i, samples);
        if (count > 0) first = hw_smaller(estimator->estimate(samples, count), first);
    }
    return taken.tau[0] + first;
}

/* The default's two samples get code of their own, without loops. */
static double estimate(const hw_segment *segment, const hw_estimator *estimator, double *scratch) {
    size_t wanted = estimator->sample_count;
    if (wanted == 2) return estimate_by(segment, estimator, 2, scratch);
    return wanted ? estimate_by(segment, estimator, wanted, scratch) : INFINITY;
}

static double sampling_interval(const hw_segment *segment, double now) {
    const hw_trajectory *trajectory = &segment->trajectory;
    double interval = trajectory->system.solver->sampling_interval;
    if (interval > 0) return interval;
    return hw_larger(hw_larger(segment->pace, now - trajectory->system.origin),
                     10 * trajectory->first_anchor.h);
}

void hw_forecast(hw_segment *segment, hw_workspace *workspace, const hw_estimator *estimator,
                 double now) {
    double sample = hw_smaller(now + sampling_interval(segment, now), DBL_MAX);
    double expected =
        segment->trajectory.system.origin + estimate(segment, estimator, workspace->scratch);
    segment->probe = hw_larger(hw_smaller(expected, sample), segment->searched);
    segment->probe_is_estimate = segment->probe == expected;
}

void hw_forecast_judge(hw_segment *segment, double probe, double now) {
    hw_solver_tally *tally = segment->trajectory.system.tally;
    double time = segment->due.time;
    /* The others have been there, whatever it has estimated since on its way back. */
    if (time < segment->overslept && now < segment->overslept) probe = now = segment->overslept;
    bool is_early = time < now;
    /* A plain sample says only that nothing comes before it. */
    if (!is_early && time >= probe && !segment->probe_is_estimate) return;
    double error = fabs(probe - time);
    tally->estimated_events++;
    tally->estimate_error_sum += error;
    tally->estimate_error_max = hw_larger(error, tally->estimate_error_max);
    tally->early_state_events += is_early;
    if (is_early) segment->early_ticks = HW_OUTPUT_TICK_BIT | HW_TRANSITION_TICK_BIT;
}
