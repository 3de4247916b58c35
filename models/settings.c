#include "models/settings.h"

#include <stdlib.h>

hw_status hw_setting_check_keys(hw_model *model, const hw_value *settings, const char *what,
                                const hw_parameter *keys) {
    size_t count = 0;
    while (keys[count].name) count++;
    const char **names = calloc(count + 1, sizeof *names);
    if (!names) return hw_model_fail_memory(model);
    for (size_t i = 0; i < count; i++) names[i] = keys[i].name;
    hw_status status = hw_value_check_keys(model, settings, what, names);
    free(names);
    return status;
}

const hw_value *hw_setting(const hw_value *map, const char *key) {
    const hw_value *value = hw_value_get(map, key);
    const char *text = hw_value_text(value);
    return text && !text[0] ? NULL : value;
}

size_t hw_setting_count(const hw_value *list) {
    return hw_value_kind_of(list) == HW_VALUE_LIST ? hw_value_count(list) : list != NULL;
}

const hw_value *hw_setting_item(const hw_value *list, size_t position) {
    return hw_value_kind_of(list) == HW_VALUE_LIST ? hw_value_item(list, position) : list;
}
