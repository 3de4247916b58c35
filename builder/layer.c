#include "builder/layer.h"

#include "builder/model.h"
#include "support/grow.h"

#include <string.h>

const hw_parameter *hw_layer_parameter(const hw_layer *layer, const char *name) {
    for (const hw_parameter *each = layer->parameters; each && each->name; each++) {
        if (strcmp(each->name, name) == 0) return each;
    }
    return NULL;
}

hw_status hw_model_declare_type(hw_model *model, const hw_layer *layer) {
    if (!HW_RESERVE(model->types, model->type_capacity, model->type_count + 1) ||
        !hw_name_index_put(&model->type_index, &model->arena, layer->name, model->type_count)) {
        return hw_model_fail_memory(model);
    }
    model->types[model->type_count++] = layer;
    return HW_OK;
}

const hw_layer *hw_model_declared_type(const hw_model *model, size_t position) {
    return position < model->type_count ? model->types[position] : NULL;
}

const hw_layer *hw_model_find_type(const hw_model *model, const char *name) {
    size_t position = 0;
    return hw_name_index_find(&model->type_index, name, &position) ? model->types[position] : NULL;
}
