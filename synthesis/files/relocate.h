/* Moving a model file to another folder. */
#ifndef HW_SYNTHESIS_FILES_RELOCATE_H
#define HW_SYNTHESIS_FILES_RELOCATE_H

#include <hywarp/model.h>

/* `document`, which `model` was built from, with each relative path that the model has used made to
 * start from `folder`. That must exist. Values without such a path are shared. */
const hw_value *hw_relocate(hw_model *model, const hw_value *document, const char *folder);

#endif
