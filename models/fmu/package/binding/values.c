/* Setting and reading variables. */
#include "models/fmu/package/binding/call.h"

#include "support/grow.h"
#include "text/excerpt.h"
#include "text/number.h"

#include <string.h>

/* clang-format off */
#define NUMBER_TYPES(X)                                   \
    X(HW_FMU_FLOAT64, double) X(HW_FMU_FLOAT32, float)    \
    X(HW_FMU_INT8, int8_t)    X(HW_FMU_UINT8, uint8_t)    \
    X(HW_FMU_INT16, int16_t)  X(HW_FMU_UINT16, uint16_t)  \
    X(HW_FMU_INT32, int32_t)  X(HW_FMU_UINT32, uint32_t)  \
    X(HW_FMU_INT64, int64_t)  X(HW_FMU_UINT64, uint64_t)
/* clang-format on */

#define STORE(name, type) \
    if (stored == (name)) \
        memcpy(bytes + position * sizeof(type), &(type){(type)value}, sizeof(type));

#define LOAD(name, type)                                               \
    if (stored == (name)) {                                            \
        type value;                                                    \
        memcpy(&value, bytes + position * sizeof value, sizeof value); \
        return (double)value;                                          \
    }

static void store(hw_fmu_type stored, char *bytes, size_t position, double value) {
    NUMBER_TYPES(STORE)
}

static double load(hw_fmu_type stored, const char *bytes, size_t position) {
    NUMBER_TYPES(LOAD)
    return 0;
}

static hw_fmu_type stored_as(const hw_fmu_instance *instance, hw_fmu_type type) {
    if (type == HW_FMU_BOOLEAN) return instance->version == 2 ? HW_FMU_INT32 : HW_FMU_UINT8;
    if (type == HW_FMU_ENUMERATION) return instance->version == 2 ? HW_FMU_INT32 : HW_FMU_INT64;
    return type;
}

static bool make_room(hw_fmu_instance *instance, const hw_fmu_variable *variable) {
    return HW_RESERVE(instance->buffer, instance->buffer_capacity, variable->element_count) ||
           hw_fmi_refuse(instance, "out of memory");
}

/* Hands the buffer to the function for the variable's type. */
static bool exchange(hw_fmu_instance *instance, hw_fmi_call first,
                     const hw_fmu_variable *variable) {
    const hw_fmi_function *function = hw_fmi_begin(instance, first + variable->type);
    if (!function) return false;
    const uint32_t *reference = &variable->reference;
    int status = instance->version == 2
                     ? function->values2(instance->self, reference, 1, instance->buffer)
                     : function->values3(instance->self, reference, 1, instance->buffer,
                                         variable->element_count);
    if (hw_fmi_end(instance, status)) return true;
    char cause[HW_FMU_MESSAGE_SIZE];
    memcpy(cause, instance->message, sizeof cause);
    return hw_fmi_refuse(instance, "for '%s', %s", hw_excerpt(variable->name).text, cause);
}

static bool send(hw_fmu_instance *instance, const hw_fmu_variable *variable) {
    if (variable->causality != HW_FMU_STRUCTURAL_PARAMETER || instance->version == 2) {
        return exchange(instance, HW_FMI_SET, variable);
    }
    return hw_fmi_call_plain(instance, HW_FMI_ENTER_CONFIGURATION) &&
           exchange(instance, HW_FMI_SET, variable) &&
           hw_fmi_call_plain(instance, HW_FMI_EXIT_CONFIGURATION);
}

static bool refuse_type(hw_fmu_instance *instance, const hw_fmu_variable *variable,
                        const char *wanted) {
    return hw_fmi_refuse(instance, "'%s' has the type %s, so it is not %s",
                         hw_excerpt(variable->name).text, hw_fmu_type_name(variable->type), wanted);
}

static bool store_checked(hw_fmu_instance *instance, const hw_fmu_variable *variable,
                          size_t position, double value) {
    if (!hw_fmu_can_hold(variable, value)) {
        const char *type =
            variable->enumeration ? variable->enumeration->name : hw_fmu_type_name(variable->type);
        return hw_fmi_refuse(instance, "'%s' has the type %s, which cannot hold %s",
                             hw_excerpt(variable->name).text, hw_excerpt(type).text,
                             hw_number_text(value).text);
    }
    store(stored_as(instance, variable->type), (char *)instance->buffer, position, value);
    return true;
}

static bool set_element(hw_fmu_instance *instance, const hw_fmu_variable *variable, double value) {
    if (!variable->has_start) {
        return hw_fmi_refuse(instance, "'%s' cannot be set: its array has no start values",
                             hw_excerpt(variable->name).text);
    }
    double *values = instance->arrays + variable->slot;
    for (size_t i = 0; i < variable->element_count; i++) {
        double next = i == variable->element ? value : values[i];
        if (!store_checked(instance, variable, i, next)) return false;
    }
    if (!send(instance, variable)) return false;
    values[variable->element] = value;
    return true;
}

bool hw_fmu_set(hw_fmu_instance *instance, const hw_fmu_variable *variable, double value) {
    if (!hw_fmu_is_number(variable)) return refuse_type(instance, variable, "a number");
    if (variable->sizes_array) {
        return value == variable->start ||
               hw_fmi_refuse(instance, "'%s' is the size of an array, and must stay %s",
                             hw_excerpt(variable->name).text, hw_number_text(variable->start).text);
    }
    if (!make_room(instance, variable)) return false;
    if (variable->element_count > 1) return set_element(instance, variable, value);
    return store_checked(instance, variable, 0, value) && send(instance, variable);
}

static bool fetch(hw_fmu_instance *instance, const hw_fmu_variable *variable) {
    if (!make_room(instance, variable)) return false;
    memset(instance->buffer, 0, variable->element_count * sizeof *instance->buffer);
    return exchange(instance, HW_FMI_GET, variable);
}

bool hw_fmu_get(hw_fmu_instance *instance, const hw_fmu_variable *variable, double *value) {
    if (!hw_fmu_is_number(variable)) return refuse_type(instance, variable, "a number");
    if (!fetch(instance, variable)) return false;
    *value = load(stored_as(instance, variable->type), (char *)instance->buffer, variable->element);
    if (variable->type == HW_FMU_BOOLEAN) *value = *value != 0;
    return true;
}

bool hw_fmu_set_text(hw_fmu_instance *instance, const hw_fmu_variable *variable, const char *text) {
    if (variable->type != HW_FMU_STRING) return refuse_type(instance, variable, "text");
    if (variable->element_count > 1) {
        return hw_fmi_refuse(instance, "'%s' cannot be set: arrays of text are not supported",
                             hw_excerpt(variable->name).text);
    }
    if (!make_room(instance, variable)) return false;
    memcpy(instance->buffer, &text, sizeof text);
    return send(instance, variable);
}
