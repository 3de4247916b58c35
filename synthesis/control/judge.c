#include "synthesis/control/judge.h"

#include "support/grow.h"

/* Patterns are numbered: the forbidden ones, visits, path. */
static size_t first_visit(const hw_objectives *objectives) {
    return hw_forbidden_pattern_count(objectives);
}

static size_t first_entry(const hw_objectives *objectives) {
    return first_visit(objectives) + objectives->visit_count;
}

static size_t pattern_count(const hw_objectives *objectives) {
    return first_entry(objectives) + objectives->path_length;
}

static const hw_state_pattern *pattern_at(const hw_objectives *objectives, size_t i) {
    if (i >= first_entry(objectives)) return &objectives->path[i - first_entry(objectives)];
    if (i >= first_visit(objectives)) return &objectives->visits[i - first_visit(objectives)];
    return hw_forbidden_pattern(objectives, i);
}

static bool has_fact(const hw_net_state *state, hw_net_fact fact) {
    for (size_t i = 0; i < state->fact_count; i++)
        if (strcmp(state->facts[i].subject, fact.subject) == 0 &&
            strcmp(state->facts[i].value, fact.value) == 0)
            return true;
    return false;
}

static bool can_hold(const hw_net *net, hw_net_fact fact) {
    for (size_t p = 0; p < net->part_count; p++)
        for (size_t s = 0; s < net->parts[p].state_count; s++)
            if (has_fact(&net->parts[p].states[s], fact)) return true;
    return false;
}

const hw_state_pattern *hw_judge_find_absent(const hw_net *net, const hw_objectives *objectives) {
    for (size_t i = first_visit(objectives); i < pattern_count(objectives); i++) {
        const hw_state_pattern *pattern = pattern_at(objectives, i);
        for (size_t f = 0; f < pattern->fact_count; f++)
            if (!can_hold(net, pattern->facts[f])) return pattern;
    }
    return NULL;
}

static bool fits(const hw_net *net, const int64_t *part_states, const hw_state_pattern *pattern) {
    for (size_t f = 0; f < pattern->fact_count; f++) {
        bool holds = false;
        for (size_t p = 0; p < net->part_count && !holds; p++)
            holds = has_fact(&net->parts[p].states[part_states[p]], pattern->facts[f]);
        if (!holds) return false;
    }
    return true;
}

bool hw_judge_match(hw_composite *plant, uint32_t global) {
    size_t count = pattern_count(plant->objectives);
    if (!HW_RESERVE(plant->matches, plant->match_capacity, (global + 1) * count + 1))
        return hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    for (size_t i = 0; i < count; i++)
        plant->matches[global * count + i] =
            fits(plant->net, hw_rows_at(&plant->globals, global), pattern_at(plant->objectives, i));
    return true;
}

bool hw_judge_forbids_alone(const hw_objectives *objectives, const hw_net_state *state) {
    for (size_t i = 0; i < objectives->forbidden_state_count; i++) {
        const hw_state_pattern *pattern = &objectives->forbidden_states[i];
        size_t held = 0;
        while (held < pattern->fact_count && has_fact(state, pattern->facts[held])) held++;
        if (held == pattern->fact_count) return true;
    }
    return false;
}

size_t hw_judge_next_entry(const hw_objectives *objectives, size_t position) {
    return position < objectives->path_length ? position : objectives->path_loops_to;
}

static void follow_path(const hw_composite *plant, const bool *fits_entry,
                        hw_judgement *judgement) {
    const hw_objectives *objectives = plant->objectives;
    size_t length = objectives->path_length, next = 0;
    bool has_advanced = false;
    for (size_t i = 0; i < length; i++) {
        next = hw_judge_next_entry(objectives, judgement->position);
        if (next >= length || !fits_entry[next]) break;
        judgement->position = (uint32_t)next + 1;
        has_advanced = true;
    }
    if (has_advanced || next >= length)
        judgement->goals |= (uint64_t)1 << objectives->visit_count;
    else if (!plant->allows_detours && judgement->position && !fits_entry[judgement->position - 1])
        judgement->breach = HW_STRAYED;
}

hw_judgement hw_judge_step(const hw_composite *plant, uint32_t from, uint32_t to,
                           uint32_t position) {
    const hw_objectives *objectives = plant->objectives;
    const bool *before = plant->matches + from * pattern_count(objectives);
    const bool *after = plant->matches + to * pattern_count(objectives);
    hw_judgement judgement = {.position = position};
    for (size_t i = 0; i < objectives->visit_count; i++)
        judgement.goals |= (uint64_t)after[first_visit(objectives) + i] << i;
    if (objectives->path_length) follow_path(plant, after + first_entry(objectives), &judgement);
    for (uint32_t i = 0; i < objectives->forbidden_state_count; i++)
        if (after[i]) return (hw_judgement){HW_FORBIDDEN_STATE, i, position, judgement.goals};
    for (uint32_t i = 0; from != to && i < objectives->forbidden_transition_count; i++) {
        size_t start = objectives->forbidden_state_count + 2 * (size_t)i;
        if (before[start] && after[start + 1])
            return (hw_judgement){HW_FORBIDDEN_TRANSITION, i, position, judgement.goals};
    }
    return judgement;
}

hw_judgement hw_judge_stay(const hw_composite *plant, uint32_t state) {
    uint32_t global = hw_composite_global_of(plant, state);
    uint32_t position = (uint32_t)hw_rows_at(&plant->states, state)[HW_POSITION_WORD];
    return hw_judge_step(plant, global, global, position);
}
