/* What hw_control_solve leaves behind. */
#ifndef HW_SYNTHESIS_CONTROL_SOLUTION_H
#define HW_SYNTHESIS_CONTROL_SOLUTION_H

#include "synthesis/control/control.h"
#include "synthesis/control/game.h"

/* Of one group. */
typedef struct {
    hw_model *model;
    hw_composite plant;
    hw_game game; /* the one that is won, or else the easiest without delays */
    hw_verdict verdict;
    char *escape;
    hw_rows path_states;             /* global states; the first is the initial one */
    hw_rows path_steps;              /* two of those, and a label */
    const hw_controller *controller; /* the one last made */
} hw_solution;

struct hw_control {
    hw_verdict verdict;
    const hw_group *groups;
    size_t group_count;
    hw_solution solutions[];
};

/* A failure fails the model. It starts as zeros; free it whether or not this succeeds. */
bool hw_solution_find(hw_solution *solution, hw_model *model, const hw_group *group);
void hw_solution_free(hw_solution *solution);
const hw_controller *hw_solution_invert(hw_solution *solution, bool watches);

#endif
