/* Reading a model from a file. */
#ifndef HYWARP_MODELFILE_H
#define HYWARP_MODELFILE_H

#include <hywarp/type.h>

HW_BEGIN_DECLS

/* Lets the file that is loaded next name one of the program's own types, as if a plug-in gave it.
 * The type must last as long as the model. */
HW_API hw_status hw_model_offer_type(hw_model *model, const hw_type *type);

/* Fills a new model from a model file, a MATPOWER case or a job-shop file, told apart by content.
 * Each override is NAME=VALUE, where NAME is `until`, `seed`, a top-level parameter,
 * `component.parameter` or `solver.rtol` and the like. The list ends with NULL, and may be NULL. */
HW_API hw_status hw_model_load(hw_model *model, const char *path, const char *const *overrides);

HW_END_DECLS

#endif
