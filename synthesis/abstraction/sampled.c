/* Charting a part by simulation. From each point at which a state is entered, one run finds what
 * comes by itself, and others try each input at several instants before that. */
#include "support/digest.h"
#include "support/grow.h"
#include "synthesis/abstraction/chart.h"
#include "synthesis/abstraction/outlook.h"

enum { INTERVALS = 8, HALVINGS = 10, MAX_SAMPLES = 500000, MAX_ENTRIES = 2000 };
enum { AT_THE_START = 2 }; /* the digests of events are odd */

/* The last instant of an input, as a share of the time to the event. */
#define JUST_BEFORE (1 - 1e-6)
/* Up to this share, an input that coincides with an event is not told from a later one. */
#define JUST_AFTER 1e-5
/* Each end of a window moves out by a share of its width, and one of its own size. */
#define MARGIN_OF_WIDTH 0.01
#define MARGIN_OF_END 0.001

typedef struct {
    uint32_t state;
    const hw_moment *moment;
} entry;

typedef struct {
    hw_chart *chart;
    hw_bench *bench;
    hw_plant *plant;
    const hw_plant_part *part;
    bool has_echoes;
    double *looks;
    entry *queue;
    size_t queue_count, queue_capacity;
} sampler;

/* Such an input comes only in the instant of a transition of its own part. */
static bool is_echo(const hw_plant_port *input) {
    return input->hears_self && !input->hears_rest;
}

static bool refuse_in(const sampler *s, uint32_t state, const char *cause, int limit) {
    if (!hw_plant_is_ok(s->plant)) return false;
    return hw_plant_refuse(s->plant, s->part, "in the state \"%s\", %d %s",
                           hw_chart_state_name(s->chart, state), limit, cause);
}

static bool refuse_restless(const sampler *s, uint32_t state) {
    return refuse_in(
        s, state,
        "steps of the solver bring it neither to an event nor to rest, nor to a steady swing",
        HW_MAX_STEPS_OF_A_RUN);
}

static bool enter(sampler *s, const hw_moment *moment, hw_entrance entrance, uint32_t *state) {
    if (!hw_chart_find(s->chart, moment, entrance, state)) return false;
    hw_entry_points *entries = &s->chart->states[*state].entries;
    size_t size = s->part->continuous_count + s->part->timer_count;
    if (!hw_entry_is_new(entries, moment->x, size)) return true;
    if (entries->count == MAX_ENTRIES)
        return refuse_in(s, *state,
                         "points of entry do not cover all that it can reach. Bound each "
                         "continuous state by a threshold, or join fewer by signals",
                         MAX_ENTRIES);
    const hw_moment *copy = hw_moment_copy(s->bench, &s->bench->arena, moment);
    if (!hw_plant_has_memory(s->plant,
                             copy && hw_entry_add(entries, moment->x, size) &&
                                 HW_RESERVE(s->queue, s->queue_capacity, s->queue_count + 1)))
        return false;
    s->queue[s->queue_count++] = (entry){*state, copy};
    return true;
}

static bool start_run(const sampler *s, entry from) {
    if (++s->chart->samples > MAX_SAMPLES)
        return hw_plant_refuse(s->plant, s->part,
                               "%d simulations do not cover all that it can reach. Bound each "
                               "continuous state by a threshold, or join fewer by signals",
                               MAX_SAMPLES);
    return hw_bench_restore(s->bench, from.moment, from.moment->timers);
}

/* A threshold sends its signal, which misses the level by a rounding error. */
static double without_rounding(const hw_plant_port *port, double value) {
    if (!isfinite(value)) return value;
    if (fabs(value) < 1e-12) return 0;
    for (size_t i = 0; i < port->value_count; i++)
        if (fabs(port->values[i] - value) <= 1e-11 * fabs(value)) return port->values[i];
    double scale = pow(10, fmax(0, 8 - floor(log10(fabs(value)))));
    double rounded = rint(value * scale) / scale;
    return fabs(rounded - value) <= 1e-11 * fabs(value) ? rounded : value;
}

