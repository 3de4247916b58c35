/* Finding types by name, and reading the entries of `types` as they are needed. */
#include "modelfile/types.h"

#include "builder/field.h"
#include "builder/type_check.h"
#include "modelfile/sections.h"
#include "modelfile/tree.h"
#include "text/excerpt.h"
#include "text/suggest.h"
#include "text/utf8.h"

#include <hywarp/library.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NESTED_DEFINITIONS = 64, MOST_PRESETS = 32 };

static const hw_layer *read_entry(const hw_surroundings *around, const hw_value *name,
                                  const hw_value *written);

static void fail_unknown_type(const hw_surroundings *around, const hw_value *written) {
    hw_suggestion suggestion = {.word = hw_value_text(written)};
    hw_tree_offer_keys(&suggestion, around->types);
    for (size_t i = 0; hw_model_declared_type(around->model, i); i++)
        hw_suggestion_offer(&suggestion, hw_model_declared_type(around->model, i)->name);
    for (size_t i = 0; hw_library_type(i); i++)
        hw_suggestion_offer(&suggestion, hw_library_type(i)->name);
    hw_suggestion_offer(&suggestion, HW_COUPLED);
    hw_model_fail(around->model, written,
                  "unknown type '%s' ('hywarp components' lists the types)%s",
                  hw_excerpt(suggestion.word).text, hw_suggestion_hint(&suggestion).text);
}

/* Fails the model if the type that is named here is still being read. */
static bool closes_circle(const hw_surroundings *around, const hw_value *written) {
    const char *name = hw_value_text(written);
    const hw_surroundings *start = around;
    while (start && !(start->defining && strcmp(start->defining, name) == 0)) start = start->outer;
    if (!start) return false;
    const char *circle = name;
    for (const hw_surroundings *each = around; circle && each != start->outer; each = each->outer) {
        if (each->defining)
            circle = hw_model_format(around->model, "%s -> %s", each->defining, circle);
    }
    if (circle)
        hw_model_fail(around->model, written, "the type '%s' uses itself: %s", name, circle);
    return true;
}

static bool is_being_defined(const hw_surroundings *around, const char *name) {
    while (around && !around->defining) around = around->outer;
    return around && strcmp(around->defining, name) == 0;
}

/* An entry of `types` hides the library's type of its name, except from its own definition. */
static const hw_layer *find_type(const hw_surroundings *around, const hw_value *written) {
    const char *name = hw_value_text(written);
    const hw_layer *declared = hw_model_find_type(around->model, name);
    if (declared) return declared;
    const hw_value *definition = hw_value_get(around->types, name);
    const hw_type *type = hw_library_find(name);
    if (definition && !(type && is_being_defined(around, name)))
        return closes_circle(around, written) ? NULL : read_entry(around, written, definition);
    if (!type) fail_unknown_type(around, written);
    hw_layer *layer = type ? hw_model_alloc(around->model, 1, sizeof *layer) : NULL;
    if (layer) *layer = hw_layer_of(type);
    return layer;
}

static bool is_coupled(const hw_value *entry) {
    const char *word = hw_value_text(hw_value_get(entry, "type"));
    return word && strcmp(word, HW_COUPLED) == 0;
}

/* Says why a part cannot be set from outside, where the user would else read "unknown key". */
static hw_status refuse_parts(hw_model *model, const hw_layer *layer, const hw_value *settings) {
    while (layer->base) layer = layer->base;
    for (size_t i = 0; i < hw_value_count(settings); i++) {
        const char *key = hw_value_text(hw_value_key(settings, i));
        if (hw_value_kind_of(hw_value_item(settings, i)) != HW_VALUE_MAP ||
            !hw_value_get(hw_value_get(layer->written, "components"), key))
            continue;
        return hw_model_fail(model, hw_value_key(settings, i),
                             "the part '%s' belongs to the type '%s'; give the type a parameter, "
                             "or change all its instances with --set types.%s.%s.NAME=VALUE",
                             key, layer->name, layer->name, key);
    }
    return HW_OK;
}

static hw_status check_keys(hw_model *model, const hw_layer *layer, const hw_value *settings,
                            const char *const *own_keys) {
    size_t count = 0, used = 0;
    while (own_keys[count]) count++;
    for (const hw_layer *each = layer; each; each = each->base)
        count += hw_parameter_count(each->parameters);
    const char **keys = calloc(count + 1, sizeof *keys);
    if (!keys) return hw_model_fail_memory(model);
    for (const hw_layer *each = layer; each; each = each->base) {
        for (const hw_parameter *entry = each->parameters; entry && entry->name; entry++)
            keys[used++] = entry->name;
    }
    for (; *own_keys; own_keys++) keys[used++] = *own_keys;
    const char *what = hw_model_format(model, "a component of type '%s'", layer->name);
    if (what) hw_value_check_keys(model, settings, what, keys);
    free(keys);
    return hw_model_status(model);
}

static const hw_layer *take_settings(const hw_surroundings *around, const hw_layer *layer,
                                     const hw_value *name, const hw_value *entry,
                                     const char *const *own_keys, const hw_value **settings) {
    *settings = hw_tree_copy_map(around->model, entry, own_keys, hw_value_place(name));
    layer = hw_take_initial_values(around, layer, settings);
    if (!layer || refuse_parts(around->model, layer, *settings)) return NULL;
    return check_keys(around->model, layer, *settings, own_keys) ? NULL : layer;
}

