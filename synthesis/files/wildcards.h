/* `[*]` in the objectives. */
#ifndef HW_SYNTHESIS_FILES_WILDCARDS_H
#define HW_SYNTHESIS_FILES_WILDCARDS_H

#include <hywarp/model.h>
#include <hywarp/value.h>

/* The items as a list, where one that names `tank[*]` is repeated for each element of that array.
 * Two arrays give every pair, as in a coupling. A fault fails the model. */
const hw_value *hw_expand_wildcards(hw_model *model, const hw_value *items);

#endif
