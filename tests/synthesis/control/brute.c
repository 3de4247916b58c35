#include "tests/synthesis/control/brute.h"

#include "tests/synthesis/control/explicit.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_SETS = 400, MOST_WORK = 60000, MOST_ORDERS = 32, LONGEST_WATCH = 250 };

typedef struct {
    bool is_bad;
    uint32_t next[NOTICES];
    bool ends_lap[NOTICES];
} trial;

/* Every order is tried on every set of moments that the controller cannot tell apart. */
typedef struct {
    const workshop *w;
    bool allows_detours;
    order orders[MOST_ORDERS];
    size_t order_count;
    hw_rows moments;
    hw_rows sets; /* the commands sent at this instant, then the moments */
    trial trials[MOST_SETS][MOST_ORDERS];
    size_t work;
} table;

static void mark_window(bool *is_mark, hw_window window) {
    is_mark[(int)window.earliest] = true;
    if (isfinite(window.latest)) is_mark[(int)window.latest] = true;
}

/* The sums of two times of the net, and the middles between neighbours. */
static void add_delays(table *t) {
    const workshop *w = t->w;
    bool is_mark[5] = {true};
    is_mark[(int)w->links->delay] = true;
    for (int p = 0; p < 2; p++)
        for (size_t s = 0; s < w->parts[p].state_count; s++)
            for (size_t i = 0; i < w->states[p][s].transition_count; i++)
                mark_window(is_mark, w->transitions[p][s][i].window);
    is_mark[4] = is_mark[2];
    is_mark[3] = is_mark[1] && is_mark[2];
    is_mark[2] |= is_mark[1];
    for (int mark = 1, last = 0; mark < 5; mark++) {
        if (!is_mark[mark]) continue;
        for (int c = 0; c < (int)w->net.command_count; c++) {
            t->orders[t->order_count++] = (order){c, mark * QUARTERS};
            t->orders[t->order_count++] = (order){c, (last + mark) * QUARTERS / 2};
        }
        last = mark;
    }
}

static int compare_words(const void *a, const void *b) {
    return (int)(*(const int64_t *)a - *(const int64_t *)b);
}

static void add_set(table *t, const unfolding *u, int notice, int64_t sent, trial *result) {
    bool ends_lap = true, ends_instant = true;
    for (const arc *a = u->arcs; a < u->arcs + u->arc_count; a++) {
        ends_lap &= a->notice != notice || !a->next.owed;
        ends_instant &= a->notice != notice || a->next.has_time_passed;
    }
    int64_t *words = malloc((u->arc_count + 1) * sizeof *words);
    if (!words) abort();
    size_t count = 1, distinct = 1;
    words[0] = ends_instant ? 0 : sent;
    for (const arc *a = u->arcs; a < u->arcs + u->arc_count; a++) {
        moment m = a->next;
        if (ends_lap) m.owed = (uint8_t)all_goals(t->w);
        if (!words[0]) m.has_time_passed = true;
        if (a->notice == notice) words[count++] = add_moment(&t->moments, m);
    }
    qsort(words + 1, count - 1, sizeof *words, compare_words);
    for (size_t i = 1; i < count; i++)
        if (i == 1 || words[i] != words[distinct - 1]) words[distinct++] = words[i];
    result->next[notice] = count > 1 ? hw_rows_add(&t->sets, words, distinct) : HW_NONE;
    result->ends_lap[notice] = ends_lap;
    free(words);
}

static trial try_order(table *t, size_t set, order plan) {
    int64_t sent = hw_rows_at(&t->sets, set)[0], bit = plan.command == WAIT ? 0 : 1 << plan.command;
    if (!plan.delay && (sent & bit)) return (trial){.is_bad = true};
    unfolding u = {t->w, t->allows_detours};
    for (size_t i = 1; i < hw_rows_length(&t->sets, set); i++)
        add_moment(&u.moments, moment_at(&t->moments, (size_t)hw_rows_at(&t->sets, set)[i]));
    for (uint32_t at = 0; at < u.moments.count && !u.has_breach && !u.is_too_large; at++) {
        size_t first = u.arc_count;
        unfold(&u, at, plan);
        for (arc *a = u.arcs + first; a < u.arcs + u.arc_count; a++) {
            a->next.owed &= ~a->goals;
            if (a->notice == SENT && (plan.delay || !sent)) a->next.has_time_passed = false;
            if (a->notice == SILENT) a->to = add_moment(&u.moments, a->next);
        }
    }
    t->work += u.is_too_large ? MOST_WORK : u.moments.count;
    trial result = {.is_bad = u.has_breach || u.is_too_large || can_miss_a_goal_for_ever(&u)};
    for (int notice = 0; !result.is_bad && notice < NOTICES; notice++)
        add_set(t, &u, notice, notice == SENT ? (plan.delay ? 0 : sent) | bit : sent, &result);
    unfolding_free(&u);
    return result;
}