/* What nobody hears may have any value. */
static void clean_outputs(const sampler *s) {
    hw_bench *bench = s->bench;
    size_t kept = 0;
    for (size_t i = 0; i < bench->output_count; i++) {
        hw_net_message output = bench->outputs[i];
        const hw_plant_port *port = &s->part->outputs[output.port];
        if (port->is_heard)
            bench->outputs[kept++] =
                (hw_net_message){output.port, without_rounding(port, output.value)};
    }
    bench->output_count = kept;
}

/* A timer or a message that follows at once belongs to the same entrance, and keeps its tight
 * windows. */
static hw_entrance entrance_by(const sampler *s, uint32_t from, const hw_net_transition *way,
                               uint64_t sequel, bool coincides) {
    bool is_at_once = way->is_external ? is_echo(&s->part->inputs[way->input.port])
                                       : way->window.latest == 0 && !s->bench->has_crossed;
    const hw_chart_state *state = &s->chart->states[from];
    if (is_at_once) return state->entrance;
    if (!way->is_external)
        return (hw_entrance){state->digest | 1, from, .instant = state->digest | 1};
    uint64_t instant = coincides ? state->entrance.instant : 0;
    uint64_t digest =
        hw_digest_word((coincides ? ~instant : state->digest) ^ sequel, way->input.port);
    return (hw_entrance){hw_digest_number(digest, way->input.value) | 1, from, true, way->input,
                         instant};
}

static bool follow(sampler *s, uint32_t from, hw_net_transition way, uint64_t sequel,
                   bool coincides) {
    return enter(s, s->bench->after, entrance_by(s, from, &way, sequel, coincides), &way.next) &&
           hw_chart_join(s->chart, from, way);
}

/* Runs without input, up to and through the next event. */
static bool run_course(sampler *s, entry from, hw_outlook *outlook) {
    if (!start_run(s, from)) return false;
    *outlook = hw_look_ahead(s->bench, from.moment, s->looks);
    if (outlook->kind != HW_OUTLOOK_EVENT) return hw_plant_is_ok(s->plant);
    if (!hw_bench_fire(s->bench)) return false;
    clean_outputs(s);
    return true;
}

static bool chart_course(sampler *s, uint32_t from, hw_outlook outlook) {
    if (outlook.kind == HW_OUTLOOK_UNKNOWN) return refuse_restless(s, from);
    hw_chart_state *state = &s->chart->states[from];
    state->swings |= outlook.kind == HW_OUTLOOK_SWINGS;
    state->runs_away |= outlook.kind == HW_OUTLOOK_RUNS_AWAY;
    state->may_stay |= outlook.kind != HW_OUTLOOK_EVENT;
    if (outlook.kind != HW_OUTLOOK_EVENT) return true;
    state->has_crossings |= s->bench->has_crossed;
    return follow(s, from, (hw_net_transition){.window = {outlook.time, outlook.time}}, 0, false);
}

typedef struct {
    double time;
    size_t way;     /* among the transitions of the state */
    size_t sequel;  /* among those of the next; SIZE_MAX for none */
    bool coincides; /* with the event by which the state was entered */
} trial;

/* The event that follows an input is part of the entrance. So a command that comes in time leads
 * to another state than one that comes too late. It also shows where a motion only just reaches a
 * threshold, and windows have their ends. */
static bool follow_input(sampler *s, uint32_t from, hw_net_transition way, trial *t) {
    hw_bench *bench = s->bench;
    hw_outlook outlook = {0};
    hw_bench_swap(bench);
    if (!run_course(s, (entry){from, bench->aside.after}, &outlook)) return false;
    bool has_sequel = outlook.kind == HW_OUTLOOK_EVENT;
    uint64_t sequel = has_sequel ? hw_chart_digest(s->chart, bench->after) : 0;
    hw_bench_swap(bench);
    if (!follow(s, from, way, sequel, t->coincides)) return false;
    t->way = s->chart->joined;
    hw_bench_swap(bench);
    if (!chart_course(s, s->chart->states[from].transitions[t->way].next, outlook)) return false;
    if (has_sequel) t->sequel = s->chart->joined;
    return true;
}

