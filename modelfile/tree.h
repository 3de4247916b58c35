/* Helpers for reading and building trees of values. */
#ifndef HW_MODELFILE_TREE_H
#define HW_MODELFILE_TREE_H

#include "text/suggest.h"

#include <hywarp/model.h>
#include <hywarp/value.h>

static inline bool hw_model_is_sound(const hw_model *model) {
    return hw_model_status(model) == HW_OK;
}

/* Whether a value is absent, or was left empty as in `couplings:`. */
bool hw_tree_is_blank(const hw_value *value);

/* The map itself, or NULL if it is blank. Anything else fails the model, with the example. */
const hw_value *hw_tree_map(hw_model *model, const hw_value *value, const char *what,
                            const char *example);

/* Reading a value as a list, where a lone item stands for a list of one. */
size_t hw_tree_item_count(const hw_value *value);
const hw_value *hw_tree_item(const hw_value *value, size_t position);

/* Evaluates an expression that must give a whole number from `least` to `most`. */
hw_status hw_tree_whole_number(hw_model *model, const hw_value *value, const char *what,
                               double least, double most, double *number);

hw_value *hw_tree_new_text(hw_model *model, const char *text, hw_place place);
hw_value *hw_tree_new_map(hw_model *model, hw_place place);

hw_status hw_tree_put(hw_model *model, hw_value *map, const char *key, const hw_value *item);

/* A new map with the entries of `map`, but for the keys in `omitted` (then NULL; may be NULL). */
hw_value *hw_tree_copy_map(hw_model *model, const hw_value *map, const char *const *omitted,
                           hw_place place);

void hw_tree_offer_keys(hw_suggestion *suggestion, const hw_value *map);

/* Whether `word` is one of `words`, which end with NULL. */
bool hw_word_is_among(const char *word, const char *const *words);

#endif
