/* Listing the states of a part that has no continuous ones.
 *
 * Its timers count from the last restart of the part's clock. What a transition does cannot depend
 * on how long they have left, so each runs at time 0, with a mark on the timers that are not due.
 * Those that still have the mark afterwards have gone on running. A timer that is drawn holds a
 * mark of its own instead of the draw, and may be due anywhere in its window.
 */
#include "synthesis/abstraction/chance.h"
#include "synthesis/abstraction/chart.h"

#define RUNNING 0x1.23456789abcdep1000
#define DRAWN 0x1.23456789abcdep999

typedef struct {
    hw_chart *chart;
    hw_bench *bench;
    const hw_plant_part *part;
    double *marked;
} lister;

static hw_window window_of(const lister *l, const hw_moment *moment, size_t timer) {
    return hw_drawn_window(l->bench->plant, l->part, moment->values, timer);
}

static void mark_draws(const lister *l, hw_moment *moment) {
    for (size_t i = 0; i < l->part->timer_count; i++) {
        if (moment->timers[i] >= DRAWN) continue;
        hw_window window = window_of(l, moment, i);
        if (window.earliest < window.latest) moment->timers[i] = DRAWN;
    }
}

/* Of the timers that are not drawn. */
static double first_due(const lister *l, const hw_moment *moment) {
    double due = hw_moment_is_urgent(l->part, moment) ? 0 : INFINITY;
    for (size_t i = 0; i < l->part->timer_count; i++)
        if (moment->timers[i] != DRAWN) due = fmin(due, moment->timers[i]);
    return due;
}

static void mark_timers(const lister *l, const hw_moment *moment, double due) {
    for (size_t i = 0; i < l->part->timer_count; i++) {
        double timer = moment->timers[i];
        l->marked[i] = timer == INFINITY ? INFINITY : timer <= due ? 0 : RUNNING;
    }
}

/* Takes the marks off. `clock` is NaN if the transition can come at any time. Returns false if it
 * then starts something while a timer goes on, or ever does while a drawn one goes on. */
static bool settle_clock(const lister *l, const hw_moment *before, double clock, bool *keeps) {
    hw_moment *after = l->bench->after;
    bool any_goes_on = false;
    bool any_starts = hw_moment_is_urgent(l->part, after);
    for (size_t i = 0; i < l->part->timer_count; i++) {
        any_goes_on |= after->timers[i] == RUNNING;
        if (after->timers[i] == RUNNING && before->timers[i] == DRAWN) clock = NAN;
        any_starts |= after->timers[i] != RUNNING && after->timers[i] < INFINITY;
    }
    mark_draws(l, after);
    *keeps = any_goes_on && !any_starts;
    for (size_t i = 0; i < l->part->timer_count; i++)
        if (after->timers[i] == RUNNING)
            after->timers[i] = before->timers[i] - (*keeps ? 0 : clock);
    return !(any_goes_on && any_starts && isnan(clock));
}

/* Adds the transition that the bench has just made. */
static bool add_made(const lister *l, uint32_t from, double clock, hw_net_transition transition) {
    return settle_clock(l, l->chart->states[from].moment, clock, &transition.keeps_clock) &&
           hw_chart_find(l->chart, l->bench->after, (hw_entrance){0}, &transition.next) &&
           hw_chart_join(l->chart, from, transition);
}

static bool fire_marked(const lister *l, uint32_t from, hw_window window) {
    return hw_bench_restore(l->bench, l->chart->states[from].moment, l->marked) &&
           hw_bench_fire(l->bench) &&
           add_made(l, from, window.earliest == window.latest ? window.latest : NAN,
                    (hw_net_transition){.window = window});
}

/* A draw has no chance to hit an end of its window, or the time of another timer. */
static bool add_internal(const lister *l, uint32_t from) {
    hw_chart_state *state = &l->chart->states[from];
    const hw_moment *moment = state->moment;
    double due = first_due(l, moment), last_draw = INFINITY;
    for (size_t i = 0; i < l->part->timer_count; i++) {
        if (moment->timers[i] != DRAWN) continue;
        last_draw = fmin(last_draw, window_of(l, moment, i).latest);
        state->is_drawn = due > 0;
    }
    double deadline = state->deadline = fmin(due, last_draw);
    mark_timers(l, moment, due);
    if (due < last_draw && !fire_marked(l, from, (hw_window){due, due})) return false;
    for (size_t i = 0; i < l->part->timer_count; i++) {
        if (moment->timers[i] != DRAWN) continue;
        hw_window window = {window_of(l, moment, i).earliest, deadline};
        mark_timers(l, moment, -1);
        l->marked[i] = 0;
        if (window.earliest < deadline && !fire_marked(l, from, window)) return false;
    }
    return true;
}

static bool add_external(const lister *l, uint32_t from, hw_net_message input) {
    const hw_moment *moment = l->chart->states[from].moment;
    double clock = l->chart->states[from].deadline == 0 ? 0 : NAN;
    hw_net_transition transition = {.is_external = true, .input = input, .window = {0, INFINITY}};
    mark_timers(l, moment, -1);
    if (!hw_bench_restore(l->bench, moment, l->marked) || !hw_bench_deliver(l->bench, 0, input))
        return false;
    return (!l->bench->has_changed && l->bench->output_count == 0) ||
           add_made(l, from, clock, transition);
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
    hw_moment *start = hw_moment_copy(bench, &bench->arena, bench->part->start);
    if (!l.marked || !start) return false;
    mark_draws(&l, start);
    if (!hw_chart_find(chart, start, (hw_entrance){0}, &first)) return false;
    for (uint32_t state = first; state < chart->state_count; state++)
        if (!add_transitions(&l, state)) return false;
    return true;
}
