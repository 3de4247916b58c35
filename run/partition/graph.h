/* The partition that cuts the fewest couplings for an even load. */
#ifndef HW_RUN_PARTITION_GRAPH_H
#define HW_RUN_PARTITION_GRAPH_H

#include "run/partition/task.h"

/* False in a build without METIS. */
bool hw_can_place_by_graph(void);

/* Fills `owners`, or fails the task. Both tables are by id. */
bool hw_place_by_graph(const hw_partition_task *task, const double *weights, int *owners);

#endif
