/* Deciding which rank owns which component. */
#ifndef HW_RUN_PARTITION_PARTITION_H
#define HW_RUN_PARTITION_PARTITION_H

#include "run/partition/settings.h"
#include "run/partition/task.h"

#include <hywarp/run.h>

/* Collective; a rank that has failed takes part too. Fills `owners`, which is by id, and replaces
 * HW_PLACE_AUTO by the method that it chose. */
hw_status hw_partition_agree(const hw_partition_task *task, hw_partition_settings *settings,
                             MPI_Comm ranks, int *owners);

/* Starts as zeros. */
typedef struct {
    hw_partition_summary summaries[HW_PLACE_FILE];
    size_t count;
} hw_partition_survey;

/* On one rank: assesses the method that was asked for, or else all that need no file. */
hw_status hw_partition_compare(const hw_partition_task *task, const hw_partition_settings *settings,
                               hw_partition_survey *survey);

#endif
