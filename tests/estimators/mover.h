/* A body under constant acceleration, and the counts of a run. */
#ifndef HW_TESTS_ESTIMATORS_MOVER_H
#define HW_TESTS_ESTIMATORS_MOVER_H

#include "lp/estimator.h"
#include "tests/engine/harness.h"

/* How often the callbacks of a state event have run, and how often the kernel knew it as early. */
typedef struct {
    unsigned outputs, early_outputs;
    unsigned transitions, early_transitions;
} sightings;

/* It starts at 0 and stops at `goal`, where it sends `push`. What it receives moves it on. */
typedef struct {
    double speed;
    double acceleration;
    double goal;
    double push;
    double start;    /* it rests until then */
    sightings *seen; /* may be NULL */
} motion;

extern const hw_type mover;

typedef struct {
    hw_status status;
    uint64_t digest;
    double samples;
    double estimated;
    double early;
    double mean_error;
    double max_error;
    double steps;
    double discarded;
} work;

/* `options` holds names and values in turn, then NULL. `estimator` may be NULL, or one that the
 * build does not know. */
work count_run(const hw_model *model, MPI_Comm ranks, const hw_estimator *estimator,
               const char *const *options);

#define OPTIMISTIC(...) ((const char *const[]){"sync", "optimistic", __VA_ARGS__, NULL})

#endif
