/* How good a partition is, as far as can be said before a run. */
#ifndef HW_RUN_PARTITION_QUALITY_H
#define HW_RUN_PARTITION_QUALITY_H

#include "run/partition/task.h"

#include <hywarp/run.h>

typedef struct {
    hw_partition_summary summary;
    double fair_share; /* what the busiest rank has at best */
    double busiest;    /* that rank's work and messages, in the units of the weights */
} hw_partition_quality;

/* With `are_guesses`, a rank's surplus of a long array counts twice, since nothing is known of how
 * often its elements act. Returns false after failing the task. */
bool hw_partition_assess(const hw_partition_task *task, const double *weights, bool are_guesses,
                         const int *owners, hw_partition_quality *quality);

#endif
