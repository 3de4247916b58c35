/* Settings from outside the file, as NAME=VALUE. */
#ifndef HW_MODELFILE_OVERRIDES_H
#define HW_MODELFILE_OVERRIDES_H

#include <hywarp/model.h>

/* Returns the document with one setting replaced. The trees of `root` stay as they are, since
 * aliases may share them. After a failure, which fails the model, the result has no meaning. */
const hw_value *hw_override_apply(hw_model *model, const hw_value *root, const char *override);

#endif
