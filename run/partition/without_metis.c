/* Stands in for the graph partition, in a build without METIS. */
#include "run/partition/graph.h"

bool hw_can_place_by_graph(void) {
    return false;
}

bool hw_place_by_graph(const hw_partition_task *task, const double *weights, int *owners) {
    (void)weights, (void)owners;
    hw_failure_set(task->failure, HW_BAD_INPUT,
                   "this hywarp was built without METIS, so it cannot partition by graph; use "
                   "--partition block, or install libmetis-dev or its like and build it again");
    return false;
}
