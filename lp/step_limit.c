#include "lp/step_limit.h"

/* An error estimate can be trusted for a flow that is close to a polynomial. */
static bool is_smooth(const hw_system *system, const double *x, const hw_enclosure *dx, double h) {
    for (size_t i = 0; i < system->size; i++) {
        double variation = 0;
        for (int term = 1; term < HW_ENCLOSURE_TERMS; term++) variation += fabs(dx[i].terms[term]);
        double allowed =
            0.002 * variation + dx[i].noise + 10 * hw_tolerance(system, fabs(x[i])) / h;
        if (!(dx[i].error <= allowed)) return false;
    }
    return true;
}

/* The states are held still: what they do to the flow, the solver sees for itself. */
double hw_step_limit_by_forcing(const hw_system *system, double tau, const double *x, double h) {
    hw_enclosure *states = system->enclosures;
    hw_enclosure *dx = states + system->size;
    for (size_t i = 0; i < system->size; i++) states[i] = hw_enclosure_between(x[i], x[i]);
    double least = hw_larger(64 * DBL_EPSILON * (system->origin + tau), 0x1p-40 * h);
    double limit = h;
    while (limit > least) {
        hw_span span = hw_system_span(system, tau, tau + limit, states);
        for (size_t i = 0; i < system->size; i++) dx[i] = hw_enclosure_between(0, 0);
        system->type->derivative_bounds(&span, dx);
        if (is_smooth(system, x, dx, limit)) return limit;
        limit /= 2;
    }
    /* Where nothing is known even of the next moment, short steps would only make the run crawl. */
    for (size_t i = 0; limit < h && i < system->size; i++)
        if (dx[i].error == INFINITY) return h;
    return limit;
}