static bool try_input(sampler *s, entry from, hw_net_message input, trial *t) {
    hw_bench *bench = s->bench;
    hw_net_transition way = {.is_external = true, .input = input, .window = {t->time, t->time}};
    if (!start_run(s, from)) return false;
    if (!hw_bench_advance(bench, t->time)) return refuse_restless(s, from.state);
    if (!hw_bench_deliver(bench, t->time, input)) return false;
    clean_outputs(s);
    t->sequel = SIZE_MAX;
    if (bench->has_changed || (bench->output_count && s->has_echoes))
        return follow_input(s, from.state, way, t);
    way.next = from.state;
    way.keeps_clock = true;
    if (!hw_chart_join(s->chart, from.state, way)) return false;
    t->way = s->chart->joined;
    return true;
}

static void cover(const sampler *s, entry from, trial t, double earliest, double latest) {
    hw_window_cover(&s->chart->states[from.state].transitions[t.way].window,
                    (hw_window){earliest, latest});
}

/* Narrows down where the input's effect changes. In the gap that remains, it may have either. */
static bool find_change(sampler *s, entry from, hw_net_message input, trial early, trial late,
                        unsigned halvings) {
    if (early.way == late.way && early.sequel == late.sequel) return true;
    if (halvings == 0) {
        cover(s, from, early, early.time, late.time);
        cover(s, from, late, early.time, late.time);
        return true;
    }
    trial middle = {(early.time + late.time) / 2};
    return try_input(s, from, input, &middle) &&
           find_change(s, from, input, early, middle, halvings - 1) &&
           find_change(s, from, input, middle, late, halvings - 1);
}

/* A state that settles does most of its moving early. */
static double instant(hw_outlook outlook, unsigned i) {
    double share = (double)i / INTERVALS;
    if (outlook.kind == HW_OUTLOOK_SETTLES) return outlook.time * share * share * share;
    return outlook.time * fmin(share, JUST_BEFORE);
}

/* Commands and other parts' messages may come in the instant of an event, or of the start. The
 * level is then still known, and so is that the next event takes time. */
static bool may_coincide(const sampler *s, entry from, hw_net_message input) {
    return s->part->inputs[input.port].hears_others_at_once &&
           s->chart->states[from.state].entrance.instant;
}

static bool try_instants(sampler *s, entry from, hw_outlook outlook, hw_net_message input) {
    unsigned last = outlook.time == 0 || is_echo(&s->part->inputs[input.port]) ? 0 : INTERVALS;
    trial before = {.coincides = may_coincide(s, from, input)};
    double first = 0;
    if (before.coincides) {
        if (!try_input(s, from, input, &before)) return false;
        first = JUST_AFTER * outlook.time;
        cover(s, from, before, 0, outlook.time > 0 ? first : INFINITY);
        if (outlook.time == 0) return true;
    }
    for (unsigned i = 0; i <= last; i++) {
        trial next = {fmax(first, instant(outlook, i))};
        if (!try_input(s, from, input, &next) ||
            (i && !find_change(s, from, input, before, next, HALVINGS)))
            return false;
        before = next;
    }
    cover(s, from, before, before.time, INFINITY);
    return true;
}

/* A state that runs away is followed only once, or there would always be a point further out. */
static bool explore(sampler *s, entry from) {
    hw_outlook outlook = {0};
    if (!run_course(s, from, &outlook) || !chart_course(s, from.state, outlook)) return false;
    if (outlook.kind == HW_OUTLOOK_RUNS_AWAY) {
        if (s->chart->states[from.state].was_followed) outlook.time = 0;
        s->chart->states[from.state].was_followed = true;
    }
    for (uint32_t port = 0; port < s->part->input_count; port++) {
        const hw_plant_port *input = &s->part->inputs[port];
        for (size_t i = 0; i < input->value_count; i++)
            if (!try_instants(s, from, outlook, (hw_net_message){port, input->values[i]}))
                return false;
    }
    return true;
}

static bool is_due_at_once(const hw_chart_state *state) {
    for (size_t i = 0; i < state->transition_count; i++)
        if (!state->transitions[i].is_external && state->transitions[i].window.latest > 0)
            return false;
    return !state->may_stay;
}

