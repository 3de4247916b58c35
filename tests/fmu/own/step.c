/* The test FMUs' own solver for Co-Simulation: Runge-Kutta of order 4, and bisection for events. */
#include "frame.h"

#define LONGEST_STEP 0.01

enum { HALVINGS = 50 };

static int integrate(fmu *self, double end) {
    static const double nodes[] = {0, 0.5, 0.5, 1};
    static const double weights[] = {1, 2, 2, 1};
    double start = self->now.data.time;
    double step = end - start;
    double first[MOST_VARIABLES];
    double states[MOST_VARIABLES] = {0};
    double slopes[MOST_VARIABLES] = {0};
    double sums[MOST_VARIABLES] = {0};
    size_t count = fmu_gather(self, STATE, first);
    for (size_t stage = 0; stage < 4; stage++) {
        for (size_t i = 0; i < count; i++) states[i] = first[i] + nodes[stage] * step * slopes[i];
        fmu_scatter_states(self, states);
        self->now.data.time = stage == 3 ? end : start + nodes[stage] * step;
        int status = fmu_calculate(self);
        if (status > WARNING) return status;
        fmu_gather(self, DERIVATIVE, slopes);
        for (size_t i = 0; i < count; i++) sums[i] += weights[stage] * slopes[i];
    }
    for (size_t i = 0; i < count; i++) states[i] = first[i] + step * sums[i] / 6;
    fmu_scatter_states(self, states);
    return fmu_calculate(self);
}

static bool has_crossed(const fmu *self, const double *before) {
    double after[MOST_VARIABLES];
    size_t count = fmu_gather(self, INDICATOR, after);
    for (size_t i = 0; i < count; i++) {
        if ((before[i] > 0) != (after[i] > 0)) return true;
    }
    return false;
}

/* Goes to `end`, or just past the first crossing. */
static int advance(fmu *self, double end, bool *event) {
    fmu_data start = self->now.data;
    double before[MOST_VARIABLES] = {0};
    fmu_gather(self, INDICATOR, before);
    int status = integrate(self, end);
    bool crossed = status <= WARNING && has_crossed(self, before);
    *event = crossed || end >= start.next_time;
    if (!crossed) return status;
    double low = start.time;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + end) / 2;
        self->now.data = start;
        status = integrate(self, middle);
        if (status > WARNING) return status;
        *(has_crossed(self, before) ? &end : &low) = middle;
    }
    self->now.data = start;
    return integrate(self, end);
}

static int run_until(fmu *self, double end, fmu_stop *stop) {
    fmu_data *data = &self->now.data;
    int status = self->event_mode ? fmu_calculate(self) : fmu_update(self);
    while (status <= WARNING && data->time < end && !data->terminate) {
        bool event = false;
        status = advance(self, fmin(fmin(end, data->next_time), data->time + LONGEST_STEP), &event);
        if (status > WARNING || !event) continue;
        if (self->event_mode && (self->early_return || data->time == end)) {
            *stop = (fmu_stop){.event = true, .early = data->time < end};
            break;
        }
        status = fmu_update(self);
    }
    return status;
}

int fmu_step(fmu *self, double time, double step, bool final, fmu_stop *stop) {
    fmu_data start = self->now.data;
    fmu_demand(self, fabs(time - start.time) <= 1e-12 * (1 + fabs(time)),
               "a step must start where the last one ended");
    fmu_demand(self, step > 1e-15 * time, "a step must be longer than a rounding error");
    fmu_demand(self, !start.terminate, "it has asked to terminate");
    if (final) self->promised = fmin(time, start.time);
    self->now.set_in_step = false;
    *stop = (fmu_stop){0};
    int status = run_until(self, time + step, stop);
    if (status == DISCARD) self->now.data = start;
    return status;
}
