/* What a run must know of the types whose true state lies outside it. Every rank gets the same. */
#ifndef HW_RUN_OUTSIDE_H
#define HW_RUN_OUTSIDE_H

#include <hywarp/model.h>

static inline bool hw_has_irrevocable_type(const hw_model *model) {
    for (size_t i = 0; i < hw_model_array_count(model); i++)
        if (hw_model_array(model, i)->type->irrevocable) return true;
    return false;
}

/* The first that no checkpoint can hold, or NULL. */
static inline const hw_array *hw_unsaveable_array(const hw_model *model) {
    for (size_t i = 0; i < hw_model_array_count(model); i++) {
        const hw_array *array = hw_model_array(model, i);
        if (array->type->cannot_be_saved && array->count > 0) return array;
    }
    return NULL;
}

#endif
