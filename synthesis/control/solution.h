/* What hw_control_solve leaves behind. */
#ifndef HW_SYNTHESIS_CONTROL_SOLUTION_H
#define HW_SYNTHESIS_CONTROL_SOLUTION_H

#include "synthesis/control/control.h"
#include "synthesis/control/game.h"

struct hw_control {
    hw_model *model;
    hw_composite plant;
    hw_game game; /* the one that is won, or else the easiest without delays */
    hw_verdict verdict;
    char *escape;
    hw_rows path_states; /* global states; the first is the initial one */
    hw_rows path_steps;  /* two of those, and a label */
};

#endif
