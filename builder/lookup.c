/* Finding and naming components. */
#include "builder/model.h"

#include <stdio.h>

hw_id hw_description_id_count(const hw_model *model) {
    return model->id_count;
}

size_t hw_model_array_count(const hw_model *model) {
    return model->array_count;
}

const hw_array *hw_model_array(const hw_model *model, size_t position) {
    return position < model->array_count ? &model->arrays[position]->array : NULL;
}

hw_array_entry *hw_model_entry(const hw_model *model, hw_id component) {
    if (!model || component >= model->id_count) return NULL;
    size_t low = 0;
    size_t high = model->array_count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (model->arrays[middle]->array.first <= component) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return model->arrays[low];
}

const hw_array *hw_model_array_of(const hw_model *model, hw_id component) {
    const hw_array_entry *entry = hw_model_entry(model, component);
    return entry ? &entry->array : NULL;
}

const char *hw_description_type_name(const hw_array *array) {
    return hw_entry_of(array)->type_name;
}

const hw_array *hw_model_find(const hw_model *model, const char *name) {
    size_t position = 0;
    if (!model || !name || !hw_name_index_find(&model->array_index, name, &position)) return NULL;
    return hw_model_array(model, position);
}

size_t hw_model_name(const hw_model *model, hw_id component, char *buffer, size_t size) {
    const hw_array *array = hw_model_array_of(model, component);
    if (!array) return (size_t)snprintf(buffer, size, "(no component)");
    if (array->single) return (size_t)snprintf(buffer, size, "%s", array->name);
    return (size_t)snprintf(buffer, size, "%s[%u]", array->name, component - array->first);
}

hw_name_buffer hw_full_name(const hw_model *model, hw_id component) {
    hw_name_buffer name;
    hw_model_name(model, component, name.text, sizeof name.text);
    return name;
}
