#include "run/partition/arrays.h"

/* Returns whether the type says where its elements belong. */
static bool place_at_home(const hw_partition *partition, const hw_array *array, int *owners) {
    const void *parameters = hw_description_common_parameters(array);
    if (!hw_has_home(array) || partition->method != HW_PARTITION_BLOCK) return false;
    size_t ranks = (size_t)partition->ranks;
    for (uint32_t i = 0; i < array->count; i++)
        owners[i] = (int)(array->type->home(parameters, i, ranks) % ranks);
    return true;
}

/* The parts of a composite stay together if its array is long enough to be shared out. */
static void place_array(const hw_groups *groups, hw_partition *partition, const hw_array *array,
                        int *all) {
    int *owners = &all[array->first];
    int inherited = array->parent == HW_NO_ID ? HW_NO_RANK : all[array->parent];
    bool is_short = array->count < (uint32_t)partition->ranks;
    bool follows = hw_is_member(groups, array->first) &&
                   groups->addresses[array->first].process != array->first;
    if (inherited != HW_NO_RANK || (array->type->build && (is_short || array->single))) {
        for (uint32_t i = 0; i < array->count; i++) owners[i] = inherited;
    } else if (!place_at_home(partition, array, owners)) {
        hw_partition_place(follows ? &(hw_partition){partition->method, partition->ranks}
                                   : partition,
                           owners, array->count);
    }
    for (uint32_t i = 0; i < array->count; i++)
        if (hw_is_member(groups, array->first + i))
            owners[i] = all[groups->addresses[array->first + i].process];
}

void hw_place_arrays(const hw_model *model, const hw_groups *groups, hw_partition partition,
                     int *owners) {
    for (size_t i = 0; i < hw_model_array_count(model); i++)
        place_array(groups, &partition, hw_model_array(model, i), owners);
    for (size_t i = 0; i < hw_model_array_count(model); i++) {
        const hw_array *array = hw_model_array(model, i);
        for (uint32_t j = 0; array->type->build && j < array->count; j++)
            owners[array->first + j] = HW_NO_RANK;
    }
}
