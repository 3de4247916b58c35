/* Finding the components that couplings and `select` name. */
#ifndef HW_MODELFILE_PARTS_H
#define HW_MODELFILE_PARTS_H

#include <hywarp/model.h>

/* The part of `parent`, which may be HW_NO_ID, or NULL after failing the model at `where`. */
const hw_array *hw_find_part(hw_model *model, hw_id parent, const char *name,
                             const hw_value *where);

#endif
