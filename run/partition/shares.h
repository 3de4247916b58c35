/* Sharing groups of like processes out among the ranks, in blocks or in turn. */
#ifndef HW_RUN_PARTITION_SHARES_H
#define HW_RUN_PARTITION_SHARES_H

#include <stddef.h>

typedef enum { HW_PARTITION_BLOCK, HW_PARTITION_ROUND_ROBIN } hw_partition_method;

/* Starts with `placed` at 0. */
typedef struct {
    hw_partition_method method;
    int ranks;
    size_t placed;
} hw_partition;

/* Shares out one group of like processes. Every group is split by itself, so that equally long
 * arrays put their i-th elements together, and each rank gets its share of the costly kinds. */
void hw_partition_place(hw_partition *partition, int *owners, size_t count);

#endif
