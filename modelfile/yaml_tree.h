/* YAML text to a tree of values. */
#ifndef HW_MODELFILE_YAML_TREE_H
#define HW_MODELFILE_YAML_TREE_H

#include <hywarp/value.h>

enum {
    HW_YAML_MAX_NESTING = 64,
    HW_YAML_MAX_VALUES = 10000000, /* keys, texts, lists and maps, as written */
    HW_YAML_MAX_ANCHORS = 10000,
    HW_YAML_MAX_ALIASED_VALUES = 10000000, /* what all aliases stand for, if written out */
    HW_YAML_BYTES_PER_VALUE = 32,          /* so that a long text counts as many */
};

/* Reads one document. `origin` is line 1 of a file, or line 0 of a description, which then is the
 * place of every value. A null becomes empty text, and an alias shares its anchor's value.
 * Returns NULL if the model failed, or if there is no document. */
const hw_value *hw_yaml_read(hw_model *model, const char *text, hw_place origin);

#endif
