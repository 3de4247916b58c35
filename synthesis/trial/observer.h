/* Judging the steps of a real run by the forbidden states and transitions. */
#ifndef HW_SYNTHESIS_TRIAL_OBSERVER_H
#define HW_SYNTHESIS_TRIAL_OBSERVER_H

#include "run/population.h"
#include "synthesis/abstraction/member.h"
#include "synthesis/objectives.h"

typedef struct {
    hw_plant_member member;
    const hw_process *process;
    double *before, *now; /* its discrete values, around the present step */
} hw_observed;

/* Starts as zeros, but for the first. */
typedef struct {
    const hw_objectives *objectives;
    hw_arena arena;
    hw_observed *components; /* by id */
    size_t component_count;
    struct hw_sighting **patterns; /* the forbidden states, then both ends of the transitions */

    const hw_state_pattern *breach;      /* the first forbidden state that held, or was entered */
    const hw_state_pattern *breach_from; /* NULL unless it was a transition */
} hw_observer;

/* Returns false without memory. Free its arena in either case. */
bool hw_observer_open(hw_observer *observer, const hw_population *population);

/* Takes note of the process in hand, which has just started or made a transition. */
void hw_observer_read(hw_observer *observer, hw_context *context);
/* Judges what has been read since the last step, or else the start. */
void hw_observer_end_step(hw_observer *observer, bool is_start);

#endif
