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

static hw_frontier frontier_in(const hw_step *step, double tau) {
    double length = step->end - step->start;
    return (hw_frontier){
        .tau = tau, .step_end = step->end, .first_stride = length, .stride = 2 * length};
}

/* Returns whether that already ends the search. */
static bool enter_step(hw_search *s, hw_frontier *frontier, double *g) {
    const hw_step *step = s->step;
    *frontier = frontier_in(step, step->start);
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

static HW_NEVER_INLINE hw_finding search_closely(const hw_system *system, const hw_step *step,
                                                 hw_guard *guards, hw_frontier *frontier,
                                                 double *scratch) {
    hw_search s = new_search(system, step, guards, scratch);
    double *g = s.bracket - s.count;
    if (frontier->step_end != step->end && enter_step(&s, frontier, g)) return s.finding;
    if (s.is_bounded && (hw_search_by_bounds(&s, frontier, g) || !hw_frontier_gave_up(frontier)))
        return s.finding;
    hw_search_sample(&s, step->end, g);
    hw_search_by_samples(&s, frontier->tau, (hw_sample){step->end, g});
    frontier->tau = step->end;
    return s.finding;
}

static HW_NEVER_INLINE hw_finding cross_quarters(const hw_system *system, const hw_step *step,
                                                 hw_guard *guards, const hw_quarters *q,
                                                 double *scratch) {
    hw_search s = new_search(system, step, guards, scratch);
    double from = step->start;
    for (size_t k = 0; k < HW_QUARTERS; from = q->tau[k++])
        if (hw_search_cross(&s, from, (hw_sample){q->tau[k], q->g + k * s.count})) break;
    return s.finding;
}

static HW_ALWAYS_INLINE hw_quarters_verdict look_at_quarters(const hw_system *system,
                                                             const hw_step *step, hw_guard *guards,
                                                             const hw_quarters *q, size_t size,
                                                             size_t count, double *scratch) {
    hw_quarters_sample(q, system, step, size, count, scratch);
    hw_quarters_verdict verdict = hw_quarters_judge(q, guards, count);
    if (verdict == HW_QUARTERS_QUIET) hw_quarters_pass(q, guards, count);
    return verdict;
}

hw_finding hw_locate(const hw_system *system, const hw_step *step, hw_guard *guards,
                     hw_frontier *frontier, double *scratch) {
    hw_quarters q;
    if (system->type->guard_bounds || frontier->step_end == step->end ||
        step->degree != HW_USUAL_DEGREE || !hw_quarters_divide(&q, step))
        return search_closely(system, step, guards, frontier, scratch);
    size_t size = hw_guarded_count(system), count = system->type->guard_count;
    q.g = scratch + HW_QUARTERS * (size_t)system->size;
    /* Loops of one turn cost more than their arithmetic. */
    hw_quarters_verdict verdict =
        size == 1 && count == 1 ? look_at_quarters(system, step, guards, &q, 1, 1, scratch)
                                : look_at_quarters(system, step, guards, &q, size, count, scratch);
    if (verdict == HW_QUARTERS_UNCLEAR)
        return search_closely(system, step, guards, frontier, scratch);
    *frontier = frontier_in(step, step->end);
    return verdict == HW_QUARTERS_QUIET ? (hw_finding){HW_FOUND_NOTHING}
                                        : cross_quarters(system, step, guards, &q, scratch);
}
