#include "synthesis/control/loop.h"

#include <stdlib.h>

static const hw_move *choice_at(const hw_game *game, uint32_t node) {
    return &game->moves[game->nodes[node].choice];
}

static uint32_t add_point(hw_loop *loop, const hw_game *game, uint32_t state, uint32_t node,
                          bool enters) {
    if (enters && state != HW_NONE)
        state = hw_intent_begin(game->plant, state, hw_move_plan(choice_at(game, node)));
    if (state == HW_NONE) return HW_NONE;
    if (loop->points.count > hw_composite_allowance(game->plant)) {
        hw_composite_stop(game->plant, HW_TOO_MANY_TIMED_STATES);
        return HW_NONE;
    }
    return hw_composite_add_row(game->plant, &loop->points, (int64_t[]){state, node}, 2);
}

static bool go_on_from(hw_loop *loop, const hw_game *game, uint32_t point) {
    uint32_t node = (uint32_t)hw_rows_at(&loop->points, point)[1];
    const hw_move *move = choice_at(game, node);
    size_t first = loop->steps.count;
    if (!hw_steps_add(&loop->steps, game->plant, hw_loop_state(loop, point), hw_move_plan(move),
                      point))
        return false;
    for (size_t i = first; i < loop->steps.count; i++) {
        hw_timed_step *step = &loop->steps.items[i];
        bool is_noticed = step->notice != HW_HIDDEN;
        uint32_t next = is_noticed ? hw_move_next(game, move, step->notice) : node;
        /* Only a game that is lost leads to what was not explored. */
        if (step->judgement.breach || next == HW_NONE || !game->nodes[next].move_count) continue;
        step->to = add_point(loop, game, step->state, next, is_noticed);
        if (step->to == HW_NONE) return false;
    }
    return true;
}

bool hw_loop_make(hw_loop *loop, const hw_game *game) {
    *loop = (hw_loop){0};
    hw_composite_begin_search(game->plant);
    if (add_point(loop, game, hw_composite_initial_state(game->plant), 0, true) == HW_NONE)
        return false;
    for (uint32_t point = 0; point < loop->points.count; point++)
        if (!go_on_from(loop, game, point)) return false;
    return true;
}

void hw_loop_free(hw_loop *loop) {
    hw_rows_free(&loop->points);
    free(loop->steps.items);
}
