/* Adding components, arrays and composites. */
#include "builder/model.h"
#include "builder/parameters.h"
#include "builder/type_check.h"
#include "support/grow.h"
#include "text/excerpt.h"
#include "text/utf8.h"

#include <stdio.h>
#include <string.h>

/* A new entry with only its full name, or NULL after failing the model. */
static hw_array_entry *claim_name(hw_model *model, const char *name) {
    if (!hw_is_plain_name(name)) {
        hw_model_fail(model, NULL, "'%s' cannot name a component; use letters, digits, '_' and '-'",
                      hw_excerpt(name).text);
        return NULL;
    }
    char full[2 * HW_NAME_SIZE];
    bool is_top = model->building == HW_NO_ID;
    snprintf(full, sizeof full, "%s%s%s", is_top ? "" : hw_full_name(model, model->building).text,
             is_top ? "" : ".", name);
    size_t length = strlen(full);
    if (length > HW_MAX_NAME_BYTES) {
        hw_model_fail(model, NULL, "the name '%s' is longer than %d bytes; shorten it",
                      hw_excerpt(full).text, HW_MAX_NAME_BYTES);
    } else if (hw_model_find(model, full)) {
        hw_model_fail(model, NULL, "there is already a component named '%s'; rename one", full);
    }
    if (hw_model_status(model)) return NULL;
    hw_array_entry *entry = hw_model_alloc(model, 1, offsetof(hw_array_entry, name) + length + 1);
    if (entry) memcpy(entry->name, full, length + 1);
    return entry;
}

static hw_status check_room(hw_model *model, const hw_type *type, const char *name, size_t count) {
    if (count == 0) return hw_model_fail(model, NULL, "the count of '%s' must be at least 1", name);
    if (count > HW_MAX_COMPONENTS - model->id_count) {
        return hw_model_fail(
            model, NULL, "a count of %zu for '%s' takes the model past the limit of %d components",
            count, name, HW_MAX_COMPONENTS);
    }
    /* Each element of a composite will add a part, so too many are refused before any is built. */
    if (model->array_count + (type->build ? count : 0) >= HW_MAX_ARRAYS) {
        return hw_model_fail(
            model, NULL,
            "'%s' takes the model past the limit of %d named components and parts; "
            "an array counts as one",
            name, HW_MAX_ARRAYS);
    }
    if (type->build && model->depth == HW_MAX_COMPOSITE_DEPTH) {
        return hw_model_fail(
            model, NULL, "composites are nested more than %d deep; does type '%s' contain itself?",
            HW_MAX_COMPOSITE_DEPTH, type->name);
    }
    return HW_OK;
}

/* An array that is checked, but has no recipe yet and is not yet part of the model. */
static hw_array_entry *new_entry(hw_model *model, const hw_type *type, const char *name,
                                 size_t count) {
    if (hw_model_status(model)) return NULL;
    hw_array_entry *entry = claim_name(model, name ? name : "");
    if (!entry) return NULL;
    const char *full = entry->name;
    if (!type) {
        hw_model_fail(model, NULL, "'%s' needs a type, not NULL", full);
        return NULL;
    }
    bool single = count == HW_SINGLE;
    if (single) count = 1;
    if (hw_check_type(model, type) || check_room(model, type, full, count)) return NULL;
    entry->array = (hw_array){.name = full,
                              .type = type,
                              .first = model->id_count,
                              .count = (uint32_t)count,
                              .single = single,
                              .parent = model->building};
    return entry;
}

/* Gives the entry, which may be NULL, a recipe of its own without parameters. */
static bool start_recipe(hw_model *model, hw_array_entry *entry) {
    if (entry) entry->recipe = hw_model_alloc(model, 1, sizeof *entry->recipe);
    if (!entry || !entry->recipe) return false;
    entry->recipe->type_name = entry->array.type->name;
    entry->recipe->place = hw_model_place(model, NULL);
    return true;
}

static bool has_trees(const hw_type *type) {
    for (const hw_parameter *each = type->parameters; each && each->name; each++)
        if (each->kind == HW_TREE) return true;
    return false;
}

/* The expressions in a tree are read only now, and may use `index` like any other parameter. */
static hw_status call_build(hw_model *model, const hw_array *array, uint32_t index,
                            const void *parameters) {
    hw_local local = {"index", 0, index};
    const hw_scope scope = {model->scope, &local, has_trees(array->type)};
    const hw_scope *before = hw_model_swap_scope(model, &scope);
    hw_status status = array->type->build(model, array->first + index, parameters);
    hw_model_swap_scope(model, before);
    return status;
}

static void build_element(hw_model *model, const hw_array *array, uint32_t index) {
    char error[HW_ERROR_SIZE];
    const void *parameters = NULL;
    hw_status status = hw_description_parameters(model, array, index, &model->arena, &parameters,
                                                 error, sizeof error);
    if (status == HW_BAD_INPUT) hw_model_fail_at(model, (hw_place){0}, "%s", error);
    if (status == HW_OK) status = call_build(model, array, index, parameters);
    /* These speak only if `build` returned a failure without saying why. */
    if (status == HW_NO_MEMORY) hw_model_fail_memory(model);
    if (status == HW_OK) return;
    hw_model_fail(model, NULL, "type '%s' could not build '%s'", array->type->name,
                  hw_full_name(model, array->first + index).text);
}