/* `type: coupled` or a family: the entry is a definition, of a type that has no name. */
static const hw_layer *define_inline(const hw_surroundings *around, const hw_value *name,
                                     const hw_value *entry, const hw_type *family) {
    static const char *const of_the_component[] = {"count", NULL};
    const hw_value *written =
        hw_tree_copy_map(around->model, entry, of_the_component, hw_value_place(name));
    hw_layer *layer =
        hw_start_definition(around, family ? family->name : HW_COUPLED, written, true);
    if (!layer) return NULL;
    return family ? hw_define_member(around->model, layer, family)
                  : hw_define_coupled(around, layer);
}

const hw_layer *hw_resolve_type(const hw_surroundings *around, const hw_value *name,
                                const hw_value *entry, const char *const *own_keys,
                                const hw_value **settings) {
    const hw_value *written = hw_value_get(entry, "type");
    *settings = NULL;
    if (!hw_value_text(written) || hw_tree_is_blank(written)) {
        hw_model_fail(around->model, written ? written : name,
                      "the component '%s' needs 'type: NAME'; 'hywarp components' lists the types",
                      hw_excerpt(hw_value_text(name)).text);
        return NULL;
    }
    if (is_coupled(entry)) return define_inline(around, name, entry, NULL);
    const hw_layer *layer = find_type(around, written);
    if (!layer) return NULL;
    if (layer->type->define) return define_inline(around, name, entry, layer->type);
    return take_settings(around, layer, name, entry, own_keys, settings);
}

static const hw_layer *define_preset(const hw_surroundings *around, hw_layer *layer,
                                     const hw_layer *base) {
    static const char *const own_keys[] = {"type", "parameters", "solver", "help", NULL};
    layer->base =
        take_settings(around, base, layer->written, layer->written, own_keys, &layer->settings);
    if (!layer->base) return NULL;
    layer->type = layer->base->type;
    unsigned presets = 0;
    for (const hw_layer *each = layer; each->base; each = each->base) presets++;
    if (presets <= MOST_PRESETS) return layer;
    hw_model_fail(around->model, layer->written, "presets lie more than %d deep under '%s'",
                  MOST_PRESETS, layer->name);
    return NULL;
}

static const hw_layer *define(const hw_surroundings *around, hw_layer *layer) {
    hw_model *model = around->model;
    const hw_value *entry = layer->written, *word = hw_value_get(entry, "type");
    if (is_coupled(entry) || (!word && hw_value_get(entry, "components")))
        return hw_define_coupled(around, layer);
    if (!word) word = hw_tree_new_text(model, "automaton", hw_value_place(entry));
    if (!hw_value_text(word)) {
        hw_model_fail(model, word, "'type' must be the name of a type");
        return NULL;
    }
    const hw_layer *base = find_type(around, word);
    if (!base) return NULL;
    return base->type->define ? hw_define_member(model, layer, base->type)
                              : define_preset(around, layer, base);
}

static const hw_layer *read_entry(const hw_surroundings *around, const hw_value *name,
                                  const hw_value *written) {
    hw_model *model = around->model;
    const hw_surroundings inside = {model, around->types,    around, hw_value_text(name),
                                    NULL,  around->depth + 1};
    if (inside.depth > MOST_NESTED_DEFINITIONS) {
        hw_model_fail(model, name, "types use each other more than %d deep",
                      MOST_NESTED_DEFINITIONS);
    } else if (hw_value_kind_of(written) != HW_VALUE_MAP) {
        hw_model_fail(model, written,
                      "the type '%s' must be a map, such as {type: filler, area: 3}",
                      inside.defining);
    } else if (hw_value_get(written, "count")) {
        hw_model_fail(model, hw_value_get(written, "count"),
                      "a type has no 'count'; give that to a component of type '%s'",
                      inside.defining);
    }
    hw_layer *started = hw_start_definition(&inside, inside.defining, written, false);
    const hw_layer *layer = started ? define(&inside, started) : NULL;
    return layer && hw_model_declare_type(model, layer) == HW_OK ? layer : NULL;
}

bool hw_is_reserved_type_name(const char *name) {
    return strcmp(name, "automaton") == 0 || strcmp(name, HW_COUPLED) == 0;
}

static void check_name(hw_model *model, const hw_value *key) {
    const char *name = hw_value_text(key);
    if (!hw_is_plain_name(name)) {
        hw_model_fail(model, key, "'%s' cannot name a type; use letters, digits, '_' and '-'",
                      hw_excerpt(name).text);
    } else if (hw_is_reserved_type_name(name)) {
        hw_model_fail(model, key, "the name '%s' is reserved; rename this type", name);
    } else if (hw_model_find_type(model, name)) {
        hw_model_fail(model, key,
                      "a plug-in or the program already has a type named '%s'; rename this one",
                      name);
    }
}

hw_status hw_read_types(const hw_surroundings *top) {
    for (size_t i = 0; i < hw_value_count(top->types); i++)
        check_name(top->model, hw_value_key(top->types, i));
    for (size_t i = 0; i < hw_value_count(top->types) && hw_model_is_sound(top->model); i++)
        find_type(top, hw_value_key(top->types, i));
    return hw_model_status(top->model);
}
