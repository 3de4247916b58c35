#include "tests/synthesis/control/machines.h"

#include "tests/synthesis/control/explicit.h"

#include <stdlib.h>

enum { MOST_STATES = 3, LONGEST_WAIT = 2 * QUARTERS, MOST_WORK = 10000, UNDECIDED = -1 };

typedef struct {
    order plan;
    int next[NOTICES];
} rule;

typedef struct {
    const workshop *w;
    bool allows_detours, allows_waits;
    rule *rules;
    int state_count;
    size_t work;
    int *gap; /* an entry of `next` that the last run needed, and that is undecided */
} machine;

/* `owed` serves for the commands sent at this instant. Returns false if one comes twice in it. */
static bool note_command(arc *a, int command) {
    if (a->next.has_time_passed) a->next.owed = 0;
    a->next.has_time_passed = false;
    if (a->notice != SENT) return true;
    bool is_new = !(a->next.owed >> command & 1);
    a->next.owed |= 1U << command;
    return is_new;
}

/* Follows every run of the closed loop up to the gaps. What fails so, fails however they are
 * filled. */
static bool fails(machine *m) {
    unfolding u = {m->w, m->allows_detours};
    bool has_repeated = false;
    m->gap = NULL;
    add_moment(&u.moments, first_moment(&u));
    for (uint32_t at = 0; at < u.moments.count && !u.has_breach && !u.is_too_large && !has_repeated;
         at++) {
        rule *now = &m->rules[moment_at(&u.moments, at).controller];
        size_t first = u.arc_count;
        unfold(&u, at, now->plan);
        for (arc *a = u.arcs + first; a < u.arcs + u.arc_count; a++) {
            has_repeated |= !note_command(a, now->plan.command);
            if (a->notice != SILENT && now->next[a->notice] == UNDECIDED) {
                if (!m->gap) m->gap = &now->next[a->notice];
                continue;
            }
            if (a->notice != SILENT) a->next.controller = (uint16_t)now->next[a->notice];
            a->to = add_moment(&u.moments, a->next);
        }
    }
    m->work += u.moments.count;
    bool result = u.has_breach || u.is_too_large || has_repeated || can_miss_a_goal_for_ever(&u);
    unfolding_free(&u);
    return result;
}

static bool can_be_completed(machine *m);

static bool try_new_state(machine *m, order plan) {
    m->rules[m->state_count++] = (rule){plan, {UNDECIDED, UNDECIDED, UNDECIDED}};
    bool succeeds = can_be_completed(m);
    m->state_count--;
    return succeeds;
}

static bool try_new_states(machine *m) {
    if (try_new_state(m, (order){WAIT, 0})) return true;
    for (int wait = 0; wait <= (m->allows_waits ? LONGEST_WAIT : 0); wait += QUARTERS / 2)
        for (int c = 0; c < (int)m->w->net.command_count; c++)
            if (try_new_state(m, (order){c, wait})) return true;
    return false;
}

/* An entry is only chosen when a run needs it, so machines that act alike are tried once. */
static bool can_be_completed(machine *m) {
    if (m->work > MOST_WORK || fails(m)) return false;
    int *gap = m->gap;
    if (!gap) return true;
    for (*gap = 0; *gap < m->state_count; ++*gap)
        if (can_be_completed(m)) return true;
    if (m->state_count < MOST_STATES - m->allows_waits && try_new_states(m)) return true;
    *gap = UNDECIDED;
    return false;
}

static machine of_class(const workshop *w, hw_controllability grade, rule *rules) {
    return (machine){w, grade == HW_WEAKLY_CONTROLLABLE, grade != HW_VERY_STRONGLY_CONTROLLABLE,
                     rules};
}

bool machines_classify(const workshop *w, hw_controllability *best) {
    bool is_whole = true;
    for (*best = HW_VERY_STRONGLY_CONTROLLABLE; *best != HW_NOT_CONTROLLABLE; --*best) {
        if (*best == HW_WEAKLY_CONTROLLABLE && !w->objectives.path_length) continue;
        rule rules[MOST_STATES];
        machine m = of_class(w, *best, rules);
        if (try_new_states(&m)) break;
        is_whole &= m.work <= MOST_WORK;
    }
    return is_whole;
}

static rule rule_of(const hw_controller_state *state, int number) {
    rule result = {{WAIT, 0}, {number, number, (int)state->after_command}};
    if (state->commands)
        result.plan = (order){(int)state->command, (int)(state->command_after * QUARTERS)};
    for (size_t i = 0; i < state->expectation_count; i++)
        result.next[state->expectations[i].sensor] = (int)state->expectations[i].next;
    return result;
}

bool machines_accept(const workshop *w, const hw_controller *controller, hw_controllability grade) {
    machine m = of_class(w, grade, calloc(controller->state_count, sizeof(rule)));
    if (!m.rules) abort();
    bool waits = false;
    for (size_t i = 0; i < controller->state_count; i++) {
        m.rules[i] = rule_of(&controller->states[i], (int)i);
        waits |= m.rules[i].plan.delay > 0;
    }
    bool accepts = (m.allows_waits || !waits) && !fails(&m);
    free(m.rules);
    return accepts;
}
