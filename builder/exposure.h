/* Parts whose variables count as those of their composite. */
#ifndef HW_BUILDER_EXPOSURE_H
#define HW_BUILDER_EXPOSURE_H

#include "builder/model.h"

/* NULL if the component has no exposed part. The others follow by `next_exposed`. */
const hw_array_entry *hw_first_exposed(const hw_model *model, hw_id composite);

/* The exposed part that has this variable, or NULL. */
const hw_array *hw_find_exposed(const hw_model *model, hw_id composite, const char *name,
                                size_t *variable);

#endif
