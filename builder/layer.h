/* Types as a model file sees them: a type at the bottom, under any number of presets. */
#ifndef HW_BUILDER_LAYER_H
#define HW_BUILDER_LAYER_H

#include "builder/recipe.h"

#include <hywarp/model.h>

/* A setting goes down to the first layer that has a parameter of its name, and beats the settings
 * of the presets on its way. Its expression sees the parameters of the layer that gave it. */
typedef struct hw_layer {
    const char *name;
    const char *help;
    const hw_type *type;            /* at the bottom */
    const hw_parameter *parameters; /* of this layer alone */
    const hw_value *written;        /* its definition; NULL for a type from C */
    bool is_inline;                 /* it also sees the names around the component */

    /* Of a preset. */
    const struct hw_layer *base;
    const hw_value *settings;

    const hw_type *family;      /* whose `define` made the type, if any */
    uint64_t definition_digest; /* of the settings that it made it from */
} hw_layer;

static inline hw_layer hw_layer_of(const hw_type *type) {
    return (hw_layer){type->name, type->help, type, type->parameters};
}

const hw_parameter *hw_layer_parameter(const hw_layer *layer, const char *name); /* or NULL */

/* As hw_model_add_configured, for settings whose keys the caller has checked. A `memo` is for
 * one part of a composite, added under scopes of the same names that have no outer one. */
hw_id hw_model_add_layered(hw_model *model, const hw_layer *layer, const char *name, size_t count,
                           const hw_value *settings, hw_recipe_memo *memo);

/* The types that a model has beyond the library: its own and those of its plug-ins. */
hw_status hw_model_declare_type(hw_model *model, const hw_layer *layer);
const hw_layer *hw_model_declared_type(const hw_model *model, size_t position); /* then NULL */
const hw_layer *hw_model_find_type(const hw_model *model, const char *name);    /* or NULL */

#endif
