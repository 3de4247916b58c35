/* Checking that a type's descriptor makes sense. */
#ifndef HW_BUILDER_TYPE_CHECK_H
#define HW_BUILDER_TYPE_CHECK_H

#include <hywarp/model.h>

/* Fails the model unless the descriptor has a layout that this library reads, and a name. The
 * message says that `giver` has the type, such as "the model". */
hw_status hw_check_type_version(hw_model *model, const char *giver, const hw_type *type);

/* Fails the model unless the engine can rely on the descriptor. */
hw_status hw_check_type(hw_model *model, const hw_type *type);

enum { HW_MAX_TABLE_NAME = 64 }; /* in bytes */

#endif
