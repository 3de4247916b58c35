/* Loading a model for those who need its file too. */
#ifndef HW_MODELFILE_LOAD_H
#define HW_MODELFILE_LOAD_H

#include <hywarp/model.h>

/* As hw_model_load. Returns the document with the overrides applied, or NULL if the model failed.
 */
const hw_value *hw_document_load(hw_model *model, const char *path, const char *const *overrides);

#endif
