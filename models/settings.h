/* The shapes that a type's settings may have in a model file. */
#ifndef HW_MODELS_SETTINGS_H
#define HW_MODELS_SETTINGS_H

#include <hywarp/model.h>

/* A family's `define` reads its keys itself, so their table only lists them, each with a field that
 * nothing fills. The last arguments are the help and any choices. */
typedef union {
    double number;
    const void *address;
} hw_key_field;
#define HW_KEY(position, name, kind, fallback, ...) \
    [position] = {name, kind, (position) * sizeof(hw_key_field), fallback, __VA_ARGS__}
#define HW_KEYS_SIZE(keys) ((sizeof(keys) / sizeof(hw_parameter) - 1) * sizeof(hw_key_field))

/* hw_value_check_keys with the names of a table. */
hw_status hw_setting_check_keys(hw_model *model, const hw_value *settings, const char *what,
                                const hw_parameter *keys);

/* A key with nothing after it counts as absent. */
const hw_value *hw_setting(const hw_value *map, const char *key);
/* Of a list, or of one item that stands for a list. */
size_t hw_setting_count(const hw_value *list);
const hw_value *hw_setting_item(const hw_value *list, size_t position);

#endif
