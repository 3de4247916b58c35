/* How much work each process is, where a plain DEVS component is about 1. */
#ifndef HW_RUN_PARTITION_WEIGHTS_H
#define HW_RUN_PARTITION_WEIGHTS_H

#include "run/partition/task.h"

/* By id: a fusion's work is with its first member, and composites have none. It is estimated from
 * the types, unless `folder` names an earlier run. The caller frees it. NULL fails the task. */
double *hw_weigh(const hw_partition_task *task, const char *folder);

/* Gives each component its part of its type's time in an earlier run, or fails the task. */
bool hw_weigh_by_statistics(const hw_partition_task *task, const char *folder, double *seconds);

#endif
