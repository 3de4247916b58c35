/* A `components` section: read once, then added for each instance of what holds it. */
#ifndef HW_MODELFILE_COMPONENTS_H
#define HW_MODELFILE_COMPONENTS_H

#include "modelfile/types.h"

typedef struct {
    const hw_value *name;
    const hw_value *written;
    const hw_layer *layer;
    const hw_value *settings;
    hw_recipe_memo memo;
} hw_part;

typedef struct {
    hw_part *items;
    size_t count;
} hw_parts;

hw_status hw_read_components(const hw_surroundings *around, const hw_value *section,
                             hw_parts *parts);

/* Adds the parts, and reads the `couplings` and `select` of `written`: inside the `build` of
 * `owner` or, with HW_NO_ID, at the top of the model. */
hw_status hw_assemble(hw_model *model, hw_id owner, hw_parts parts, const hw_value *written);

#endif