static bool forces(const trial *result, const bool *wins, const bool *reaches) {
    for (int notice = 0; !result->is_bad && notice < NOTICES; notice++)
        if (result->next[notice] != HW_NONE &&
            !(result->ends_lap[notice] ? wins : reaches)[result->next[notice]])
            return false;
    return !result->is_bad;
}

/* The greatest region from which the end of a lap can be forced without leaving it. */
static bool is_won(const table *t) {
    bool wins[MOST_SETS], reaches[MOST_SETS];
    memset(reaches, true, sizeof reaches);
    do {
        memcpy(wins, reaches, sizeof wins);
        memset(reaches, false, sizeof reaches);
        for (bool has_grown = true; has_grown;) {
            has_grown = false;
            for (size_t set = 0; set < t->sets.count; set++)
                for (size_t o = 0; o < t->order_count && !reaches[set]; o++)
                    has_grown |= reaches[set] = forces(&t->trials[set][o], wins, reaches);
        }
    } while (memcmp(wins, reaches, sizeof wins) != 0);
    return wins[0];
}

static bool play(const workshop *w, bool allows_detours, bool has_delays, bool *wins) {
    unfolding start = {w, allows_detours};
    moment m = first_moment(&start);
    if (start.has_breach) return true;
    table *t = calloc(1, sizeof *t);
    if (!t) abort();
    t->w = w;
    t->allows_detours = allows_detours;
    for (int c = WAIT; c < (int)w->net.command_count; c++) t->orders[t->order_count++] = (order){c};
    if (has_delays) add_delays(t);
    hw_rows_add(&t->sets, (int64_t[]){0, add_moment(&t->moments, m)}, 2);
    for (size_t set = 0; set < t->sets.count && set < MOST_SETS && t->work < MOST_WORK; set++)
        for (size_t o = 0; o < t->order_count; o++)
            t->trials[set][o] = try_order(t, set, t->orders[o]);
    bool is_whole = t->sets.count <= MOST_SETS && t->work < MOST_WORK;
    *wins = is_whole && is_won(t);
    hw_rows_free(&t->moments);
    hw_rows_free(&t->sets);
    free(t);
    return is_whole;
}

bool brute_classify(const workshop *w, hw_controllability *grade) {
    static const hw_controllability grades[] = {HW_VERY_STRONGLY_CONTROLLABLE,
                                                HW_STRONGLY_CONTROLLABLE, HW_WEAKLY_CONTROLLABLE,
                                                HW_WEAKLY_CONTROLLABLE};
    bool wins = false;
    for (int i = 0; i < (w->objectives.path_length ? 4 : 2) && !wins; i++) {
        if (!play(w, i >= 2, i % 2, &wins)) return false;
        *grade = wins ? grades[i] : HW_NOT_CONTROLLABLE;
    }
    return true;
}

static const char *react(const hw_controller_state *state, int waited, bool watches, arc *a) {
    if (a->notice == SENT) a->next.controller = (uint16_t)state->after_command;
    if (a->notice == SENT || a->notice == SILENT)
        return a->next.waited > state->deadline * QUARTERS ? "a deadline passes" : "";
    for (size_t i = 0; i < state->expectation_count; i++) {
        const hw_expectation *expected = &state->expectations[i];
        if ((int)expected->sensor != a->notice) continue;
        a->next.controller = (uint16_t)expected->next;
        bool is_in_time = waited >= expected->window.earliest * QUARTERS &&
                          waited <= expected->window.latest * QUARTERS;
        return is_in_time ? "" : "an answer comes outside its window";
    }
    a->next.waited = (uint8_t)waited;
    return watches ? "an answer is not expected" : "";
}

const char *brute_check(const workshop *w, const hw_controller *controller, bool allows_detours,
                        bool watches) {
    unfolding u = {w, allows_detours};
    const char *fault = "";
    add_moment(&u.moments, first_moment(&u));
    for (uint32_t at = 0; at < u.moments.count && !*fault && !u.has_breach; at++) {
        moment m = moment_at(&u.moments, at);
        const hw_controller_state *state = &controller->states[m.controller];
        size_t first = u.arc_count;
        unfold(&u, at,
               state->commands
                   ? (order){(int)state->command, (int)(state->command_after * QUARTERS)}
                   : (order){WAIT, watches ? LONGEST_WATCH : 0});
        for (arc *a = u.arcs + first; a < u.arcs + u.arc_count && !*fault; a++) {
            fault = react(state, m.waited, watches, a);
            a->to = add_moment(&u.moments, a->next);
        }
    }
    if (u.has_breach) fault = "something forbidden happens";
    if (!*fault && can_miss_a_goal_for_ever(&u)) fault = "a goal is missed for ever";
    unfolding_free(&u);
    return fault;
}
