#include "lp/search.h"

static bool any_is_leaving(const hw_search *s) {
    for (size_t i = 0; i < s->count; i++)
        if (s->guards[i].level > 0) return true;
    return false;
}

/* Whether a guard that is leaving its boundary is back already, or was never seen to leave. */
static bool has_returned(const hw_search *s, const double *g) {
    for (size_t i = 0; i < s->count; i++)
        if (s->guards[i].level > 0 && g[i] >= s->guards[i].level) return true;
    return false;
}

/* The last bounces of a ball are far shorter than any sampling of the first step would see. */
static hw_sample before_return(hw_search *s, double *g) {
    hw_sample early = {s->step->end, g};
    hw_search_sample(s, early.tau, g);
    while (early.tau > DBL_MIN && has_returned(s, g)) {
        early.tau /= 4;
        hw_search_sample(s, early.tau, g);
    }
    return early;
}

/* Returns whether that already ends the search. */
static bool enter_step(hw_search *s, hw_frontier *frontier, double *g) {
    const hw_step *step = s->step;
    double length = step->end - step->start;
    *frontier = (hw_frontier){
        .tau = step->start, .step_end = step->end, .first_stride = length, .stride = 2 * length};
    if (step->start > 0 || !any_is_leaving(s)) return false;
    hw_sample early = before_return(s, g);
    frontier->stride = frontier->first_stride = early.tau;
    if (s->is_bounded || early.tau == step->end) return false;
    frontier->tau = early.tau;
    return hw_search_by_samples(s, 0, early);
}

hw_finding hw_locate(const hw_system *system, const hw_step *step, hw_guard *guards,
                     hw_frontier *frontier, double *scratch) {
    size_t count = system->type->guard_count;
    double *g = scratch + system->size;
    hw_search s = {.system = system,
                   .step = step,
                   .guards = guards,
                   .count = count,
                   .is_bounded = system->type->guard_bounds,
                   .x = scratch,
                   .bracket = g + count,
                   .spare = g + 4 * count};
    if (frontier->step_end != step->end && enter_step(&s, frontier, g)) return s.finding;
    if (s.is_bounded && (hw_search_by_bounds(&s, frontier, g) || !hw_frontier_gave_up(frontier)))
        return s.finding;
    hw_search_sample(&s, step->end, g);
    hw_search_by_samples(&s, frontier->tau, (hw_sample){step->end, g});
    frontier->tau = step->end;
    return s.finding;
}
