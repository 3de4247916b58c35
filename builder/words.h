/* The words that stand for 0 and 1. */
#ifndef HW_BUILDER_WORDS_H
#define HW_BUILDER_WORDS_H

#include <hywarp/value.h>

/* Whether `value` is a word such as `on` or `false`, and no parameter has that name. */
bool hw_value_is_switch_word(const hw_model *model, const hw_value *value, double *number);

#endif
