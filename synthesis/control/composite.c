#include "synthesis/control/composite.h"

#include "synthesis/control/judge.h"
#include "synthesis/control/standstill.h"

#include <stdlib.h>

enum { TIMED_PER_GLOBAL = 2, LEAST_ALLOWANCE = 10000, WORK_PER_STATE = 1000, WORK_OF_A_ROW = 100 };

bool hw_composite_stop(hw_composite *plant, hw_obstacle obstacle) {
    if (!plant->obstacle) plant->obstacle = obstacle;
    return false;
}

bool hw_composite_make(hw_composite *plant, const hw_net *net, const hw_objectives *objectives,
                       bool is_rough) {
    size_t goal_count = objectives->visit_count + (objectives->path_length > 0);
    *plant = (hw_composite){net, objectives, .is_rough = is_rough,
                            .goals = ((uint64_t)1 << goal_count) - 1};
    bool may_stop = false;
    if (!hw_timing_make(&plant->timing, net, is_rough, &plant->arena) ||
        (!is_rough && !hw_suspect_standstill(net, &plant->timing, &plant->arena, &may_stop)))
        return hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    plant->time_goal = (uint64_t)may_stop << goal_count;
    plant->goals |= plant->time_goal;
    return true;
}

void hw_composite_free(hw_composite *plant) {
    hw_arena_free(&plant->arena);
    hw_rows_free(&plant->globals);
    hw_rows_free(&plant->states);
    hw_rows_free(&plant->labels);
    hw_rows_free(&plant->answers);
    hw_rows_free(&plant->diagram);
    free(plant->matches);
}

size_t hw_composite_allowance(const hw_composite *plant) {
    size_t most = plant->objectives->max_states;
    if (most > HW_NONE / TIMED_PER_GLOBAL) return HW_NONE;
    return most * TIMED_PER_GLOBAL < LEAST_ALLOWANCE ? LEAST_ALLOWANCE : most * TIMED_PER_GLOBAL;
}

void hw_composite_begin_search(hw_composite *plant) {
    plant->state_limit = plant->states.count + hw_composite_allowance(plant);
    plant->work = 0;
}

bool hw_composite_give_up(hw_composite *plant) {
    if (plant->obstacle != HW_TOO_MANY_TIMED_STATES) return false;
    plant->obstacle = HW_NO_OBSTACLE;
    return true;
}

bool hw_composite_charge(hw_composite *plant, uint64_t work) {
    plant->work += work;
    return plant->work / WORK_PER_STATE < hw_composite_allowance(plant) ||
           hw_composite_stop(plant, HW_TOO_MANY_TIMED_STATES);
}

uint32_t hw_composite_add_row(hw_composite *plant, hw_rows *rows, const int64_t *words,
                              size_t length) {
    uint32_t row = hw_rows_add(rows, words, length);
    if (row == HW_NONE) hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    return row;
}

uint32_t hw_composite_add_global(hw_composite *plant, const int64_t *part_states) {
    size_t known = plant->globals.count;
    uint32_t global =
        hw_composite_add_row(plant, &plant->globals, part_states, plant->net->part_count);
    if (global != known) return global;
    if (!hw_judge_match(plant, global)) return HW_NONE;
    if (known < plant->objectives->max_states) return global;
    hw_composite_stop(plant, HW_TOO_MANY_GLOBAL_STATES);
    return HW_NONE;
}

uint32_t hw_composite_add_state(hw_composite *plant, const int64_t *words, size_t length) {
    if (!hw_composite_charge(plant, WORK_OF_A_ROW + length)) return HW_NONE;
    if (plant->states.count < plant->state_limit)
        return hw_composite_add_row(plant, &plant->states, words, length);
    hw_composite_stop(plant, HW_TOO_MANY_TIMED_STATES);
    return HW_NONE;
}

