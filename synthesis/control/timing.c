#include "synthesis/control/timing.h"

#include "synthesis/control/waits.h"

#include <math.h>

enum { DIGITS = 9, LEAST_EXPONENT = -300 };

/* So that 0.1 lies on the grid, although no double hits it. */
static const double rounding_error = 1e-5;

static double longer(double longest, double time) {
    return isfinite(time) && time > longest ? time : longest;
}

static double longest_time(const hw_net *net) {
    double longest = 0;
    for (size_t i = 0; i < net->link_count; i++) longest = longer(longest, net->links[i].delay);
    for (const hw_net_part *part = net->parts; part < net->parts + net->part_count; part++)
        for (size_t s = 0; s < part->state_count; s++) {
            const hw_net_state *state = &part->states[s];
            longest = longer(longest, state->deadline);
            for (size_t t = 0; t < state->transition_count; t++) {
                hw_window window = state->transitions[t].window;
                longest = longer(longer(longest, window.earliest), window.latest);
            }
        }
    return longest;
}

static double scaled(double number, int exponent) {
    return exponent < 0 ? number / pow(10, -exponent) : number * pow(10, exponent);
}

double hw_timing_time(const hw_timing *timing, int64_t ticks) {
    return ticks >= HW_FOREVER ? INFINITY : scaled((double)ticks / 2, timing->exponent);
}

/* Every end is even, so that the middle of two is whole. */
static hw_tick_span span_of(const hw_timing *timing, double earliest, double latest) {
    hw_tick_span span = {HW_FOREVER, HW_FOREVER};
    if (isfinite(earliest))
        span.earliest =
            2 * (int64_t)floor(scaled(fmax(earliest, 0), -timing->exponent) + rounding_error);
    if (isfinite(latest))
        span.latest =
            2 * (int64_t)ceil(scaled(fmax(latest, 0), -timing->exponent) - rounding_error);
    if (span.earliest > timing->slack && isfinite(earliest)) span.earliest -= timing->slack;
    if (span.latest > 0 && isfinite(latest)) span.latest += timing->slack;
    return span;
}

static bool raise_to(int64_t *bound, int64_t ticks) {
    if (ticks >= HW_FOREVER || ticks <= *bound) return false;
    *bound = ticks;
    return true;
}

/* A deadline at which nothing can happen would stop time, and so hide every later danger. */
static void open_deadline(hw_state_timing *timed, const hw_net_state *state) {
    hw_tick_span *last = NULL;
    for (size_t t = 0; t < state->transition_count; t++) {
        hw_tick_span *span = &timed->spans[t];
        if (!state->transitions[t].is_external && span->earliest <= timed->deadline &&
            span->earliest < HW_FOREVER && (!last || span->latest > last->latest))
            last = span;
    }
    if (!last)
        timed->deadline = HW_FOREVER;
    else if (timed->deadline < HW_FOREVER && last->latest < timed->deadline)
        last->latest = timed->deadline;
}

static void keep_latest(hw_state_timing *timed, const hw_net_state *state) {
    for (size_t t = 0; t < state->transition_count; t++) {
        hw_tick_span *span = &timed->spans[t];
        if (state->transitions[t].is_external || span->earliest > timed->deadline) continue;
        span->earliest = span->latest < timed->deadline ? HW_FOREVER : timed->deadline;
    }
}

static bool time_state(hw_timing *timing, hw_state_timing *timed, const hw_net_state *state,
                       bool dawdles, hw_arena *arena) {
    timed->spans = hw_arena_alloc(arena, state->transition_count, sizeof *timed->spans);
    if (!timed->spans) return false;
    timed->deadline = span_of(timing, 0, state->deadline).latest;
    for (size_t t = 0; t < state->transition_count; t++) {
        hw_window window = state->transitions[t].window;
        timed->spans[t] = span_of(timing, window.earliest, window.latest);
    }
    open_deadline(timed, state);
    if (dawdles && !state->is_drawn) keep_latest(timed, state);
    timed->use = (hw_clock_use){state->is_drawn ? 0 : -1, -1};
    raise_to(&timed->use.from_above, timed->deadline);
    for (size_t t = 0; t < state->transition_count; t++) {
        hw_tick_span span = timed->spans[t];
        bool is_external = state->transitions[t].is_external; /* then missing it matters too */
        if (span.earliest) raise_to(&timed->use.from_below, span.earliest);
        if (span.earliest && is_external) raise_to(&timed->use.from_above, span.earliest);
        raise_to(&timed->use.from_above, span.latest);
        if (is_external) raise_to(&timed->use.from_below, span.latest);
    }
    if (timed->deadline < HW_FOREVER) timing->horizon += timed->deadline;
    return true;
}

/* A clock that is kept is also compared with the numbers of the next state. */
static bool inherit_uses(hw_state_timing *timed, const hw_net_part *part) {
    bool has_changed = false;
    for (size_t s = part->state_count; s-- > 0;)
        for (size_t t = 0; t < part->states[s].transition_count; t++) {
            const hw_net_transition *transition = &part->states[s].transitions[t];
            if (!transition->keeps_clock) continue;
            const hw_state_timing *next = &timed[transition->next];
            has_changed |= raise_to(&timed[s].use.from_below, next->use.from_below);
            has_changed |= raise_to(&timed[s].use.from_above, next->use.from_above);
            if (next->deadline < timed[s].deadline)
                has_changed |= raise_to(&timed[s].use.from_below, next->deadline);
        }
    return has_changed;
}

static bool time_net(hw_timing *timing, const hw_net *net, bool dawdles, hw_arena *arena) {
    timing->horizon = 0;
    timing->parts = hw_arena_alloc(arena, net->part_count, sizeof(hw_state_timing *));
    timing->links = hw_arena_alloc(arena, net->link_count, sizeof *timing->links);
    if (!timing->parts || !timing->links) return false;
    for (size_t i = 0; i < net->link_count; i++) {
        timing->links[i] = span_of(timing, net->links[i].delay, net->links[i].delay);
        if (timing->links[i].latest < HW_FOREVER) timing->horizon += timing->links[i].latest;
    }
    for (size_t p = 0; p < net->part_count; p++) {
        const hw_net_part *part = &net->parts[p];
        hw_state_timing *timed = hw_arena_alloc(arena, part->state_count, sizeof *timed);
        if (!timed) return false;
        timing->parts[p] = timed;
        for (size_t s = 0; s < part->state_count; s++)
            if (!time_state(timing, &timed[s], &part->states[s], dawdles, arena)) return false;
        while (inherit_uses(timed, part)) continue;
    }
    return true;
}

bool hw_timing_make(hw_timing *timing, const hw_net *net, bool dawdles, hw_arena *arena) {
    double longest = longest_time(net);
    int exponent = longest > 0 ? (int)ceil(log10(longest)) - DIGITS : 0;
    *timing = (hw_timing){.exponent = exponent < LEAST_EXPONENT ? LEAST_EXPONENT : exponent};
    if (!time_net(timing, net, dawdles, arena) || !hw_choose_waits(timing, net)) return false;
    if (!net->doubts_ties) return true;
    timing->slack = 2; /* only now, so that the waits are the same with it and without */
    return time_net(timing, net, dawdles, arena);
}
