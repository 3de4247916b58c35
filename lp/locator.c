#include "lp/quarters.h"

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

/* The scratch holds the states, a vector for each quarter, the bracket, and then the spares. */
static hw_search new_search(const hw_system *system, const hw_step *step, hw_guard *guards,
                            double *scratch) {
    size_t count = system->type->guard_count;
    double *bracket = scratch + HW_QUARTERS * (system->size + count);
    return (hw_search){.system = system,
                       .step = step,
                       .guards = guards,
                       .count = count,
                       .is_bounded = system->type->guard_bounds,
                       .x = scratch,
                       .bracket = bracket,
                       .spare = bracket + 3 * count};
}

static void search_on(hw_search *s, hw_frontier *frontier) {
    double end = s->step->end;
    double *g = s->bracket - s->count;
    if (frontier->step_end != end && enter_step(s, frontier, g)) return;
    if (s->is_bounded && (hw_search_by_bounds(s, frontier, g) || !hw_frontier_gave_up(frontier)))
        return;
    hw_search_sample(s, end, g);
    hw_search_by_samples(s, frontier->tau, (hw_sample){end, g});
    frontier->tau = end;
}

static HW_NEVER_INLINE void search_closely(const hw_system *system, const hw_step *step,
                                           hw_guard *guards, hw_frontier *frontier, double *scratch,
                                           hw_finding *finding) {
    hw_search s = new_search(system, step, guards, scratch);
    search_on(&s, frontier);
    *finding = s.finding;
}

/* A root is narrowed down between samples at exact times, which the quarters' fractions round. */
static HW_NEVER_INLINE hw_finding cross_quarters(const hw_system *system, const hw_step *step,
                                                 hw_guard *guards, double *scratch) {
    hw_search s = new_search(system, step, guards, scratch);
    hw_sample to = {step->start, s.bracket - HW_QUARTERS * s.count};
    for (size_t k = 0; k < HW_QUARTERS; k++, to.g += s.count) {
        double from = to.tau;
        to.tau = hw_quarter_end(step, k);
        if (k < HW_QUARTERS - 1 && hw_search_sees_change(&s, to.g))
            hw_search_sample(&s, to.tau, to.g);
        if (hw_search_cross(&s, from, to)) break;
    }
    return s.finding;
}

static HW_ALWAYS_INLINE void search_by_quarters(const hw_system *system, const hw_step *step,
                                                hw_guard *guards, hw_frontier *frontier,
                                                double *scratch, hw_finding *finding, size_t size,
                                                size_t count) {
    double *g = scratch + HW_QUARTERS * (size_t)system->size;
    hw_quarters_sample(system, step, size, count, scratch, g);
    hw_quarters_verdict verdict = hw_quarters_judge(guards, count, g);
    if (verdict == HW_QUARTERS_UNCLEAR) {
        search_closely(system, step, guards, frontier, scratch, finding);
        return;
    }
    /* The strides serve only within a step. */
    frontier->tau = frontier->step_end = step->end;
    if (verdict == HW_QUARTERS_QUIET) {
        hw_quarters_pass(guards, count, g);
    } else {
        *finding = cross_quarters(system, step, guards, scratch);
    }
}

/* Loops of one turn cost more than their arithmetic. */
static HW_NEVER_INLINE void search_one(const hw_system *system, const hw_step *step,
                                       hw_guard *guard, hw_frontier *frontier, double *scratch,
                                       hw_finding *finding) {
    search_by_quarters(system, step, guard, frontier, scratch, finding, 1, 1);
}

static HW_NEVER_INLINE void search_any(const hw_system *system, const hw_step *step,
                                       hw_guard *guards, hw_frontier *frontier, double *scratch,
                                       hw_finding *finding) {
    search_by_quarters(system, step, guards, frontier, scratch, finding, hw_guarded_count(system),
                       system->type->guard_count);
}

void hw_locate(const hw_system *system, const hw_step *step, hw_guard *guards,
               hw_frontier *frontier, double *scratch, hw_finding *finding) {
    if (system->type->guard_bounds || frontier->step_end >= step->end || !hw_has_quarters(step)) {
        search_closely(system, step, guards, frontier, scratch, finding);
    } else if (system->type->guard_count == 1 && hw_guarded_count(system) == 1) {
        search_one(system, step, guards, frontier, scratch, finding);
    } else {
        search_any(system, step, guards, frontier, scratch, finding);
    }
}
