/* The game of the controller against the plant.
 *
 * A node is what the controller knows when it has just heard or commanded: the timed states in
 * which the plant may be, each with the goals that its run still owes, and the commands that may
 * have been sent at this very instant. When no run owes anything, a lap ends and all goals are owed
 * again. The controller wins if it avoids every breach, and laps go on ending or the plant settles
 * well.
 */
#ifndef HW_SYNTHESIS_CONTROL_GAME_H
#define HW_SYNTHESIS_CONTROL_GAME_H

#include "synthesis/control/step.h"

typedef struct {
    uint32_t notice;
    uint32_t node;
    bool ends_lap;
} hw_sequel;

typedef struct {
    uint32_t command; /* HW_NONE to wait */
    int64_t delay;
    bool breaches; /* it may; its outcomes are then left out */
    bool starves;  /* the plant may fall silent for ever, and miss a goal */
    bool is_obeyed;
    uint64_t goals; /* that it may meet */
    size_t first_outcome, outcome_count;
} hw_move;

typedef struct {
    size_t first_move, move_count; /* none until it is expanded; the first is to wait */
    size_t choice;                 /* among all moves */
    bool is_lost;
} hw_node;

typedef struct {
    hw_composite *plant;
    bool has_delays;
    bool has_flooded;  /* a move was given up for the limit on messages */
    hw_rows knowledge; /* by node: the commands sent, then pairs of state and owed goals */
    hw_node *nodes;    /* the first is the start */
    size_t node_capacity;
    size_t expanded;
    hw_move *moves;
    size_t move_count, move_capacity;
    hw_sequel *outcomes;
    size_t outcome_count, outcome_capacity;
} hw_game;

/* All that may happen under a plan until the controller notices something. */
typedef struct {
    hw_rows runs; /* state, owed goals */
    hw_steps steps;
    hw_breach breach; /* it ends at the first */
} hw_prospect;

bool hw_game_begin(hw_game *game, hw_composite *plant, bool has_delays);
void hw_game_free(hw_game *game);
bool hw_game_expand(hw_game *game, uint32_t node);

/* Decides whether the first node is lost. If not, the choices from it on are those that win with
 * the fewest commands in the worst case of each lap. */
bool hw_game_solve(hw_game *game);

/* It does not follow the instant's clock. */
hw_intent hw_move_plan(const hw_move *move);
uint32_t hw_move_next(const hw_game *game, const hw_move *move, uint32_t notice); /* or HW_NONE */

/* Free it whether or not this succeeds. */
bool hw_prospect_make(hw_prospect *prospect, const hw_game *game, uint32_t node, hw_intent plan);
void hw_prospect_free(hw_prospect *prospect);

#endif