static bool leads_far(const sampler *s, const hw_chart_state *state, const hw_net_transition *way) {
    if (!way->is_external)
        return state->is_far && !(state->has_crossings && way->window.latest > 0);
    return state->is_far || (state->runs_away && !is_echo(&s->part->inputs[way->input.port]));
}

/* Until a crossing brings it back, a part that has run away may be any distance out. */
static void spread_distance(const sampler *s) {
    hw_chart_state *states = s->chart->states;
    for (bool has_spread = true; has_spread;) {
        has_spread = false;
        for (const hw_chart_state *state = states; state < states + s->chart->state_count;
             state++) {
            for (size_t i = 0; i < state->transition_count; i++) {
                hw_chart_state *next = &states[state->transitions[i].next];
                if (next->is_far || !leads_far(s, state, &state->transitions[i])) continue;
                next->is_far = has_spread = true;
                next->may_stay |= next->has_crossings && !is_due_at_once(next);
            }
        }
    }
}

/* No sample lies just where one way out gives way to another, so they all share one window. A timer
 * that always has the same time left is exact. */
static void widen_windows(hw_chart_state *state) {
    hw_window window = {INFINITY, 0};
    for (size_t i = 0; i < state->transition_count; i++)
        if (!state->transitions[i].is_external)
            hw_window_cover(&window, state->transitions[i].window);
    if (window.earliest == INFINITY) return;
    double margin = MARGIN_OF_WIDTH * (window.latest - window.earliest);
    double share = state->has_crossings || margin > 0 ? MARGIN_OF_END : 0;
    window.earliest = fmax(0, window.earliest * (1 - share) - margin);
    window.latest = state->may_stay ? INFINITY : window.latest * (1 + share) + margin;
    state->deadline = window.latest;
    for (size_t i = 0; i < state->transition_count; i++)
        if (!state->transitions[i].is_external) state->transitions[i].window = window;
}

/* The clock tells nothing of the phase of a swing, nor of how far out a state was entered. */
static void free_inputs_from_clock(hw_chart_state *state) {
    for (size_t i = 0; (state->swings || state->is_far) && i < state->transition_count; i++)
        if (state->transitions[i].is_external)
            state->transitions[i].window = (hw_window){0, INFINITY};
}

static bool does_nothing(const hw_net_transition *way) {
    return way->keeps_clock && way->output_count == 0;
}

/* That an input may do nothing needs saying only if it may also do something. */
static bool is_worth_saying(const hw_chart_state *state, const hw_net_transition *way) {
    for (size_t i = 0; does_nothing(way) && i < state->transition_count; i++) {
        const hw_net_transition *other = &state->transitions[i];
        if (other->is_external && other->input.port == way->input.port &&
            other->input.value == way->input.value && !does_nothing(other))
            return true;
    }
    return !does_nothing(way);
}

static void drop_ignored_inputs(hw_chart_state *state) {
    size_t kept = 0;
    for (size_t i = 0; i < state->transition_count; i++)
        if (is_worth_saying(state, &state->transitions[i]))
            state->transitions[kept++] = state->transitions[i];
    state->transition_count = kept;
}

bool hw_chart_by_samples(hw_chart *chart) {
    hw_bench *bench = &chart->bench;
    sampler s = {chart, bench, bench->plant, bench->part};
    s.looks = hw_plant_alloc(s.plant, &bench->arena, HW_LOOKS * s.part->continuous_count,
                             sizeof *s.looks);
    for (size_t i = 0; i < s.part->input_count; i++) s.has_echoes |= is_echo(&s.part->inputs[i]);
    uint32_t first = 0;
    bool goes_on =
        s.looks && enter(&s, s.part->start, (hw_entrance){.instant = AT_THE_START}, &first);
    for (size_t i = 0; goes_on && i < s.queue_count; i++) goes_on = explore(&s, s.queue[i]);
    free(s.queue);
    if (!goes_on) return false;
    spread_distance(&s);
    for (size_t i = 0; i < chart->state_count; i++) {
        widen_windows(&chart->states[i]);
        free_inputs_from_clock(&chart->states[i]);
        drop_ignored_inputs(&chart->states[i]);
    }
    return true;
}
