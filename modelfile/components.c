#include "modelfile/sections.h"
#include "modelfile/tree.h"
#include "text/excerpt.h"
#include "text/suggest.h"

#include <hywarp/library.h>
#include <stdlib.h>

/* The keys of a component that are not parameters of its type. */
static const char *const common_keys[] = {"type", "count", "solver", NULL};

hw_status hw_read_solver(hw_model *model, hw_id component, const hw_value *section) {
    const hw_value *settings = hw_tree_map(model, section, "'solver'", "{rtol: 1e-8}");
    return settings ? hw_model_set_solver(model, component, settings) : hw_model_status(model);
}

static const hw_type *find_type(hw_model *model, const hw_value *name, const hw_value *entry) {
    const hw_value *written = hw_value_get(entry, "type");
    const char *word = hw_value_text(written);
    if (!word || !*word) {
        hw_model_fail(model, written ? written : name,
                      "the component '%s' needs 'type: NAME'; 'hywarp components' lists the types",
                      hw_excerpt(hw_value_text(name)).text);
        return NULL;
    }
    const hw_type *type = hw_library_find(word);
    if (type) return type;
    hw_suggestion suggestion = {.word = word};
    for (size_t i = 0; hw_library_type(i); i++)
        hw_suggestion_offer(&suggestion, hw_library_type(i)->name);
    hw_model_fail(model, written, "unknown type '%s' ('hywarp components' lists the types)%s",
                  hw_excerpt(word).text, hw_suggestion_hint(&suggestion).text);
    return NULL;
}

/* The builder checks the parameters too, but could not suggest a common key. */
static hw_status check_keys(hw_model *model, const hw_type *type, const hw_value *entry) {
    size_t parameters = 0;
    while (type->parameters && type->parameters[parameters].name) parameters++;
    const char **keys = calloc(parameters + sizeof common_keys / sizeof *common_keys, sizeof *keys);
    if (!keys) return hw_model_fail_memory(model);
    for (size_t i = 0; i < parameters; i++) keys[i] = type->parameters[i].name;
    for (size_t i = 0; common_keys[i]; i++) keys[parameters + i] = common_keys[i];
    const char *what = hw_model_format(model, "a component of type '%s'", type->name);
    if (what) hw_value_check_keys(model, entry, what, keys);
    free(keys);
    return hw_model_status(model);
}

static size_t read_count(hw_model *model, const hw_value *written) {
    double count = 0;
    if (!written) return HW_SINGLE;
    if (hw_tree_whole_number(model, written, "'count'", 1, UINT32_MAX, &count) != HW_OK) return 0;
    return (size_t)count;
}

static void read_component(hw_model *model, const hw_value *name, const hw_value *written) {
    const hw_value *entry = hw_tree_map(model, written, "a component", "{type: filler}");
    const hw_type *type = find_type(model, name, entry);
    if (!type || check_keys(model, type, entry) != HW_OK) return;
    size_t count = read_count(model, hw_value_get(entry, "count"));
    const hw_value *settings = hw_tree_copy_map(model, entry, common_keys, hw_value_place(name));
    hw_model_blame(model, name);
    hw_id first = hw_model_add_configured(model, type, hw_value_text(name), count, settings);
    if (first != HW_NO_ID) hw_read_solver(model, first, hw_value_get(entry, "solver"));
}

hw_status hw_read_components(hw_model *model, const hw_value *section) {
    const hw_value *components =
        hw_tree_map(model, section, "'components'", "{tank: {type: filler}}");
    for (size_t i = 0; i < hw_value_count(components) && hw_model_is_sound(model); i++)
        read_component(model, hw_value_key(components, i), hw_value_item(components, i));
    return hw_model_status(model);
}
