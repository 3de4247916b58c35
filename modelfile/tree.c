#include "modelfile/tree.h"

#include "text/number.h"

#include <string.h>

bool hw_tree_is_blank(const hw_value *value) {
    const char *text = hw_value_text(value);
    return !value || (text && !*text);
}

const hw_value *hw_tree_map(hw_model *model, const hw_value *value, const char *what,
                            const char *example) {
    if (hw_value_kind_of(value) == HW_VALUE_MAP) return value;
    if (!hw_tree_is_blank(value))
        hw_model_fail(model, value, "%s must be a map, such as %s", what, example);
    return NULL;
}

size_t hw_tree_item_count(const hw_value *value) {
    if (hw_value_kind_of(value) == HW_VALUE_LIST) return hw_value_count(value);
    return hw_tree_is_blank(value) ? 0 : 1;
}

const hw_value *hw_tree_item(const hw_value *value, size_t position) {
    return hw_value_kind_of(value) == HW_VALUE_LIST ? hw_value_item(value, position) : value;
}

hw_status hw_tree_whole_number(hw_model *model, const hw_value *value, const char *what,
                               double least, double most, double *number) {
    if (hw_value_number(model, value, number) != HW_OK) return hw_model_status(model);
    if (*number >= least && *number <= most && *number == floor(*number)) return HW_OK;
    return hw_model_fail(model, value, "%s must be a whole number from %.0f to %.0f, not %s", what,
                         least, most, hw_number_text(*number).text);
}

hw_value *hw_tree_new_text(hw_model *model, const char *text, hw_place place) {
    hw_value *value = text ? hw_value_new_text(model, text) : NULL;
    hw_value_set_place(value, place);
    return value;
}

hw_value *hw_tree_new_map(hw_model *model, hw_place place) {
    hw_value *map = hw_value_new_map(model);
    hw_value_set_place(map, place);
    return map;
}

hw_status hw_tree_put(hw_model *model, hw_value *map, const char *key, const hw_value *item) {
    return hw_value_put(model, map, hw_tree_new_text(model, key, hw_value_place(map)), item);
}

hw_value *hw_tree_copy_map(hw_model *model, const hw_value *map, const char *const *omitted,
                           hw_place place) {
    hw_value *copy = hw_tree_new_map(model, place);
    for (size_t i = 0; i < hw_value_count(map); i++) {
        const hw_value *key = hw_value_key(map, i);
        if (key && omitted && hw_word_is_among(hw_value_text(key), omitted)) continue;
        hw_value_put(model, copy, key, hw_value_item(map, i));
    }
    return copy;
}

void hw_tree_offer_keys(hw_suggestion *suggestion, const hw_value *map) {
    for (size_t i = 0; hw_value_key(map, i); i++)
        hw_suggestion_offer(suggestion, hw_value_text(hw_value_key(map, i)));
}

bool hw_word_is_among(const char *word, const char *const *words) {
    for (; *words; words++)
        if (strcmp(word, *words) == 0) return true;
    return false;
}
