/* The partitions that share out each array by itself, and so need no look at the couplings. */
#ifndef HW_RUN_PARTITION_ARRAYS_H
#define HW_RUN_PARTITION_ARRAYS_H

#include "run/groups.h"
#include "run/partition/shares.h"

/* Whether its type says where its elements belong. */
static inline bool hw_has_home(const hw_array *array) {
    return array->type->home && hw_description_common_parameters(array);
}

/* Fills `owners`, which is by id. Composites get HW_NO_RANK. */
void hw_place_arrays(const hw_model *model, const hw_groups *groups, hw_partition partition,
                     int *owners);

#endif
