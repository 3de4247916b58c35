/* Lists of words that end with NULL: the keys of a map, the choices of a parameter. */
#ifndef HW_BUILDER_WORDS_H
#define HW_BUILDER_WORDS_H

#include <hywarp/value.h>

/* Gives the position of the text of `value` among `words`, or fails the model and lists them. The
 * message calls the setting `what`. */
hw_status hw_value_choice(hw_model *model, const hw_value *value, const char *what,
                          const char *const *words, int *position);

/* Whether `value` is a word such as `on` or `false`, and no parameter has that name. */
bool hw_value_switch(const hw_model *model, const hw_value *value, double *number);

#endif