uint32_t hw_composite_initial_state(hw_composite *plant) {
    size_t clocks = HW_FIRST_PART_CLOCK + plant->net->part_count;
    size_t length = HW_FIRST_MESSAGE_WORD + clocks * clocks;
    int64_t *words = calloc(length, sizeof *words);
    if (!words) hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    uint32_t global = words ? hw_composite_add_global(plant, words) : HW_NONE, state = HW_NONE;
    if (global != HW_NONE) {
        hw_zone zone = {words + HW_FIRST_MESSAGE_WORD, clocks};
        hw_zone_set_zero(zone);
        hw_zone_forget(zone, HW_CONTROLLER_CLOCK);
        hw_zone_forget(zone, HW_INSTANT_CLOCK);
        words[HW_GLOBAL_WORD] = global;
        words[HW_POSITION_WORD] = hw_judge_step(plant, global, global, 0).position;
        state = hw_composite_add_state(plant, words, length);
    }
    free(words);
    return state;
}

uint32_t hw_composite_with_clock(hw_composite *plant, uint32_t state, size_t clock, bool is_zero) {
    size_t length = hw_rows_length(&plant->states, state);
    int64_t *words = malloc(length * sizeof *words);
    if (!words) {
        hw_composite_stop(plant, HW_OUT_OF_MEMORY);
        return HW_NONE;
    }
    memcpy(words, hw_rows_at(&plant->states, state), length * sizeof *words);
    hw_zone zone = {words + hw_composite_zone_start(plant, state),
                    hw_composite_zone_of(plant, state).size};
    if (is_zero)
        hw_zone_set(zone, clock, 0);
    else
        hw_zone_forget(zone, clock);
    uint32_t changed = hw_composite_add_state(plant, words, length);
    free(words);
    return changed;
}

static size_t message_count(const hw_composite *plant, uint32_t state) {
    return (size_t)hw_rows_at(&plant->states, state)[HW_MESSAGE_COUNT_WORD];
}

uint32_t hw_composite_global_of(const hw_composite *plant, uint32_t state) {
    return (uint32_t)hw_rows_at(&plant->states, state)[HW_GLOBAL_WORD];
}

size_t hw_composite_zone_start(const hw_composite *plant, uint32_t state) {
    return HW_FIRST_MESSAGE_WORD + HW_MESSAGE_WORDS * message_count(plant, state);
}

hw_zone hw_composite_zone_of(const hw_composite *plant, uint32_t state) {
    return (hw_zone){(int64_t *)hw_rows_at(&plant->states, state) +
                         hw_composite_zone_start(plant, state),
                     HW_FIRST_PART_CLOCK + plant->net->part_count + message_count(plant, state)};
}

bool hw_composite_includes(hw_composite *plant, uint32_t outer, uint32_t inner) {
    size_t length = hw_composite_zone_start(plant, outer);
    plant->work += length;
    return length == hw_composite_zone_start(plant, inner) &&
           memcmp(hw_rows_at(&plant->states, outer), hw_rows_at(&plant->states, inner),
                  length * sizeof(int64_t)) == 0 &&
           hw_zone_includes(hw_composite_zone_of(plant, outer), hw_composite_zone_of(plant, inner));
}

bool hw_composite_may_rest(const hw_composite *plant, uint32_t state) {
    const int64_t *part_states = hw_rows_at(&plant->globals, hw_composite_global_of(plant, state));
    for (size_t p = 0; p < plant->net->part_count; p++)
        if (plant->timing.parts[p][part_states[p]].deadline < HW_FOREVER ||
            plant->net->parts[p].states[part_states[p]].is_drawn)
            return false;
    return message_count(plant, state) == 0;
}

uint64_t hw_composite_missed_at_rest(const hw_composite *plant, uint32_t state) {
    if (!hw_composite_may_rest(plant, state)) return 0;
    return plant->goals & ~plant->time_goal & ~hw_judge_stay(plant, state).goals;
}
