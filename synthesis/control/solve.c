/* The game is solved as if each node that is not yet expanded were won at no cost. Then those that
 * the best choices reach are expanded, until there are none. So most of it is never built. */
#include "support/grow.h"
#include "synthesis/control/game.h"

#include <stdlib.h>

#define UNWINNABLE UINT64_MAX

/* Commands count first, then those that change nothing, then delays, then the answers waited for.
 */
#define COMMAND_COST ((uint64_t)1 << 42)
#define IDLE_COST ((uint64_t)1 << 30)
#define DELAY_COST ((uint64_t)1 << 18)

/* Each round expands at least this share of the nodes expanded so far, which keeps rounds few. */
enum { GROWTH_SHARE = 16 };

typedef struct {
    hw_game *game;
    uint64_t *costs; /* to the end of the lap */
    uint32_t *queue;
    bool *is_queued;
    size_t cost_capacity, queue_capacity, mark_capacity;
    uint32_t oldest; /* before which all are expanded */
} solver;

static bool is_open(const hw_game *game, const hw_move *move) {
    if (move->breaches || move->starves) return false;
    for (size_t i = 0; i < move->outcome_count; i++)
        if (game->nodes[game->outcomes[move->first_outcome + i].node].is_lost) return false;
    return true;
}

static uint64_t cost_of(const solver *s, const hw_move *move) {
    if (!is_open(s->game, move)) return UNWINNABLE;
    uint64_t worst = 0;
    for (size_t i = 0; i < move->outcome_count; i++) {
        const hw_sequel *outcome = &s->game->outcomes[move->first_outcome + i];
        if (!outcome->ends_lap && s->costs[outcome->node] > worst) worst = s->costs[outcome->node];
    }
    if (worst == UNWINNABLE) return worst;
    if (move->command == HW_NONE) return worst + 1;
    return worst + COMMAND_COST + (move->is_obeyed ? 0 : IDLE_COST) +
           (move->delay ? DELAY_COST : 0);
}

static bool improve(solver *s, size_t n) {
    hw_node *node = &s->game->nodes[n];
    uint64_t best = UNWINNABLE;
    s->game->plant->work += node->move_count;
    for (size_t m = node->first_move; m < node->first_move + node->move_count; m++) {
        uint64_t cost = cost_of(s, &s->game->moves[m]);
        if (cost >= best) continue;
        best = cost;
        node->choice = m;
    }
    if (best >= s->costs[n]) return false;
    s->costs[n] = best;
    return true;
}

static bool lose_cornered(hw_game *game) {
    bool has_changed = false;
    for (size_t n = game->knowledge.count; n-- > 0;) {
        hw_node *node = &game->nodes[n];
        if (node->is_lost || !node->move_count) continue;
        size_t m = 0;
        while (m < node->move_count && !is_open(game, &game->moves[node->first_move + m])) m++;
        has_changed |= node->is_lost = m == node->move_count;
    }
    return has_changed;
}

/* A node from which no lap can be forced to end is lost, and that may lose others. */
static void choose(solver *s) {
    hw_game *game = s->game;
    size_t count = game->knowledge.count;
    for (bool has_lost = true; has_lost;) {
        while (lose_cornered(game)) continue;
        for (size_t n = 0; n < count; n++) s->costs[n] = game->nodes[n].move_count ? UNWINNABLE : 0;
        for (bool has_improved = true; has_improved;) {
            has_improved = false;
            for (size_t n = count; n-- > 0;)
                if (!game->nodes[n].is_lost) has_improved |= improve(s, n);
        }
        has_lost = false;
        for (size_t n = 0; n < count; n++)
            if (s->costs[n] == UNWINNABLE && !game->nodes[n].is_lost)
                has_lost = game->nodes[n].is_lost = true;
    }
}

static bool expand_reached(solver *s) {
    hw_game *game = s->game;
    memset(s->is_queued, false, game->knowledge.count);
    s->queue[0] = 0;
    s->is_queued[0] = true;
    for (size_t i = 0, count = 1; i < count; i++) {
        if (!game->nodes[s->queue[i]].move_count) {
            if (!hw_game_expand(game, s->queue[i])) return false;
            continue;
        }
        const hw_move *move = &game->moves[game->nodes[s->queue[i]].choice];
        for (size_t k = 0; k < move->outcome_count; k++) {
            uint32_t next = game->outcomes[move->first_outcome + k].node;
            if (!s->is_queued[next]) s->queue[count++] = next;
            s->is_queued[next] = true;
        }
    }
    return true;
}

static bool play(solver *s) {
    hw_game *game = s->game;
    for (;;) {
        size_t count = game->knowledge.count, before = game->expanded;
        if (!HW_RESERVE(s->costs, s->cost_capacity, count) ||
            !HW_RESERVE(s->queue, s->queue_capacity, count) ||
            !HW_RESERVE(s->is_queued, s->mark_capacity, count))
            return hw_composite_stop(game->plant, HW_OUT_OF_MEMORY);
        choose(s);
        if (game->nodes[0].is_lost) return true;
        if (!expand_reached(s)) return false;
        if (game->expanded == before) return true;
        for (; s->oldest < game->knowledge.count && game->expanded < before + before / GROWTH_SHARE;
             s->oldest++)
            if (!game->nodes[s->oldest].move_count && !hw_game_expand(game, s->oldest))
                return false;
    }
}

bool hw_game_solve(hw_game *game) {
    solver s = {game};
    bool ok = play(&s);
    free(s.costs);
    free(s.queue);
    free(s.is_queued);
    return ok;
}
