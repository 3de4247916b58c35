/* What the solvers and estimators of like components have done, on one rank. */
#ifndef HW_LP_SOLVER_TALLY_H
#define HW_LP_SOLVER_TALLY_H

#include <stdint.h>

/* Starts as zeros. Work that was undone later counts too. */
typedef struct {
    uint64_t steps;
    uint64_t steps_discarded; /* that no committed trajectory uses, or that were taken again */
    uint64_t unbounded_steps;
    uint64_t guard_samples;      /* times that a component woke only to search */
    uint64_t estimated_events;   /* state events that were found after an estimate */
    uint64_t early_state_events; /* those of them that lay before it */
    double estimate_error_sum;   /* of the distances between them and their last estimates */
    double estimate_error_max;
} hw_solver_tally;

#endif
