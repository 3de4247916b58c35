/* The closed loop: all that the plant can do under a game's choices. */
#ifndef HW_SYNTHESIS_CONTROL_LOOP_H
#define HW_SYNTHESIS_CONTROL_LOOP_H

#include "synthesis/control/game.h"

typedef struct {
    hw_rows points; /* timed state, node; the first is the start */
    hw_steps steps; /* between points, sorted by their start. A breach leads nowhere */
} hw_loop;

/* Free it whether or not this succeeds. */
bool hw_loop_make(hw_loop *loop, const hw_game *game);
void hw_loop_free(hw_loop *loop);

static inline uint32_t hw_loop_state(const hw_loop *loop, size_t point) {
    return (uint32_t)hw_rows_at(&loop->points, point)[0];
}

#endif
