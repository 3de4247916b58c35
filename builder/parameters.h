/* Giving an array its parameters. Both functions fail the model if they are wrong. */
#ifndef HW_BUILDER_PARAMETERS_H
#define HW_BUILDER_PARAMETERS_H

#include "builder/model.h"

/* From a struct that the caller filled. */
hw_status hw_parameters_adopt(hw_model *model, hw_array_entry *entry, const void *parameters);
/* From a map, which may be NULL, and the defaults of the type's table. */
hw_status hw_parameters_read(hw_model *model, hw_array_entry *entry, const hw_value *settings);

#endif
