/* Finding and naming components. */
#include "builder/model.h"

#include "support/random.h"

#include <stdio.h>
#include <string.h>

hw_id hw_description_id_count(const hw_model *model) {
    return model->id_count;
}

size_t hw_model_array_count(const hw_model *model) {
    return model ? model->array_count : 0;
}

const hw_array *hw_model_array(const hw_model *model, size_t position) {
    return position < hw_model_array_count(model) ? &model->arrays[position]->array : NULL;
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
    return hw_entry_of(array)->recipe->type_name;
}

static uint64_t hash_array(const void *model, size_t position) {
    return hw_random_key(0, hw_model_array(model, position)->name);
}

bool hw_model_index_array(hw_model *model, size_t position) {
    return hw_position_index_add(&model->array_index, position, hash_array, model);
}

const hw_array *hw_model_find(const hw_model *model, const char *name) {
    if (!model || !name) return NULL;
    size_t at = 0;
    uint64_t cursor = hw_random_key(0, name);
    while (hw_position_index_next(&model->array_index, &cursor, &at))
        if (strcmp(model->arrays[at]->name, name) == 0) return &model->arrays[at]->array;
    return NULL;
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
