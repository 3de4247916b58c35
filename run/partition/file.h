/* Partition files: a table of components and ranks, or one rank on each line. */
#ifndef HW_RUN_PARTITION_FILE_H
#define HW_RUN_PARTITION_FILE_H

#include "run/partition/task.h"

/* `owners` is by id. Both return false after failing the task. */
bool hw_partition_read(const hw_partition_task *task, const char *path, int *owners);
bool hw_partition_write(const hw_partition_task *task, const char *path, const int *owners);

#endif
