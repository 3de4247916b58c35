#include "synthesis/control/survey.h"

#include "support/grow.h"
#include "synthesis/control/step.h"

#include <stdlib.h>

typedef struct {
    uint32_t state;
    uint32_t older;  /* visit with the same global state and messages */
    bool is_covered; /* by a later visit with a wider zone */
} visit;

typedef struct {
    hw_composite *plant;
    hw_run_graph *graph; /* if it is a survey of the safe runs */
    hw_rows kinds;       /* timed states without their zones */
    uint32_t *newest;
    size_t newest_capacity;
    visit *visits;
    size_t count, capacity;
    hw_steps steps;
} survey;

static uint32_t kind_of(survey *s, uint32_t state) {
    return hw_composite_add_row(s->plant, &s->kinds, hw_rows_at(&s->plant->states, state),
                                hw_composite_zone_start(s->plant, state));
}

static bool reach(survey *s, uint32_t state) {
    hw_composite *plant = s->plant;
    size_t known = s->kinds.count;
    uint32_t kind = kind_of(s, state);
    if (kind == HW_NONE || !HW_RESERVE(s->newest, s->newest_capacity, s->kinds.count) ||
        !HW_RESERVE(s->visits, s->capacity, s->count + 1))
        return hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    if (kind == known) s->newest[kind] = HW_NONE;
    for (uint32_t *link = &s->newest[kind]; *link != HW_NONE;) {
        visit *old = &s->visits[*link];
        if (hw_composite_includes(plant, old->state, state)) return true;
        old->is_covered = hw_composite_includes(plant, state, old->state);
        if (old->is_covered)
            *link = old->older;
        else
            link = &old->older;
    }
    s->visits[s->count] = (visit){state, s->newest[kind], false};
    s->newest[kind] = (uint32_t)s->count++;
    return true;
}

/* Between states that have been reached. */
static bool add_arc(survey *s, uint32_t from, uint32_t to, uint64_t goals) {
    if (!s->graph) return true;
    int64_t arc[] = {kind_of(s, from), kind_of(s, to), (int64_t)goals};
    return hw_composite_add_row(s->plant, &s->graph->arcs, arc, 3) != HW_NONE;
}

static bool go_on_from(survey *s, uint32_t state) {
    hw_composite *plant = s->plant;
    bool may_command = s->graph || hw_rows_at(&plant->states, state)[HW_MESSAGE_COUNT_WORD] == 0;
    s->steps.count = 0;
    if (!hw_steps_add(&s->steps, plant, state, (hw_intent){HW_NONE, .horizon = -1}, 0))
        return false;
    for (uint32_t c = 0; may_command && c < plant->net->command_count; c++)
        if (!hw_steps_add(&s->steps, plant, state, (hw_intent){c, HW_AT_ANY_TIME, -1}, 0))
            return false;
    for (size_t i = 0; i < s->steps.count; i++) {
        const hw_timed_step *step = &s->steps.items[i];
        if (step->judgement.breach == HW_FLOODED) {
            plant->flooded_route = step->judgement.culprit;
            return hw_composite_stop(plant, HW_TOO_MANY_MESSAGES);
        }
        bool goes_on =
            s->graph ? !step->judgement.breach : step->judgement.breach != HW_FORBIDDEN_STATE;
        if (goes_on &&
            !(reach(s, step->state) && add_arc(s, state, step->state, step->judgement.goals)))
            return false;
    }
    return !hw_composite_may_rest(plant, state) ||
           add_arc(s, state, state, hw_judge_stay(plant, state).goals);
}

static bool explore(hw_composite *plant, hw_run_graph *graph) {
    survey s = {plant, graph};
    hw_composite_begin_search(plant);
    uint32_t initial = hw_composite_initial_state(plant);
    bool ok = initial != HW_NONE && reach(&s, initial);
    for (size_t i = 0; ok && i < s.count; i++)
        ok = s.visits[i].is_covered || go_on_from(&s, s.visits[i].state);
    if (graph) graph->place_count = s.kinds.count;
    hw_rows_free(&s.kinds);
    free(s.newest);
    free(s.visits);
    free(s.steps.items);
    return ok;
}

bool hw_survey(hw_composite *plant, bool *is_whole) {
    *is_whole = explore(plant, NULL);
    return hw_composite_give_up(plant) || *is_whole;
}

bool hw_survey_safe_runs(hw_composite *plant, hw_run_graph *graph) {
    return explore(plant, graph);
}
