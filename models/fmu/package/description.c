#include "models/fmu/package/description.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static int compare_to_name(const void *name, const void *variable) {
    return strcmp(name, (*(const hw_fmu_variable *const *)variable)->name);
}

const hw_fmu_variable *hw_fmu_find(const hw_fmu_description *description, const char *name) {
    const hw_fmu_variable *const *found =
        bsearch(name, description->by_name, description->variable_count, sizeof(hw_fmu_variable *),
                compare_to_name);
    return found ? *found : NULL;
}

bool hw_fmu_depends_on(const hw_fmu_variable *output, const hw_fmu_variable *input) {
    for (size_t i = 0; i < output->dependency_count; i++) {
        const hw_fmu_variable *read = output->dependencies[i];
        bool same_type = hw_fmu_base_type(read->type) == hw_fmu_base_type(input->type);
        if (same_type && read->reference == input->reference) return true;
    }
    return !output->dependencies_known;
}

static bool is_item(const hw_fmu_enumeration *enumeration, double value) {
    for (size_t i = 0; i < enumeration->item_count; i++) {
        if (enumeration->items[i].value == value) return true;
    }
    return false;
}

bool hw_fmu_can_hold(const hw_fmu_variable *variable, double value) {
    static const struct {
        double lowest, beyond;
    } ranges[HW_FMU_TYPES] = {[HW_FMU_INT8] = {-0x1p7, 0x1p7},    [HW_FMU_UINT8] = {0, 0x1p8},
                              [HW_FMU_INT16] = {-0x1p15, 0x1p15}, [HW_FMU_UINT16] = {0, 0x1p16},
                              [HW_FMU_INT32] = {-0x1p31, 0x1p31}, [HW_FMU_UINT32] = {0, 0x1p32},
                              [HW_FMU_INT64] = {-0x1p63, 0x1p63}, [HW_FMU_UINT64] = {0, 0x1p64},
                              [HW_FMU_BOOLEAN] = {0, 2}};
    if (variable->type == HW_FMU_FLOAT64) return true;
    if (variable->type == HW_FMU_FLOAT32) return !isfinite(value) || fabs(value) <= FLT_MAX;
    if (variable->enumeration) return is_item(variable->enumeration, value);
    return value == floor(value) && value >= ranges[variable->type].lowest &&
           value < ranges[variable->type].beyond;
}

const char *hw_fmu_kind_name(hw_fmu_kind kind) {
    return kind == HW_FMU_MODEL_EXCHANGE ? "Model Exchange" : "Co-Simulation";
}

const char *hw_fmu_type_name(hw_fmu_type type) {
    static const char *const names[HW_FMU_TYPES] = {
        "Float64", "Float32", "Int8",    "UInt8",       "Int16",  "UInt16", "Int32", "UInt32",
        "Int64",   "UInt64",  "Boolean", "Enumeration", "String", "Binary", "Clock"};
    return names[type];
}

const char *hw_fmu_causality_name(hw_fmu_causality causality) {
    static const char *const names[] = {
        "local", "parameter", "calculatedParameter", "structuralParameter",
        "input", "output",    "independent"};
    return names[causality];
}
