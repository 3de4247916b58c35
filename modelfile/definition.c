/* What all definitions of types share, and the members of families such as the automaton. */
#include "builder/description.h"
#include "builder/field.h"
#include "builder/limits.h"
#include "builder/scope.h"
#include "modelfile/tree.h"
#include "modelfile/types.h"

#include <hywarp/library.h>
#include <string.h>

static const char *const reserved[] = {"type", "count", "solver", NULL};

/* The default of one of the definition's own parameters, or NULL if it is required. */
static const char *read_default(hw_model *model, const hw_value *key, const hw_value *written) {
    const char *name = hw_value_text(key);
    hw_model_blame(model, key);
    hw_check_parameter_name(model, name);
    if (hw_word_is_among(name, reserved)) {
        hw_model_fail(model, key, "'%s' is a key of every component; rename the parameter", name);
    } else if (!hw_value_text(written)) {
        hw_model_fail(model, written,
                      "the default of '%s' must be a number or an expression, or blank if the "
                      "parameter is required",
                      name);
    }
    return hw_tree_is_blank(written) ? NULL : hw_value_text(written);
}

static void add_parameter(hw_parameter *table, size_t *count, const char *name,
                          const char *fallback) {
    table[*count] = (hw_parameter){name, HW_NUMBER, *count * sizeof(double), fallback};
    ++*count;
}

/* The default of an inherited parameter is its own name, which then means the one outside. */
static const hw_parameter *read_table(hw_model *model, const hw_value *own,
                                      const hw_parameter *inherited) {
    size_t most = hw_value_count(own) + hw_parameter_count(inherited), count = 0;
    if (most > HW_MAX_PARAMETERS)
        hw_model_fail(model, own, "more than the limit of %d parameters", HW_MAX_PARAMETERS);
    hw_parameter *table = hw_model_alloc(model, most + 1, sizeof *table);
    if (!table) return NULL;
    for (; inherited && inherited->name; inherited++) {
        if (!hw_value_get(own, inherited->name))
            add_parameter(table, &count, inherited->name, inherited->name);
    }
    for (size_t i = 0; i < hw_value_count(own); i++) {
        const hw_value *key = hw_value_key(own, i);
        add_parameter(table, &count, hw_value_text(key),
                      read_default(model, key, hw_value_item(own, i)));
    }
    return table;
}

/* The key under which a family such as `fmu` takes what cannot be a parameter, or NULL. */
static const char *key_for_other_parameters(const hw_model *model, const hw_value *written) {
    const char *word = hw_value_text(hw_value_get(written, "type"));
    if (!word) return NULL;
    const hw_layer *declared = hw_model_find_type(model, word);
    const hw_type *family = declared ? declared->type : hw_library_find(word);
    return family && family->define ? family->other_parameters : NULL;
}

/* Moves to `other_key` what cannot be a parameter, such as `body.mass` or a list. */
static const hw_value *with_others_apart(hw_model *model, const hw_value *written,
                                         const char *other_key) {
    const hw_value *given = hw_value_get(written, "parameters");
    const hw_value *old_others = hw_value_get(written, other_key);
    if (hw_value_kind_of(given) != HW_VALUE_MAP ||
        (!hw_tree_is_blank(old_others) && hw_value_kind_of(old_others) != HW_VALUE_MAP))
        return written;
    hw_place place = hw_value_place(given);
    hw_value *own = hw_tree_copy_map(model, NULL, NULL, place);
    hw_value *others = hw_tree_copy_map(model, old_others, NULL, place);
    for (size_t i = 0; i < hw_value_count(given); i++) {
        const hw_value *key = hw_value_key(given, i), *item = hw_value_item(given, i);
        const char *name = hw_value_text(key);
        bool fits =
            hw_value_text(item) && hw_is_parameter_name(name) && !hw_word_is_among(name, reserved);
        hw_value_put(model, fits ? own : others, key, item);
    }
    hw_value *copy = hw_tree_copy_map(model, written, NULL, hw_value_place(written));
    hw_tree_put(model, copy, "parameters", own);
    hw_tree_put(model, copy, other_key, others);
    return copy;
}

hw_layer *hw_start_definition(const hw_surroundings *around, const char *name,
                              const hw_value *written, bool is_inline) {
    hw_model *model = around->model;
    const char *other_key = key_for_other_parameters(model, written);
    if (other_key) written = with_others_apart(model, written, other_key);
    const hw_value *help = hw_value_get(written, "help");
    const hw_value *own =
        hw_tree_map(model, hw_value_get(written, "parameters"), "'parameters'", "{size: 2}");
    hw_tree_map(model, hw_value_get(written, "solver"), "'solver'", "{rtol: 1e-8}");
    if (help && !hw_value_text(help)) hw_model_fail(model, help, "'help' must be text");
    hw_layer *layer = hw_model_alloc(model, 1, sizeof *layer);
    if (!layer) return NULL;
    *layer = (hw_layer){.name = name,
                        .help = hw_value_text(help),
                        .parameters = read_table(model, own, is_inline ? around->parameters : NULL),
                        .written = written,
                        .is_inline = is_inline};
    return hw_model_is_sound(model) ? layer : NULL;
}

const hw_layer *hw_define_member(hw_model *model, hw_layer *layer, const hw_type *family) {
    static const char *const own_keys[] = {"type", "parameters", "solver", "help", NULL};
    const hw_value *settings =
        hw_tree_copy_map(model, layer->written, own_keys, hw_value_place(layer->written));
    hw_type *named = hw_model_alloc(model, 1, sizeof *named);
    if (!named || !hw_model_is_sound(model)) return NULL;
    hw_model_blame(model, layer->written);
    const hw_type *type =
        hw_define_type(model, family, settings, layer->parameters->name ? layer->parameters : NULL,
                       &layer->definition_digest);
    if (!type) return NULL;
    *named = *type;
    named->name = layer->name;
    layer->type = named;
    layer->parameters = type->parameters;
    layer->family = family;
    return layer;
}
