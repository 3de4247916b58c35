#include "run/partition/shares.h"

#include <stdbool.h>
#include <stdint.h>

void hw_partition_place(hw_partition *partition, int *owners, size_t count) {
    uint64_t ranks = (uint64_t)partition->ranks;
    /* Groups too small to split are dealt out in turn, or they would all land on rank 0. */
    bool dealt = partition->method == HW_PARTITION_ROUND_ROBIN || count < ranks;
    for (uint64_t i = 0; i < count; i++)
        owners[i] = (int)(dealt ? (partition->placed + i) % ranks : i * ranks / count);
    if (dealt) partition->placed += count;
}
