/* For families whose members have ordinary parameters.
 *
 * The settings that define a member become the defaults of its parameters. So they are evaluated
 * for each component, among the parameters of its coupled type, and a component can override them.
 */
#ifndef HW_MODELS_FACTORY_FAMILY_H
#define HW_MODELS_FACTORY_FAMILY_H

#include <hywarp/model.h>

/* Makes `setting` the parameter's default, unless it is absent. False fails the model. */
bool hw_family_set_default(hw_model *model, hw_parameter *parameter, const hw_value *setting);

/* A copy of `pattern` that is no family. Its parameters are those that `define` was given, then
 * the first `count` of `own`, which lie in `size` bytes. NULL fails the model. */
hw_type *hw_family_member(hw_model *model, const hw_type *pattern, const hw_parameter *given,
                          const hw_parameter *own, size_t count, size_t size);

#endif
