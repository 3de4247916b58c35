#include "modelfile/overrides.h"

#include "modelfile/tree.h"
#include "modelfile/yaml_tree.h"
#include "text/suggest.h"

#include <hywarp/library.h>
#include <string.h>

static const char *const settings[] = {"until", "seed", "max_steps", NULL};
static const char *const solver_names[] = {"solver.method",
                                           "solver.rtol",
                                           "solver.atol",
                                           "solver.max_step",
                                           "solver.sampling_interval",
                                           NULL};

typedef struct {
    hw_model *model;
    hw_place place;
    const char *name;
    const hw_value *value;
} change;

static const char *trimmed(hw_model *model, const char *text, size_t length) {
    for (; length > 0 && *text == ' '; length--) text++;
    while (length > 0 && text[length - 1] == ' ') length--;
    return hw_model_format(model, "%.*s", (int)length, text);
}

/* Messages quote the override as the command's user would have typed it. */
static const char *describe(hw_model *model, const char *name, const char *text) {
    if (strcmp(name, "until") == 0 || strcmp(name, "seed") == 0)
        return hw_model_format(model, "--%s %s", name, text);
    return hw_model_format(model, "--set %s=%s", name, text);
}

static bool parse(hw_model *model, const char *override, change *parsed) {
    const char *equals = strchr(override, '=');
    if (!equals || equals == override || !equals[1 + strspn(equals + 1, " ")]) {
        hw_model_fail_at(model, (hw_place){"--set"},
                         "expected NAME=VALUE, such as solver.rtol=1e-8, not '%s'", override);
        return false;
    }
    const char *name = trimmed(model, override, (size_t)(equals - override));
    const char *text = trimmed(model, equals + 1, strlen(equals + 1));
    if (!name || !text) return false;
    *parsed = (change){model, {describe(model, name, text)}, name};
    if (!parsed->place.source) return false;
    /* Anything but a list or a map stays as it is, so a path or an expression needs no quotes. */
    parsed->value = *text == '[' || *text == '{' ? hw_yaml_read(model, text, parsed->place)
                                                 : hw_tree_new_text(model, text, parsed->place);
    return parsed->value != NULL;
}

/* Returns a copy of `map` with the new value at `path`, which is keys joined by dots. */
static const hw_value *with_change(const change *setting, const hw_value *map, const char *path,
                                   unsigned depth) {
    hw_model *model = setting->model;
    if (depth == HW_YAML_MAX_NESTING ||
        (!hw_tree_is_blank(map) && hw_value_kind_of(map) != HW_VALUE_MAP)) {
        hw_model_fail_at(model, setting->place, "there is no map of settings to hold '%s'", path);
        return NULL;
    }
    size_t length = strcspn(path, ".");
    const char *word = hw_model_format(model, "%.*s", (int)length, path);
    if (!word) return NULL;
    const hw_value *item = setting->value;
    if (path[length])
        item = with_change(setting, hw_value_get(map, word), path + length + 1, depth + 1);
    hw_value *copy = hw_tree_copy_map(model, map, NULL, map ? hw_value_place(map) : setting->place);
    hw_value_put(model, copy, hw_tree_new_text(model, word, setting->place), item);
    return copy;
}

static const hw_value *with_change_in(const change *setting, const hw_value *root,
                                      const char *section) {
    const char *path = hw_model_format(setting->model, "%s.%s", section, setting->name);
    return path ? with_change(setting, root, path, 0) : NULL;
}

static bool names_component(const hw_value *components, const char *name, char separator) {
    for (size_t i = 0; i < hw_value_count(components); i++) {
        const char *component = hw_value_text(hw_value_key(components, i));
        size_t length = component ? strlen(component) : 0;
        if (length && strncmp(name, component, length) == 0 && name[length] == separator)
            return true;
    }
    return false;
}

/* Also takes a bare `rule` for `shop.rule`, which by spelling alone would be far off. */
static void offer_dotted(hw_suggestion *suggestion, const char *name) {
    hw_suggestion_offer(suggestion, name);
    if (suggestion->distance > 0 && strcmp(strrchr(name, '.') + 1, suggestion->word) == 0)
        *suggestion = (hw_suggestion){suggestion->word, name, 0};
}

static void offer_parameters(hw_model *model, hw_suggestion *suggestion, const char *component,
                             const hw_type *type) {
    for (const hw_parameter *entry = type->parameters; entry && entry->name; entry++) {
        const char *name = hw_model_format(model, "%s.%s", component, entry->name);
        if (name) offer_dotted(suggestion, name);
    }
}

static hw_hint nearest_name(const change *setting, const hw_value *root) {
    const hw_value *parameters = hw_value_get(root, "parameters");
    const hw_value *components = hw_value_get(root, "components");
    hw_suggestion suggestion = {.word = setting->name};
    for (size_t i = 0; hw_value_key(parameters, i); i++)
        hw_suggestion_offer(&suggestion, hw_value_text(hw_value_key(parameters, i)));
    for (size_t i = 0; settings[i]; i++) hw_suggestion_offer(&suggestion, settings[i]);
    for (size_t i = 0; solver_names[i]; i++) offer_dotted(&suggestion, solver_names[i]);
    for (size_t i = 0; hw_value_key(components, i); i++) {
        const char *word = hw_value_text(hw_value_get(hw_value_item(components, i), "type"));
        const hw_type *type = word ? hw_library_find(word) : NULL;
        if (type)
            offer_parameters(setting->model, &suggestion,
                             hw_value_text(hw_value_key(components, i)), type);
    }
    return hw_suggestion_hint(&suggestion);
}

const hw_value *hw_override_apply(hw_model *model, const hw_value *root, const char *override) {
    change setting;
    if (!parse(model, override, &setting)) return NULL;
    const hw_value *components = hw_value_get(root, "components");
    if (hw_word_is_among(setting.name, settings) || hw_word_is_among(setting.name, solver_names))
        return with_change(&setting, root, setting.name, 0);
    if (hw_value_get(hw_value_get(root, "parameters"), setting.name))
        return with_change_in(&setting, root, "parameters");
    if (names_component(components, setting.name, '.'))
        return with_change_in(&setting, root, "components");
    if (names_component(components, setting.name, '['))
        hw_model_fail_at(model, setting.place,
                         "a setting holds for a whole array; tell the elements apart with 'index', "
                         "as in NAME.PARAMETER='if(index == 3, 2, 1)'");
    else
        hw_model_fail_at(model, setting.place, "the model has no setting '%s'%s", setting.name,
                         nearest_name(&setting, root).text);
    return NULL;
}
