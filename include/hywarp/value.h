/* Settings as a model file gives them: trees of text that remember where they were written.
 *
 * The model owns every value. A constructor that fails returns NULL and fails the model; every
 * function here accepts NULL, and treats it as a value that is absent.
 */
#ifndef HYWARP_VALUE_H
#define HYWARP_VALUE_H

#include <hywarp/base.h>

HW_BEGIN_DECLS

typedef enum hw_value_kind {
    HW_VALUE_NONE,
    HW_VALUE_TEXT,
    HW_VALUE_LIST,
    HW_VALUE_MAP
} hw_value_kind;

/* Where a value starts. Lines and columns count from 1; line 0 means that `source` is no file but
 * a description, such as "--set n=3". */
typedef struct hw_place {
    const char *source;
    unsigned line;
    unsigned column;
} hw_place;

HW_API hw_value *hw_value_new_text(hw_model *model, const char *text);
HW_API hw_value *hw_value_new_number(hw_model *model, double number);
HW_API hw_value *hw_value_new_list(hw_model *model);
HW_API hw_value *hw_value_new_map(hw_model *model);
HW_API hw_status hw_value_append(hw_model *model, hw_value *list, const hw_value *item);
/* `key` is a text value. An entry with the same key is replaced where it stands. */
HW_API hw_status hw_value_put(hw_model *model, hw_value *map, const hw_value *key,
                              const hw_value *item);
/* `place.source` must last as long as the model. */
HW_API void hw_value_set_place(hw_value *value, hw_place place);

HW_API hw_value_kind hw_value_kind_of(const hw_value *value);
HW_API hw_place hw_value_place(const hw_value *value);
/* The place of a byte of its text, as nearly as it is known. */
HW_API hw_place hw_value_place_at(const hw_value *value, size_t offset);
HW_API const char *hw_value_text(const hw_value *value); /* NULL unless it is text */
HW_API size_t hw_value_count(const hw_value *value);     /* entries of a list or map */
HW_API const hw_value *hw_value_item(const hw_value *value, size_t position);
HW_API const hw_value *hw_value_key(const hw_value *map, size_t position);
HW_API const hw_value *hw_value_get(const hw_value *map, const char *key);

/* The text as a path: one that was written in a file starts from that file's folder. */
HW_API const char *hw_value_path(hw_model *model, const hw_value *value);
/* Evaluates text as an expression over the model's parameters, or fails the model at its place. */
HW_API hw_status hw_value_number(hw_model *model, const hw_value *value, double *number);
/* The same for on, off, true, false, yes, no, or an expression that gives 0 or 1. The message calls
 * the value `what`. */
HW_API hw_status hw_value_switch(hw_model *model, const hw_value *value, const char *what,
                                 bool *is_on);
/* The same for one of `words` (then NULL), whose position it gives. */
HW_API hw_status hw_value_choice(hw_model *model, const hw_value *value, const char *what,
                                 const char *const *words, int *position);
/* Fails the model unless `map` is absent, or a map with only these keys (then NULL). The message
 * calls the map `what`, and suggests the nearest key. */
HW_API hw_status hw_value_check_keys(hw_model *model, const hw_value *map, const char *what,
                                     const char *const *keys);

HW_END_DECLS

#endif
