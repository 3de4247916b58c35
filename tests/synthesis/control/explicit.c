#include "tests/synthesis/control/explicit.h"

#include "support/grow.h"

#include <stdlib.h>

enum { LAST_CLOCK = 2 * QUARTERS + 1, MOST_MESSAGES = 3 };

typedef struct {
    unfolding *u;
    uint32_t from;
    moment before;
    int command;
} stepping;

/* Time must go on, as a wanted state must come. */
static unsigned tick_goal(const workshop *w) {
    return 1U << (w->objectives.visit_count + (w->objectives.path_length > 0));
}

unsigned all_goals(const workshop *w) {
    return 2 * tick_goal(w) - 1;
}

uint32_t add_moment(hw_rows *moments, moment m) {
    uint32_t number = hw_rows_add(moments, m.words, 3);
    if (number == HW_NONE) abort();
    return number;
}

moment moment_at(const hw_rows *moments, size_t number) {
    moment m;
    memcpy(&m, hw_rows_at(moments, number), sizeof m);
    return m;
}

static bool holds(const workshop *w, const moment *m, const hw_state_pattern *pattern) {
    return pattern->facts == &w->facts[0][m->mode[0]] || pattern->facts == &w->facts[1][m->mode[1]];
}

/* A path here loops to its start, and lies in one part. */
static unsigned judge(unfolding *u, const moment *before, moment *m) {
    const hw_objectives *o = &u->w->objectives;
    unsigned goals = 0;
    for (size_t i = 0; i < o->forbidden_state_count; i++)
        u->has_breach |= holds(u->w, m, &o->forbidden_states[i]);
    for (size_t i = 0; i < o->forbidden_transition_count; i++)
        u->has_breach |= holds(u->w, before, &o->forbidden_transitions[i].from) &&
                         holds(u->w, m, &o->forbidden_transitions[i].to);
    for (size_t i = 0; i < o->visit_count; i++) goals |= holds(u->w, m, &o->visits[i]) << i;
    if (!o->path_length) return goals;
    size_t next = m->position % o->path_length;
    if (holds(u->w, m, &o->path[next])) {
        m->position = (uint8_t)(next + 1);
        return goals | 1U << o->visit_count;
    }
    u->has_breach |=
        !u->allows_detours && m->position && !holds(u->w, m, &o->path[m->position - 1]);
    return goals;
}

moment first_moment(unfolding *u) {
    moment m = {.words = {0}};
    judge(u, &m, &m);
    return m;
}

static void add_arc(const stepping *s, moment m, int notice) {
    unfolding *u = s->u;
    unsigned goals = judge(u, &s->before, &m);
    int messages = m.to_hear[0] + m.to_hear[1] + m.to_send[0] + m.to_send[1];
    for (int i = 0; i <= QUARTERS; i++) messages += m.in_link[i];
    u->is_too_large |= messages > 2 * MOST_MESSAGES;
    if (notice != SILENT) m.waited = 0;
    if (!HW_RESERVE(u->arcs, u->arc_capacity, u->arc_count + 1)) abort();
    u->arcs[u->arc_count++] = (arc){s->from, HW_NONE, m, notice, goals};
}

static const hw_net_state *state_of(const stepping *s, const moment *m, int p) {
    return &s->u->w->states[p][m->mode[p]];
}

static bool is_in_window(const hw_net_transition *t, int clock) {
    return clock >= t->window.earliest * QUARTERS && clock <= t->window.latest * QUARTERS;
}

static moment fired(const stepping *s, moment m, int p, const hw_net_transition *t) {
    m.mode[p] = (uint8_t)t->next;
    if (!t->keeps_clock) m.clock[p] = 0;
    if (t->output_count && t->outputs->port == 0) (t->is_external ? m.to_send : m.to_hear)[p]++;
    if (t->output_count && t->outputs->port == 1)
        m.in_link[(int)s->u->w->links->delay * QUARTERS]++;
    return m;
}

static void take_inputs(const stepping *s, moment m, int arrivals, bool has_command);

