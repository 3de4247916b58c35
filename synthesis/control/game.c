#include "synthesis/control/game.h"

#include "support/grow.h"

#include <stdlib.h>

typedef struct {
    uint32_t notice;
    uint32_t state;
    uint64_t owed;
} ending;

static uint32_t add_run(hw_prospect *prospect, hw_composite *plant, uint32_t state, uint64_t owed) {
    if (state == HW_NONE) return HW_NONE;
    return hw_composite_add_row(plant, &prospect->runs, (int64_t[]){state, (int64_t)owed}, 2);
}

static uint64_t owed_after(const hw_prospect *prospect, const hw_timed_step *step) {
    return (uint64_t)hw_rows_at(&prospect->runs, step->from)[1] & ~step->judgement.goals;
}

bool hw_prospect_make(hw_prospect *prospect, const hw_game *game, uint32_t node, hw_intent plan) {
    hw_composite *plant = game->plant;
    *prospect = (hw_prospect){0};
    const int64_t *known = hw_rows_at(&game->knowledge, node);
    for (size_t i = 1; i < hw_rows_length(&game->knowledge, node); i += 2)
        if (add_run(prospect, plant, hw_intent_begin(plant, (uint32_t)known[i], plan),
                    (uint64_t)known[i + 1]) == HW_NONE)
            return false;
    for (uint32_t run = 0; run < prospect->runs.count && !prospect->breach; run++) {
        size_t first = prospect->steps.count;
        uint32_t state = (uint32_t)hw_rows_at(&prospect->runs, run)[0];
        if (!hw_steps_add(&prospect->steps, plant, state, plan, run)) return false;
        for (size_t i = first; i < prospect->steps.count; i++) {
            hw_timed_step *step = &prospect->steps.items[i];
            if (!prospect->breach) prospect->breach = step->judgement.breach;
            if (step->notice != HW_HIDDEN) continue;
            step->to = add_run(prospect, plant, step->state, owed_after(prospect, step));
            if (step->to == HW_NONE) return false;
        }
    }
    return true;
}

void hw_prospect_free(hw_prospect *prospect) {
    hw_rows_free(&prospect->runs);
    free(prospect->steps.items);
}

static bool find_starving(hw_composite *plant, const hw_prospect *prospect, hw_move *move) {
    size_t count = prospect->runs.count;
    for (size_t run = 0; move->command == HW_NONE && run < count; run++) {
        uint32_t state = (uint32_t)hw_rows_at(&prospect->runs, run)[0];
        move->starves |= hw_composite_missed_at_rest(plant, state) != 0;
    }
    bool *is_endless = malloc(2 * count + 1);
    if (!is_endless) return hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    for (uint64_t goal = 1; goal <= plant->goals && !move->starves; goal *= 2)
        move->starves = hw_steps_find_endless(&prospect->steps, count, goal, is_endless);
    free(is_endless);
    return true;
}

static uint32_t add_node(hw_game *game, const int64_t *words, size_t length) {
    size_t known = game->knowledge.count;
    if (!HW_RESERVE(game->nodes, game->node_capacity, known + 1)) {
        hw_composite_stop(game->plant, HW_OUT_OF_MEMORY);
        return HW_NONE;
    }
    game->nodes[known] = (hw_node){0};
    return hw_composite_add_row(game->plant, &game->knowledge, words, length);
}

static int compare_endings(const void *a, const void *b) {
    const ending *left = a, *right = b;
    if (left->notice != right->notice) return left->notice < right->notice ? -1 : 1;
    if (left->state != right->state) return left->state < right->state ? -1 : 1;
    return (left->owed > right->owed) - (left->owed < right->owed);
}

static bool covers(hw_composite *plant, const ending *outer, const ending *inner) {
    return !(inner->owed & ~outer->owed) &&
           hw_composite_includes(plant, outer->state, inner->state);
}

/* Returns how many are left. */
static size_t drop_covered(hw_composite *plant, ending *endings, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        ending candidate = endings[i];
        size_t k = 0;
        while (k < kept && !covers(plant, &endings[k], &candidate)) k++;
        if (k < kept) continue;
        size_t old = kept;
        for (kept = k = 0; k < old; k++)
            if (!covers(plant, &candidate, &endings[k])) endings[kept++] = endings[k];
        endings[kept++] = candidate;
    }
    qsort(endings, kept, sizeof *endings, compare_endings);
    return kept;
}

/* Commands may be repeated once time has passed in every run. */
static bool end_instant(hw_composite *plant, ending *endings, size_t count, uint64_t *sent) {
    for (size_t i = 0; i < count; i++)
        if (hw_zone_may_be_zero(hw_composite_zone_of(plant, endings[i].state), HW_INSTANT_CLOCK))
            return true;
    *sent = 0;
    for (size_t i = 0; i < count; i++) {
        endings[i].state =
            hw_composite_with_clock(plant, endings[i].state, HW_INSTANT_CLOCK, false);
        if (endings[i].state == HW_NONE) return false;
    }
    return true;
}

/* What holds as a lap begins is not owed, or an idle command would be the cheapest way to meet it.
 */
static int64_t owed_in_new_lap(const hw_composite *plant, uint32_t state) {
    return (int64_t)(plant->goals & ~hw_judge_stay(plant, state).goals);
}

