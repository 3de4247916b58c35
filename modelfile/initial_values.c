/* Initial values that a component or a preset gives to an automaton from `types`. Written into the
 * definition they would see the wrong names, so each goes through a parameter of its own. */
#include "modelfile/tree.h"
#include "modelfile/types.h"
#include "text/excerpt.h"
#include "text/suggest.h"

typedef struct {
    hw_model *model;
    const char *type_name;
    hw_value *definition;
    hw_value *parameters;
    hw_value *settings;
} variant;

static void fail_unknown(const variant *made, const char *section, const hw_value *known,
                         const hw_value *key) {
    hw_suggestion suggestion = {.word = hw_value_text(key)};
    hw_tree_offer_keys(&suggestion, known);
    hw_model_fail(made->model, key, "the %s of type '%s' do not include '%s'%s", section,
                  made->type_name, hw_excerpt(suggestion.word).text,
                  hw_suggestion_hint(&suggestion).text);
}

static void take_section(const variant *made, const char *section, const hw_value *written) {
    hw_model *model = made->model;
    const hw_value *given = hw_tree_map(model, written, "initial values", "{level: 2}");
    if (!given) return;
    const hw_value *known = hw_value_get(made->definition, section);
    hw_value *changed = hw_tree_copy_map(model, known, NULL, hw_value_place(known));
    for (size_t i = 0; i < hw_value_count(given) && hw_model_is_sound(model); i++) {
        const hw_value *key = hw_value_key(given, i);
        if (!hw_value_get(known, hw_value_text(key))) fail_unknown(made, section, known, key);
        hw_place place = hw_value_place(key);
        const hw_value *carrier = hw_tree_new_text(
            model, hw_model_format(model, "%s__%s", section, hw_value_text(key)), place);
        hw_value_put(model, changed, key, carrier);
        hw_value_put(model, made->parameters, carrier, hw_tree_new_text(model, "", place));
        hw_value_put(model, made->settings, carrier, hw_value_item(given, i));
    }
    hw_tree_put(model, made->definition, section, changed);
}

/* A copy of the presets of `layer`, over another type. */
static const hw_layer *rebased(hw_model *model, const hw_layer *layer, const hw_layer *bottom) {
    if (!layer->base) return bottom;
    hw_layer *copy = hw_model_alloc(model, 1, sizeof *copy);
    if (!copy) return NULL;
    *copy = *layer;
    copy->type = bottom->type;
    copy->base = rebased(model, layer->base, bottom);
    return copy->base ? copy : NULL;
}

const hw_layer *hw_take_initial_values(const hw_surroundings *around, const hw_layer *layer,
                                       const hw_value **settings) {
    static const char *const sections[] = {"states", "variables", NULL};
    hw_model *model = around->model;
    const hw_layer *bottom = layer;
    while (bottom->base) bottom = bottom->base;
    bool gives_any = false;
    for (size_t i = 0; sections[i]; i++)
        gives_any |= hw_value_kind_of(hw_value_get(*settings, sections[i])) == HW_VALUE_MAP;
    if (!bottom->family || !gives_any) return layer;

    hw_place place = hw_value_place(bottom->written);
    const variant made = {
        model, bottom->name, hw_tree_copy_map(model, bottom->written, NULL, place),
        hw_tree_copy_map(model, hw_value_get(bottom->written, "parameters"), NULL, place),
        hw_tree_copy_map(model, *settings, sections, hw_value_place(*settings))};
    for (size_t i = 0; sections[i]; i++)
        take_section(&made, sections[i], hw_value_get(*settings, sections[i]));
    hw_tree_put(model, made.definition, "parameters", made.parameters);
    *settings = made.settings;
    hw_layer *started = hw_start_definition(around, bottom->name, made.definition, false);
    bottom = started ? hw_define_member(model, started, bottom->family) : NULL;
    return bottom ? rebased(model, layer, bottom) : NULL;
}