static void build_parts(hw_model *model, const hw_array *array) {
    const hw_value *blamed = model->blamed;
    model->depth++;
    for (uint32_t index = 0; index < array->count && !hw_model_status(model); index++) {
        model->building = array->first + index;
        build_element(model, array, index);
        model->blamed = blamed;
    }
    model->depth--;
    model->building = array->parent;
}

static void record_usual_outputs(hw_model *model, const hw_array_entry *entry) {
    const hw_array *array = &entry->array;
    const hw_port *outputs = array->type->outputs;
    for (uint16_t port = 0; outputs && outputs[port].name; port++)
        if (outputs[port].usual)
            hw_record_composites(model, array->first, array->count, port, HW_LINK_USUAL,
                                 entry->recipe->place);
}

static hw_id enter(hw_model *model, hw_array_entry *entry) {
    const hw_array *array = &entry->array;
    size_t position = model->array_count;
    if (!HW_RESERVE(model->arrays, model->array_capacity, position + 1) ||
        !hw_name_index_put(&model->checked_types, &model->arena, array->type->name, position)) {
        hw_model_fail_memory(model);
        return HW_NO_ID;
    }
    model->arrays[model->array_count++] = entry;
    model->id_count += array->count;
    if (!hw_model_index_array(model, position)) hw_model_fail_memory(model);
    if (array->type->build) {
        record_usual_outputs(model, entry);
        build_parts(model, array);
    }
    return hw_model_status(model) ? HW_NO_ID : array->first;
}

hw_id hw_model_add(hw_model *model, const hw_type *type, const char *name, size_t count,
                   const void *parameters) {
    if (!parameters) return hw_model_add_configured(model, type, name, count, NULL);
    hw_array_entry *entry = new_entry(model, type, name, count);
    if (!start_recipe(model, entry) || hw_parameters_adopt(model, entry, parameters))
        return HW_NO_ID;
    return enter(model, entry);
}

const hw_type *hw_define_type(hw_model *model, const hw_type *family, const hw_value *settings,
                              const hw_parameter *parameters, uint64_t *digest) {
    uint64_t outer_words = model->digests.words;
    model->digests.words = 0;
    const hw_type *type = family->define(model, settings, parameters);
    *digest = type ? hw_digest_of_value(model, settings) + model->digests.words : 0;
    model->digests.words = outer_words;
    if (!type) {
        /* This speaks only if `define` did not say why. */
        hw_model_fail(model, settings, "type '%s' could not use these settings", family->name);
    } else if (hw_check_type_version(model, "the model", type) == HW_OK && type->define) {
        hw_model_fail(model, settings, "the 'define' of type '%s' must return a type without one",
                      family->name);
    }
    return hw_model_status(model) ? NULL : type;
}

hw_id hw_model_add_configured(hw_model *model, const hw_type *type, const char *name, size_t count,
                              const hw_value *settings) {
    if (hw_model_status(model) || (type && hw_check_type_version(model, "the model", type)))
        return HW_NO_ID;
    bool is_family = type && type->define;
    uint64_t digest = 0;
    if (is_family) type = hw_define_type(model, type, settings, NULL, &digest);
    hw_array_entry *entry = new_entry(model, type, name, count);
    if (!start_recipe(model, entry)) return HW_NO_ID;
    if (!entry->recipe->place.source) entry->recipe->place = hw_value_place(settings);
    if (is_family) {
        entry->recipe->definition_digest = digest;
        settings = NULL;
        entry->recipe->type_name = NULL;
    }
    const hw_layer layer = hw_layer_of(type);
    if (hw_parameters_check_keys(model, &entry->array, settings)) return HW_NO_ID;
    return hw_parameters_read(model, entry, &layer, settings) ? HW_NO_ID : enter(model, entry);
}

hw_id hw_model_add_layered(hw_model *model, const hw_layer *layer, const char *name, size_t count,
                           const hw_value *settings, hw_recipe_memo *memo) {
    hw_array_entry *entry = new_entry(model, layer->type, name, count);
    if (!entry) return HW_NO_ID;
    entry->recipe = hw_recipe_recall(model, memo);
    if (entry->recipe) return enter(model, entry);
    hw_recipe_watch(model, memo);
    if (!start_recipe(model, entry) || hw_parameters_read(model, entry, layer, settings))
        return HW_NO_ID;
    hw_recipe_remember(model, memo, entry->recipe);
    entry->recipe->type_name = layer->is_inline ? NULL : layer->name;
    while (layer->base) layer = layer->base;
    entry->recipe->definition_digest = layer->definition_digest;
    return enter(model, entry);
}
