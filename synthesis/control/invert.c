/* The inverse of the path: what the plant says there, the controller hears, and the other way
 * round. */
#include "synthesis/control/machine.h"

#include <stdio.h>

enum { NAME_SIZE = 32 };

typedef struct {
    const hw_game *game;
    hw_machine machine;
    uint32_t *nodes;   /* by state */
    uint32_t *numbers; /* by node, 1 more than its state; later by state, its place in the result */
} inversion;

static void *allocate(hw_composite *plant, size_t count, size_t size) {
    void *memory = hw_arena_alloc(&plant->arena, count, size);
    if (!memory) hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    return memory;
}

static uint32_t state_for(inversion *v, uint32_t node) {
    if (!v->numbers[node]) {
        v->nodes[v->machine.count++] = node;
        v->numbers[node] = (uint32_t)v->machine.count;
    }
    return v->numbers[node] - 1;
}

static void note_windows(const hw_composite *plant, const hw_prospect *prospect,
                         hw_machine_state *state) {
    int64_t deadline = 0;
    for (size_t run = 0; run < prospect->runs.count; run++) {
        uint32_t timed = (uint32_t)hw_rows_at(&prospect->runs, run)[0];
        int64_t latest = hw_zone_latest(hw_composite_zone_of(plant, timed), HW_CONTROLLER_CLOCK);
        if (hw_composite_may_rest(plant, timed)) latest = HW_FOREVER;
        if (latest > deadline) deadline = latest;
    }
    if (state->command == HW_NONE) state->deadline = deadline;
    for (size_t i = 0; i < prospect->steps.count; i++) {
        const hw_timed_step *step = &prospect->steps.items[i];
        if (!hw_step_is_hearing(step)) continue;
        hw_zone zone =
            hw_composite_zone_of(plant, (uint32_t)hw_rows_at(&prospect->runs, step->from)[0]);
        hw_tick_span *span = &state->reactions[step->notice].span;
        int64_t earliest = hw_zone_earliest(zone, HW_CONTROLLER_CLOCK);
        int64_t latest = hw_zone_latest(zone, HW_CONTROLLER_CLOCK);
        if (earliest < span->earliest) span->earliest = earliest;
        if (latest > span->latest) span->latest = latest;
    }
}

static bool measure(const hw_game *game, uint32_t node, const hw_move *move,
                    hw_machine_state *state) {
    hw_intent plan = hw_move_plan(move);
    if (move->command == HW_NONE) plan.horizon = game->plant->timing.horizon;
    hw_prospect prospect;
    bool ok = hw_prospect_make(&prospect, game, node, plan);
    if (ok) note_windows(game->plant, &prospect, state);
    hw_prospect_free(&prospect);
    return ok;
}

static bool fill_state(inversion *v, uint32_t number) {
    const hw_game *game = v->game;
    const hw_move *move = &game->moves[game->nodes[v->nodes[number]].choice];
    size_t answers = v->machine.answer_count;
    hw_reaction *reactions = allocate(game->plant, answers + 1, sizeof *reactions);
    if (!reactions) return false;
    hw_machine_state *state = &v->machine.states[number];
    *state = (hw_machine_state){move->command, move->delay, HW_FOREVER, number, reactions};
    hw_tick_span span =
        v->machine.watches ? (hw_tick_span){HW_FOREVER, 0} : (hw_tick_span){0, HW_FOREVER};
    for (size_t i = 0; i <= answers; i++) reactions[i] = (hw_reaction){HW_NONE, span};
    for (size_t i = 0; i < move->outcome_count; i++) {
        const hw_sequel *outcome = &game->outcomes[move->first_outcome + i];
        size_t column = outcome->notice == HW_COMMANDED ? answers : outcome->notice;
        reactions[column].next = state_for(v, outcome->node);
    }
    return !v->machine.watches || measure(game, v->nodes[number], move, state);
}

static uint32_t place_of(const inversion *v, uint32_t state) {
    return v->numbers[hw_machine_find(&v->machine, state)];
}

static bool write_state(const inversion *v, uint32_t number, hw_controller_state *result) {
    hw_composite *plant = v->game->plant;
    const hw_timing *timing = &plant->timing;
    const hw_machine_state *state = &v->machine.states[number];
    size_t answers = v->machine.answer_count;
    char *name = allocate(plant, NAME_SIZE, 1);
    hw_expectation *expectations = allocate(plant, answers, sizeof *expectations);
    if (!name || !expectations) return false;
    uint32_t place = place_of(v, number), after = state->reactions[answers].next;
    bool commands = state->command != HW_NONE;
    snprintf(name, NAME_SIZE, "%s_%u", commands ? "send" : "wait", place + 1);
    *result = (hw_controller_state){.name = name,
                                    .commands = commands,
                                    .command = commands ? state->command : 0,
                                    .command_after = hw_timing_time(timing, state->delay),
                                    .after_command = after == HW_NONE ? place : place_of(v, after),
                                    .expectations = expectations,
                                    .deadline = hw_timing_time(timing, state->deadline)};
    for (size_t i = 0; i < answers; i++) {
        hw_reaction reaction = state->reactions[i];
        if (reaction.next == HW_NONE) continue;
        uint32_t next = place_of(v, reaction.next);
        if (next == place && !v->machine.watches && !state->delay) continue;
        const int64_t *answer = hw_rows_at(&plant->answers, i);
        hw_window window = {hw_timing_time(timing, reaction.span.earliest),
                            hw_timing_time(timing, reaction.span.latest)};
        expectations[result->expectation_count++] =
            (hw_expectation){(uint32_t)answer[0], hw_word_number(answer[1]), window, next};
    }
    return true;
}

static const hw_controller *write_controller(inversion *v) {
    hw_composite *plant = v->game->plant;
    uint32_t count = 0;
    for (uint32_t i = 0; i < v->machine.count; i++)
        if (v->machine.states[i].merged_into == i) v->numbers[i] = count++;
    hw_controller *controller = allocate(plant, 1, sizeof *controller);
    hw_controller_state *states = allocate(plant, count, sizeof *states);
    if (!controller || !states) return NULL;
    for (uint32_t i = 0; i < v->machine.count; i++)
        if (v->machine.states[i].merged_into == i && !write_state(v, i, &states[v->numbers[i]]))
            return NULL;
    *controller = (hw_controller){states, count};
    return controller;
}

const hw_controller *hw_invert(const hw_game *game, bool watches) {
    hw_composite *plant = game->plant;
    inversion v = {game, {.answer_count = plant->answers.count, .watches = watches}};
    v.machine.states = allocate(plant, game->expanded, sizeof *v.machine.states);
    v.nodes = allocate(plant, game->expanded, sizeof *v.nodes);
    v.numbers = allocate(plant, game->knowledge.count, sizeof *v.numbers);
    if (!v.machine.states || !v.nodes || !v.numbers) return NULL;
    hw_composite_begin_search(plant);
    for (uint32_t i = state_for(&v, 0); i < v.machine.count; i++)
        if (!fill_state(&v, i)) return NULL;
    if (hw_machine_reduce(&v.machine)) return write_controller(&v);
    hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    return NULL;
}
