/* The last stage of a synthesis: a run of the closed loop, judged by the objectives. */
#ifndef HW_SYNTHESIS_TRIAL_TRIAL_H
#define HW_SYNTHESIS_TRIAL_TRIAL_H

#include "run/failure.h"
#include "synthesis/objectives.h"

typedef struct {
    hw_failure failure;                  /* of the run itself */
    const hw_state_pattern *breach;      /* the first forbidden state that held, or was entered */
    const hw_state_pattern *breach_from; /* NULL unless it was a transition */
    double time;                         /* of the breach, or else of the end */
    bool is_cut_short;                   /* by the limit on work */
} hw_trial;

/* Runs a model file on this rank alone, and writes nothing. MPI must be running. */
hw_trial hw_trial_run(const char *closed_loop, const hw_objectives *objectives);

static inline bool hw_trial_is_passed(const hw_trial *trial) {
    return !trial->breach && trial->failure.status == HW_OK;
}

#endif
