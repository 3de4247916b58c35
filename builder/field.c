#include "builder/field.h"

#include <string.h>

size_t hw_parameter_count(const hw_parameter *parameters) {
    size_t count = 0;
    while (parameters && parameters[count].name) count++;
    return count;
}

size_t hw_field_size(hw_parameter_kind kind) {
    static const size_t sizes[] = {
        [HW_NUMBER] = sizeof(double),         [HW_NONNEGATIVE] = sizeof(double),
        [HW_POSITIVE] = sizeof(double),       [HW_FRACTION] = sizeof(double),
        [HW_COUNT] = sizeof(uint32_t),        [HW_CHOICE] = sizeof(int),
        [HW_TEXT] = sizeof(const char *),     [HW_PATH] = sizeof(const char *),
        [HW_TREE] = sizeof(const hw_value *), [HW_SWITCH] = sizeof(double),
        [HW_FORMULA] = sizeof(const void *),
    };
    return (size_t)kind < sizeof sizes / sizeof *sizes ? sizes[kind] : 0;
}

bool hw_field_is_numeric(hw_parameter_kind kind) {
    return kind == HW_NUMBER || kind == HW_NONNEGATIVE || kind == HW_POSITIVE ||
           kind == HW_FRACTION || kind == HW_COUNT || kind == HW_SWITCH;
}

const char *hw_field_unmet_range(hw_parameter_kind kind, double number) {
    if (!isfinite(number)) return "must be a finite number";
    if (kind == HW_NONNEGATIVE && number < 0) return "must not be negative";
    if (kind == HW_POSITIVE && number <= 0) return "must be positive";
    if (kind == HW_FRACTION && (number < 0 || number > 1)) return "must be from 0 to 1";
    if (kind == HW_SWITCH && number != 0 && number != 1) return "must be on (1) or off (0)";
    if (kind == HW_COUNT && (number < 0 || number > UINT32_MAX || number != floor(number))) {
        return "must be a whole number from 0 to 4294967295";
    }
    return NULL;
}

void hw_field_store(const hw_parameter *parameter, void *parameters, const void *field) {
    memcpy((char *)parameters + parameter->offset, field, hw_field_size(parameter->kind));
}

void hw_field_load(const hw_parameter *parameter, const void *parameters, void *field) {
    memcpy(field, (const char *)parameters + parameter->offset, hw_field_size(parameter->kind));
}

void hw_field_store_number(const hw_parameter *parameter, void *parameters, double number) {
    if (parameter->kind == HW_COUNT) {
        hw_field_store(parameter, parameters, &(uint32_t){(uint32_t)number});
    } else {
        hw_field_store(parameter, parameters, &number);
    }
}
