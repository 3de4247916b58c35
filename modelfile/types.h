/* The types of a model file. Each is read once, however many components have it. */
#ifndef HW_MODELFILE_TYPES_H
#define HW_MODELFILE_TYPES_H

#include "builder/layer.h"

/* Where in the file a definition or a component stands. */
typedef struct hw_surroundings {
    hw_model *model;
    const hw_value *types;               /* the section, or NULL */
    const struct hw_surroundings *outer; /* the definition that needs this one */
    const char *defining;                /* the entry of `types` that is being read, or NULL */
    const hw_parameter *parameters;      /* those of the coupled model that holds the component */
    unsigned depth;
} hw_surroundings;

/* Any other name of the library may be taken by a file or a plug-in, whose type then hides it. */
bool hw_is_reserved_type_name(const char *name);

/* Each function that returns a pointer returns NULL if it failed the model. */

/* Declares every entry of the section. */
hw_status hw_read_types(const hw_surroundings *top);

/* Gives the type of a component, and the settings that `entry` has for it. `own_keys` are those of
 * its keys that are no settings. */
const hw_layer *hw_resolve_type(const hw_surroundings *around, const hw_value *name,
                                const hw_value *entry, const char *const *own_keys,
                                const hw_value **settings);

/* Starts the layer of a definition, with the table of its `parameters`. One that is inline has the
 * parameters of its surroundings as well. */
hw_layer *hw_start_definition(const hw_surroundings *around, const char *name,
                              const hw_value *written, bool is_inline);

/* These complete such a layer. */
const hw_layer *hw_define_member(hw_model *model, hw_layer *layer, const hw_type *family);
const hw_layer *hw_define_coupled(const hw_surroundings *around, hw_layer *layer);

/* Takes `states` and `variables` out of the settings for an automaton that has a name. Gives a
 * variant of the type, which gets those initial values as parameters. */
const hw_layer *hw_take_initial_values(const hw_surroundings *around, const hw_layer *layer,
                                       const hw_value **settings);

#endif
