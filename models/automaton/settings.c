#include "models/automaton/draft.h"

void *hw_draft_alloc(hw_draft *draft, size_t count, size_t size) {
    if (!hw_draft_ok(draft)) return NULL;
    void *memory = hw_arena_alloc(draft->arena, count, size);
    if (!memory) hw_model_fail_memory(draft->model);
    return memory;
}

const hw_value *hw_setting_map(hw_draft *draft, const hw_value *map, const char *key,
                               const char *example) {
    const hw_value *value = hw_setting(map, key);
    if (!value || hw_value_kind_of(value) == HW_VALUE_MAP) return value;
    hw_model_fail(draft->model, value, "'%s' must be a map, such as %s", key, example);
    return NULL;
}

size_t hw_setting_name_count(const hw_value *names) {
    return hw_value_text(names) ? 1 : hw_value_count(names);
}

const hw_value *hw_setting_name(const hw_value *names, size_t position) {
    return hw_value_kind_of(names) == HW_VALUE_MAP ? hw_value_key(names, position)
                                                   : hw_setting_item(names, position);
}