static bool add_outcome(hw_game *game, ending *endings, size_t count, uint64_t sent) {
    hw_composite *plant = game->plant;
    if (!end_instant(plant, endings, count, &sent)) return false;
    count = drop_covered(plant, endings, count);
    hw_sequel outcome = {endings->notice, .ends_lap = true};
    for (size_t i = 0; i < count; i++) outcome.ends_lap &= !endings[i].owed;
    if (!HW_RESERVE(game->outcomes, game->outcome_capacity, game->outcome_count + 1))
        return hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    int64_t *words = malloc((1 + 2 * count) * sizeof *words);
    if (!words) return hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    words[0] = (int64_t)sent;
    for (size_t i = 0; i < count; i++) {
        words[1 + 2 * i] = endings[i].state;
        words[2 + 2 * i] =
            outcome.ends_lap ? owed_in_new_lap(plant, endings[i].state) : (int64_t)endings[i].owed;
    }
    outcome.node = add_node(game, words, 1 + 2 * count);
    free(words);
    game->outcomes[game->outcome_count++] = outcome;
    return outcome.node != HW_NONE;
}

static bool add_outcomes(hw_game *game, const hw_prospect *prospect, hw_move *move, uint64_t sent) {
    ending *endings = malloc((prospect->steps.count + 1) * sizeof *endings);
    if (!endings) return hw_composite_stop(game->plant, HW_OUT_OF_MEMORY);
    size_t count = 0;
    for (size_t i = 0; i < prospect->steps.count; i++) {
        const hw_timed_step *step = &prospect->steps.items[i];
        if (step->notice != HW_HIDDEN)
            endings[count++] = (ending){step->notice, step->state, owed_after(prospect, step)};
    }
    qsort(endings, count, sizeof *endings, compare_endings);
    bool ok = true;
    for (size_t first = 0, end = 0; ok && first < count; first = end, move->outcome_count++) {
        while (end < count && endings[end].notice == endings[first].notice) end++;
        uint64_t sent_then = sent;
        if (endings[first].notice == HW_COMMANDED)
            sent_then = (move->delay ? 0 : sent) | (uint64_t)1 << move->command;
        ok = add_outcome(game, endings + first, end - first, sent_then);
    }
    free(endings);
    return ok;
}

hw_intent hw_move_plan(const hw_move *move) {
    return (hw_intent){move->command, move->delay, move->command == HW_NONE ? -1 : move->delay};
}

static bool add_move(hw_game *game, uint32_t node, uint32_t command, int64_t delay) {
    if (!HW_RESERVE(game->moves, game->move_capacity, game->move_count + 1))
        return hw_composite_stop(game->plant, HW_OUT_OF_MEMORY);
    uint64_t sent = (uint64_t)hw_rows_at(&game->knowledge, node)[0];
    hw_move move = {command, delay, .first_outcome = game->outcome_count};
    hw_intent plan = hw_move_plan(&move);
    plan.keeps_instant = sent != 0;
    plan.starts_instant = !sent || delay;
    hw_prospect prospect;
    bool ok = hw_prospect_make(&prospect, game, node, plan);
    for (size_t i = 0; i < prospect.steps.count; i++) {
        move.goals |= prospect.steps.items[i].judgement.goals;
        move.is_obeyed |= prospect.steps.items[i].is_obeyed;
    }
    move.breaches = prospect.breach != HW_NO_BREACH;
    game->has_flooded |= prospect.breach == HW_FLOODED;
    ok = ok && (move.breaches || (find_starving(game->plant, &prospect, &move) &&
                                  add_outcomes(game, &prospect, &move, sent)));
    hw_prospect_free(&prospect);
    game->moves[game->move_count++] = move;
    return ok;
}

bool hw_game_expand(hw_game *game, uint32_t node) {
    hw_composite *plant = game->plant;
    if (game->move_count >= hw_composite_allowance(plant))
        return hw_composite_stop(plant, HW_TOO_MANY_TIMED_STATES);
    size_t first = game->move_count;
    uint64_t sent = (uint64_t)hw_rows_at(&game->knowledge, node)[0];
    bool ok = add_move(game, node, HW_NONE, 0);
    for (uint32_t c = 0; ok && c < plant->net->command_count; c++)
        ok = (sent >> c & 1) || add_move(game, node, c, 0);
    for (size_t d = 0; game->has_delays && d < plant->timing.delay_count; d++)
        for (uint32_t c = 0; ok && c < plant->net->command_count; c++)
            ok = add_move(game, node, c, plant->timing.delays[d]);
    if (!ok) return false;
    game->nodes[node].first_move = game->nodes[node].choice = first;
    game->nodes[node].move_count = game->move_count - first;
    game->expanded++;
    return true;
}

uint32_t hw_move_next(const hw_game *game, const hw_move *move, uint32_t notice) {
    for (size_t i = move->first_outcome; i < move->first_outcome + move->outcome_count; i++)
        if (game->outcomes[i].notice == notice) return game->outcomes[i].node;
    return HW_NONE;
}

bool hw_game_begin(hw_game *game, hw_composite *plant, bool has_delays) {
    *game = (hw_game){plant, has_delays};
    hw_composite_begin_search(plant);
    uint32_t state = hw_composite_initial_state(plant);
    if (state == HW_NONE ||
        add_node(game, (int64_t[]){0, state, owed_in_new_lap(plant, state)}, 3) == HW_NONE)
        return false;
    game->nodes[0].is_lost = hw_judge_stay(plant, state).breach != HW_NO_BREACH;
    return true;
}

void hw_game_free(hw_game *game) {
    hw_rows_free(&game->knowledge);
    free(game->nodes);
    free(game->moves);
    free(game->outcomes);
    *game = (hw_game){0};
}
