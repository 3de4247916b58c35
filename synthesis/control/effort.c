#include "synthesis/control/effort.h"

#include <stdlib.h>

#define FAR UINT64_MAX

enum { MORE_NODES = 2000, ANSWER_WEIGHT = 1 << 16 };

typedef struct {
    hw_game *game;
    uint64_t *survival; /* FAR if a breach can be avoided */
    uint64_t *distance;
} effort;

/* The solver stopped at the proof of the loss, and may not have seen how it comes about. */
static bool look_further(hw_game *game) {
    size_t wanted = game->expanded + MORE_NODES;
    hw_composite_begin_search(game->plant);
    for (uint32_t n = 0; n < game->knowledge.count && game->expanded < wanted; n++)
        if (!game->nodes[n].move_count && !hw_game_expand(game, n)) break;
    return hw_composite_give_up(game->plant) || !game->plant->obstacle;
}

/* A command that changes something, and takes back no other of this instant, is worth trying. */
static bool is_attempt(const hw_game *game, size_t node, const hw_move *move) {
    const hw_net *net = game->plant->net;
    if (!move->is_obeyed) return false;
    hw_net_port input = net->commands[move->command].input;
    for (size_t c = 0; c < net->command_count; c++)
        if (((uint64_t)hw_rows_at(&game->knowledge, node)[0] >> c & 1) &&
            net->commands[c].input.part == input.part && net->commands[c].input.port == input.port)
            return false;
    return true;
}

/* Answers count first. Between them, the fewer commands the better; after the last, it tries all.
 */
static uint64_t prolonged(uint64_t survival, uint32_t notice, bool is_worth_trying) {
    if (notice != HW_COMMANDED) return (survival / ANSWER_WEIGHT + 2) * ANSWER_WEIGHT - 1;
    return survival < ANSWER_WEIGHT ? survival + is_worth_trying : survival - 1;
}

static uint64_t survival_of(const effort *e, size_t node, const hw_move *move) {
    uint64_t least = move->breaches ? 0 : FAR;
    for (size_t i = 0; i < move->outcome_count; i++) {
        const hw_sequel *outcome = &e->game->outcomes[move->first_outcome + i];
        if (e->survival[outcome->node] == FAR) continue;
        uint64_t survival =
            prolonged(e->survival[outcome->node], outcome->notice, is_attempt(e->game, node, move));
        if (survival < least) least = survival;
    }
    return least;
}

static bool put_off_breaches(effort *e) {
    bool has_changed = false;
    for (size_t n = e->game->knowledge.count; n-- > 0;) {
        hw_node *node = &e->game->nodes[n];
        uint64_t longest = 0;
        node->choice = node->first_move;
        for (size_t m = node->first_move; m < node->first_move + node->move_count; m++) {
            uint64_t survival = survival_of(e, n, &e->game->moves[m]);
            if (survival <= longest) continue;
            longest = survival;
            node->choice = m;
        }
        if (!node->move_count || longest >= e->survival[n]) continue;
        e->survival[n] = longest;
        has_changed = true;
    }
    return has_changed;
}

/* To `goal` or, if that is 0, to the end of a lap, with the plant's help. */
static uint64_t distance_of(const effort *e, const hw_move *move, uint64_t goal) {
    uint64_t least = move->goals & goal ? 0 : FAR;
    for (size_t i = 0; i < move->outcome_count; i++) {
        const hw_sequel *outcome = &e->game->outcomes[move->first_outcome + i];
        uint64_t distance = !goal && outcome->ends_lap ? 0 : e->distance[outcome->node];
        if (distance < least) least = distance;
    }
    return least == FAR ? FAR : least + (move->command == HW_NONE ? 1 : ANSWER_WEIGHT);
}

/* Returns whether it can be reached from the start. */
static bool make_for(effort *e, uint64_t goal, bool safely, bool chooses) {
    hw_game *game = e->game;
    for (size_t n = 0; n < game->knowledge.count; n++) e->distance[n] = FAR;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t n = game->knowledge.count; n-- > 0;) {
            hw_node *node = &game->nodes[n];
            for (size_t m = node->first_move; m < node->first_move + node->move_count; m++) {
                uint64_t distance = distance_of(e, &game->moves[m], goal);
                if (distance >= e->distance[n] ||
                    (safely && survival_of(e, n, &game->moves[m]) != FAR))
                    continue;
                e->distance[n] = distance;
                if (chooses && e->survival[n] == FAR) node->choice = m;
                has_changed = true;
            }
        }
    }
    return e->distance[0] != FAR;
}

static void choose(effort *e) {
    for (size_t n = 0; n < e->game->knowledge.count; n++) e->survival[n] = FAR;
    while (put_off_breaches(e)) continue;
    const hw_composite *plant = e->game->plant;
    /* If no lap ends because the way to a wanted state stops time, that is what to show. */
    if (!make_for(e, 0, true, true) && plant->time_goal && plant->goals != plant->time_goal)
        make_for(e, plant->goals & ~plant->time_goal, true, true);
    for (uint64_t goal = 1; goal <= plant->goals; goal *= 2)
        if (!make_for(e, goal, true, false) && make_for(e, goal, false, false)) {
            make_for(e, goal, false, true);
            return;
        }
}

bool hw_choose_best_effort(hw_game *game) {
    if (!look_further(game)) return false;
    uint64_t *memory = calloc(2 * game->knowledge.count, sizeof *memory);
    if (!memory) return hw_composite_stop(game->plant, HW_OUT_OF_MEMORY);
    choose(&(effort){game, memory, memory + game->knowledge.count});
    free(memory);
    return true;
}