static void take(const stepping *s, moment m, int p, uint32_t port, int arrivals,
                 bool has_command) {
    const workshop *w = s->u->w;
    for (size_t i = 0; i < w->objectives.forbidden_state_count; i++)
        s->u->has_breach |= holds(w, &m, &w->forbidden[i]);
    bool is_taken = false;
    for (size_t i = 0; i < state_of(s, &m, p)->transition_count; i++) {
        const hw_net_transition *t = &state_of(s, &m, p)->transitions[i];
        if (!t->is_external || t->input.port != port || !is_in_window(t, m.clock[p])) continue;
        is_taken = true;
        take_inputs(s, fired(s, m, p, t), arrivals, has_command);
    }
    if (!is_taken) take_inputs(s, m, arrivals, has_command);
}

static void take_inputs(const stepping *s, moment m, int arrivals, bool has_command) {
    if (arrivals) take(s, m, 1, 1, arrivals - 1, has_command);
    if (has_command) take(s, m, (int)s->u->w->commands[s->command].input.part, 0, arrivals, false);
    if (!arrivals && !has_command) add_arc(s, m, s->command == WAIT ? SILENT : SENT);
}

static void fire_parts(const stepping *s, moment m, int p, bool has_event) {
    if (p == 2) {
        int arrivals = m.in_link[0];
        m.in_link[0] = 0;
        if (has_event) take_inputs(s, m, arrivals, s->command != WAIT);
        return;
    }
    const hw_net_state *state = state_of(s, &m, p);
    for (size_t i = 0; i < state->transition_count; i++)
        if (!state->transitions[i].is_external && is_in_window(&state->transitions[i], m.clock[p]))
            fire_parts(s, fired(s, m, p, &state->transitions[i]), p + 1, true);
    if (m.clock[p] < state->deadline * QUARTERS) fire_parts(s, m, p + 1, has_event);
}

static void tick(const stepping *s, moment m, order plan) {
    for (int p = 0; p < 2; p++) {
        if (m.clock[p] >= state_of(s, &m, p)->deadline * QUARTERS) return;
        if (m.clock[p] < LAST_CLOCK) m.clock[p]++;
    }
    memmove(m.in_link, m.in_link + 1, QUARTERS);
    m.in_link[QUARTERS] = 0;
    m.waited += m.waited < plan.delay;
    m.has_time_passed = true;
    add_arc(s, m, SILENT);
    s->u->arcs[s->u->arc_count - 1].goals |= tick_goal(s->u->w);
}

void unfold(unfolding *u, uint32_t from, order plan) {
    moment m = moment_at(&u->moments, from);
    stepping s = {u, from, m, m.waited == plan.delay ? plan.command : WAIT};
    for (int p = 0; p < 2; p++) {
        moment heard = m;
        if (heard.to_hear[p]--) add_arc(&s, heard, p);
    }
    if (m.to_hear[0] || m.to_hear[1]) return;
    bool is_due = s.command != WAIT || m.in_link[0] || m.to_send[0] || m.to_send[1];
    if (!is_due) tick(&s, m, plan);
    for (int p = 0; p < 2; p++) {
        m.to_hear[p] = m.to_send[p];
        m.to_send[p] = 0;
    }
    fire_parts(&s, m, 0, is_due);
}

enum { NEW, OPEN, DONE };

static bool finds_circle(const unfolding *u, const size_t *first_arc, char *marks, uint32_t at,
                         unsigned goal) {
    if (marks[at] != NEW) return marks[at] == OPEN;
    marks[at] = OPEN;
    for (size_t i = first_arc[at]; i < u->arc_count && u->arcs[i].from == at; i++)
        if (u->arcs[i].to != HW_NONE && !(u->arcs[i].goals & goal) &&
            finds_circle(u, first_arc, marks, u->arcs[i].to, goal))
            return true;
    marks[at] = DONE;
    return false;
}

bool can_miss_a_goal_for_ever(const unfolding *u) {
    size_t count = u->moments.count, *first_arc = calloc(count, sizeof *first_arc);
    char *marks = malloc(count);
    if (!first_arc || !marks) abort();
    for (size_t i = u->arc_count; i-- > 0;) first_arc[u->arcs[i].from] = i;
    bool can = false;
    for (unsigned goal = 1; goal <= all_goals(u->w); goal *= 2) {
        memset(marks, NEW, count);
        for (uint32_t at = 0; at < count && !can; at++)
            can = finds_circle(u, first_arc, marks, at, goal);
    }
    free(first_arc);
    free(marks);
    return can;
}

void unfolding_free(unfolding *u) {
    hw_rows_free(&u->moments);
    free(u->arcs);
}
