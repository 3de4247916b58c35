/* Data files that stand in place of a model file. */
#ifndef HW_MODELFILE_BARE_H
#define HW_MODELFILE_BARE_H

#include <hywarp/value.h>

/* Each gives a document with one component, named after its type, that reads the file. `path` must
 * last as long as the model. */
const hw_value *hw_bare_case(hw_model *model, const char *path);
const hw_value *hw_bare_shop(hw_model *model, const char *path);

#endif
