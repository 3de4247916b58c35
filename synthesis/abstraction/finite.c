/* Listing the states of a part that has no continuous ones.
 *
 * Its timers count from the last restart of the part's clock. What a transition does cannot depend
 * on how long they have left, so each runs at time 0, with a mark on the timers that are not due.
 * Those that still have the mark afterwards have gone on running.
 */
#include "synthesis/abstraction/chart.h"

#define RUNNING 0x1.23456789abcdep1000

typedef struct {
    hw_chart *chart;
    hw_bench *bench;
    const hw_plant_part *part;
    double *marked;
} lister;

static double deadline_of(const hw_plant_part *part, const hw_moment *moment) {
    double deadline = hw_moment_is_urgent(part, moment) ? 0 : INFINITY;
    for (size_t i = 0; i < part->timer_count; i++) deadline = fmin(deadline, moment->timers[i]);
    return deadline;
}

static bool restore(const lister *l, const hw_moment *moment, double due) {
    for (size_t i = 0; i < l->part->timer_count; i++) {
        double timer = moment->timers[i];
        l->marked[i] = timer == INFINITY ? INFINITY : timer <= due ? 0 : RUNNING;
    }
    return hw_bench_restore(l->bench, moment, l->marked);
}

/* Takes the marks off. `clock` is NaN if the transition can come at any time. Returns false if it
 * then starts something while a timer goes on. */
static bool settle_clock(const lister *l, const hw_moment *before, double clock, bool *keeps) {
    hw_moment *after = l->bench->after;
    bool any_goes_on = false;
    bool any_starts = hw_moment_is_urgent(l->part, after);
    for (size_t i = 0; i < l->part->timer_count; i++) {
        any_goes_on |= after->timers[i] == RUNNING;
        any_starts |= after->timers[i] != RUNNING && after->timers[i] < INFINITY;
    }
    *keeps = any_goes_on && !any_starts;
    for (size_t i = 0; i < l->part->timer_count; i++)
        if (after->timers[i] == RUNNING)
            after->timers[i] = before->timers[i] - (*keeps ? 0 : clock);
    return !(any_goes_on && any_starts && isnan(clock));
}

static bool add_internal(const lister *l, uint32_t from) {
    const hw_moment *moment = l->chart->states[from].moment;
    double deadline = l->chart->states[from].deadline = deadline_of(l->part, moment);
    if (deadline == INFINITY) return true;
    hw_net_transition transition = {.window = {deadline, deadline}};
    return restore(l, moment, deadline) && hw_bench_fire(l->bench) &&
           settle_clock(l, moment, deadline, &transition.keeps_clock) &&
           hw_chart_find(l->chart, l->bench->after, (hw_entrance){0}, &transition.next) &&
           hw_chart_join(l->chart, from, transition);
}

static bool add_external(const lister *l, uint32_t from, hw_net_message input) {
    const hw_moment *moment = l->chart->states[from].moment;
    double clock = l->chart->states[from].deadline == 0 ? 0 : NAN;
    hw_net_transition transition = {.is_external = true, .input = input, .window = {0, INFINITY}};
    if (!restore(l, moment, -1) || !hw_bench_deliver(l->bench, 0, input)) return false;
    if (!l->bench->has_changed && l->bench->output_count == 0) return true;
    return settle_clock(l, moment, clock, &transition.keeps_clock) &&
           hw_chart_find(l->chart, l->bench->after, (hw_entrance){0}, &transition.next) &&
           hw_chart_join(l->chart, from, transition);
}

static bool add_transitions(const lister *l, uint32_t from) {
    if (!add_internal(l, from)) return false;
    for (uint32_t port = 0; port < l->part->input_count; port++) {
        const hw_plant_port *input = &l->part->inputs[port];
        for (size_t i = 0; i < input->value_count; i++)
            if (!add_external(l, from, (hw_net_message){port, input->values[i]})) return false;
    }
    return true;
}

bool hw_chart_exactly(hw_chart *chart) {
    hw_bench *bench = &chart->bench;
    lister l = {
        chart, bench, bench->part,
        hw_plant_alloc(bench->plant, &bench->arena, bench->part->timer_count, sizeof(double))};
    uint32_t first = 0;
    if (!l.marked || !hw_chart_find(chart, bench->part->start, (hw_entrance){0}, &first))
        return false;
    for (uint32_t state = first; state < chart->state_count; state++)
        if (!add_transitions(&l, state)) return false;
    return true;
}
