/* How the plant gets away from a controller. */
#ifndef HW_SYNTHESIS_CONTROL_ESCAPE_H
#define HW_SYNTHESIS_CONTROL_ESCAPE_H

#include "synthesis/control/loop.h"

#include <stdio.h>

typedef struct {
    hw_steps steps;     /* without the hearings */
    uint32_t start;     /* timed state */
    uint32_t end;       /* timed state */
    hw_judgement blame; /* a breach, or else the goals that are missed */
    size_t repeated;    /* how many of the last steps come again for ever */
} hw_escape;

/* The fewest steps to a breach; if there is none, a circle in which time stops; then a state in
 * which the plant may stay and miss a goal; and then a circle that misses one. Free its steps
 * whether or not this succeeds. */
bool hw_escape_find(hw_escape *escape, const hw_game *game, const hw_loop *loop);
void hw_escape_write(const hw_escape *escape, const hw_composite *plant, FILE *out);

#endif
