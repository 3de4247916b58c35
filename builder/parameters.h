/* Giving an array its parameters. These functions fail the model if they are wrong. */
#ifndef HW_BUILDER_PARAMETERS_H
#define HW_BUILDER_PARAMETERS_H

#include "builder/model.h"

/* From a struct that the caller filled. */
hw_status hw_parameters_adopt(hw_model *model, hw_array_entry *entry, const void *parameters);
/* From a map, which may be NULL, and from what the layers give. These may also choose a solver. */
hw_status hw_parameters_read(hw_model *model, hw_array_entry *entry, const hw_layer *layer,
                             const hw_value *settings);
/* Refuses a key that is no parameter of the array's type. */
hw_status hw_parameters_check_keys(hw_model *model, const hw_array *array,
                                   const hw_value *settings);

/* Of the fields that the type's table describes, and of the formulas for single elements. */
uint64_t hw_parameters_digest(const hw_model *model, const hw_array_entry *entry);

#endif
