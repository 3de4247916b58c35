#include "synthesis/control/escape.h"

#include "support/grow.h"

#include <stdlib.h>

typedef struct {
    size_t first_step;
    const hw_timed_step *entry; /* on a shortest way from the start */
    bool is_reached;
    size_t
        walked_at; /* 1 more than the steps of the escape before it, in the search for a circle */
} point;

typedef struct {
    const hw_game *game;
    const hw_loop *loop;
    hw_escape *escape;
    point *points;
    uint32_t *order; /* the nearest first */
    size_t reached;
    bool *is_endless;
} search;

static const hw_timed_step *first_step(const search *s, uint32_t at) {
    return s->loop->steps.items + s->points[at].first_step;
}

/* Hearing is no step of the plant, so what follows it is just as near. */
static void reach(search *s, uint32_t at, const hw_timed_step *entry) {
    if (at == HW_NONE || s->points[at].is_reached) return;
    s->points[at].is_reached = true;
    s->points[at].entry = entry;
    s->order[s->reached++] = at;
    for (const hw_timed_step *step = first_step(s, at); step < first_step(s, at + 1); step++)
        if (hw_step_is_hearing(step)) reach(s, step->to, step);
}

static void sort_by_distance(search *s) {
    const hw_steps *steps = &s->loop->steps;
    for (size_t at = 0, i = 0; at <= s->loop->points.count; at++) {
        while (i < steps->count && steps->items[i].from < at) i++;
        s->points[at].first_step = i;
    }
    reach(s, 0, NULL);
    for (size_t i = 0; i < s->reached; i++)
        for (const hw_timed_step *step = first_step(s, s->order[i]);
             step < first_step(s, s->order[i] + 1); step++)
            reach(s, step->to, step);
}

static bool append(search *s, const hw_timed_step *step) {
    hw_steps *steps = &s->escape->steps;
    if (hw_step_is_hearing(step)) return true;
    if (!HW_RESERVE(steps->items, steps->capacity, steps->count + 1))
        return hw_composite_stop(s->game->plant, HW_OUT_OF_MEMORY);
    steps->items[steps->count++] = *step;
    return true;
}

static bool go_to(search *s, uint32_t at) {
    for (const hw_timed_step *step = s->points[at].entry; step; step = s->points[step->from].entry)
        if (!append(s, step)) return false;
    hw_steps *steps = &s->escape->steps;
    for (size_t i = 0; i < steps->count / 2; i++) {
        hw_timed_step late = steps->items[i];
        steps->items[i] = steps->items[steps->count - 1 - i];
        steps->items[steps->count - 1 - i] = late;
    }
    s->escape->end = hw_loop_state(s->loop, at);
    return true;
}

static const hw_timed_step *nearest_breach(const search *s, bool is_flood) {
    for (size_t i = 0; i < s->reached; i++)
        for (const hw_timed_step *step = first_step(s, s->order[i]);
             step < first_step(s, s->order[i] + 1); step++)
            if (step->judgement.breach && (step->judgement.breach == HW_FLOODED) == is_flood)
                return step;
    return NULL;
}

static uint64_t missed_at_rest(const search *s, uint32_t at) {
    const hw_game *game = s->game;
    const hw_node *node = &game->nodes[hw_rows_at(&s->loop->points, at)[1]];
    if (game->moves[node->choice].command != HW_NONE) return 0;
    return hw_composite_missed_at_rest(game->plant, hw_loop_state(s->loop, at));
}

static bool go_round(search *s, uint64_t goal) {
    size_t nearest = 0;
    while (!s->is_endless[s->order[nearest]]) nearest++;
    uint32_t at = s->order[nearest];
    if (!go_to(s, at)) return false;
    while (!s->points[at].walked_at) {
        s->points[at].walked_at = s->escape->steps.count + 1;
        const hw_timed_step *step = first_step(s, at);
        while (step->to == HW_NONE || !s->is_endless[step->to] || (step->judgement.goals & goal))
            step++;
        if (!append(s, step)) return false;
        at = step->to;
    }
    s->escape->end = hw_loop_state(s->loop, at);
    s->escape->repeated = s->escape->steps.count + 1 - s->points[at].walked_at;
    s->escape->blame.goals = goal;
    return true;
}

static bool can_circle(search *s, uint64_t goal) {
    return goal &&
           hw_steps_find_endless(&s->loop->steps, s->loop->points.count, goal, s->is_endless);
}

static bool find(search *s) {
    hw_composite *plant = s->game->plant;
    sort_by_distance(s);
    const hw_timed_step *breach = nearest_breach(s, false);
    if (breach) {
        bool ok = go_to(s, breach->from) && append(s, breach);
        s->escape->end = breach->state;
        s->escape->blame = breach->judgement;
        return ok;
    }
    if (can_circle(s, plant->time_goal)) return go_round(s, plant->time_goal);
    for (size_t i = 0; i < s->reached; i++) {
        s->escape->blame.goals = missed_at_rest(s, s->order[i]);
        if (s->escape->blame.goals) return go_to(s, s->order[i]);
    }
    for (uint64_t goal = 1; goal <= plant->goals; goal *= 2)
        if (can_circle(s, goal)) return go_round(s, goal);
    /* Then the game was lost to the limit on messages alone. */
    breach = nearest_breach(s, true);
    plant->flooded_route = breach ? breach->judgement.culprit : HW_NONE;
    return hw_composite_stop(plant, HW_TOO_MANY_MESSAGES);
}

bool hw_escape_find(hw_escape *escape, const hw_game *game, const hw_loop *loop) {
    uint32_t start = hw_loop_state(loop, 0);
    *escape = (hw_escape){.start = start, .end = start, .blame = hw_judge_stay(game->plant, start)};
    if (escape->blame.breach) return true;
    size_t count = loop->points.count;
    search s = {game, loop, escape, calloc(count + 1, sizeof(point)),
                calloc(count, sizeof(uint32_t))};
    s.is_endless = calloc(count, 2);
    bool ok = s.points && s.order && s.is_endless
                  ? find(&s)
                  : hw_composite_stop(game->plant, HW_OUT_OF_MEMORY);
    free(s.points);
    free(s.order);
    free(s.is_endless);
    return ok;
}
