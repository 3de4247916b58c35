/* The best that a controller can do in a game that it loses. */
#ifndef HW_SYNTHESIS_CONTROL_EFFORT_H
#define HW_SYNTHESIS_CONTROL_EFFORT_H

#include "synthesis/control/game.h"

/* Sets every choice. Where a breach cannot be avoided, it is put off for as many answers as can be.
 * Elsewhere the controller makes for the end of a lap by safe moves, unless some goal can only be
 * met by an unsafe one: then it makes for that goal, which shows what is in the way. */
bool hw_choose_best_effort(hw_game *game);

#endif
