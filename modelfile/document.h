/* A whole model file, as a tree of values. */
#ifndef HW_MODELFILE_DOCUMENT_H
#define HW_MODELFILE_DOCUMENT_H

#include <hywarp/model.h>

/* Fails the model unless `root` is a map in a version of the format that this library reads. */
hw_status hw_document_check(hw_model *model, const hw_value *root, const char *path);

/* Builds the model that a checked document describes. */
hw_status hw_document_read(hw_model *model, const hw_value *root);

#endif
