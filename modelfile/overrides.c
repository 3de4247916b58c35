#include "modelfile/overrides.h"

#include "modelfile/tree.h"
#include "modelfile/yaml_tree.h"
#include "text/accents.h"
#include "text/suggest.h"

#include <hywarp/library.h>
#include <string.h>

static const char *const settings[] = {"until", "seed", "max_steps", "warmup", NULL};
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

static const char *name_as_in_files(hw_model *model, const char *text, size_t length) {
    char *name = hw_model_alloc(model, length + 1, 1);
    if (!name) return NULL;
    memcpy(name, text, length);
    return trimmed(model, name, hw_accents_compose(name));
}

/* These come from --until and --seed too. */
static bool is_an_option(const char *name) {
    return strcmp(name, "until") == 0 || strcmp(name, "seed") == 0;
}

/* Messages quote the override as the command's user would have typed it. */
static const char *describe(hw_model *model, const char *name, const char *text) {
    if (is_an_option(name)) return hw_model_format(model, "--%s %s", name, text);
    return hw_model_format(model, "--set %s=%s", name, text);
}

static bool parse(hw_model *model, const char *override, change *parsed) {
    const char *equals = strchr(override, '=');
    if (!equals || equals == override || !equals[1 + strspn(equals + 1, " ")]) {
        hw_model_fail_at(model, (hw_place){"--set"},
                         "expected NAME=VALUE, such as solver.rtol=1e-8, not '%s'", override);
        return false;
    }
    const char *name = name_as_in_files(model, override, (size_t)(equals - override));
    const char *text = trimmed(model, equals + 1, strlen(equals + 1));
    if (!name || !text) return false;
    *parsed = (change){model, {describe(model, name, text)}, name};
    if (!parsed->place.source) return false;
    /* Anything but a list or a map stays as it is, so a path or an expression needs no quotes. */
    parsed->value = *text == '[' || *text == '{' ? hw_yaml_read(model, text, parsed->place)
                                                 : hw_tree_new_text(model, text, parsed->place);
    return parsed->value != NULL;
}

/* A key on the way to the setting keeps its place, which is that of a component or a type. */
static const hw_value *key_for(const change *setting, const hw_value *map, const char *word,
                               bool is_last) {
    for (size_t i = 0; !is_last && hw_value_key(map, i); i++)
        if (strcmp(hw_value_text(hw_value_key(map, i)), word) == 0) return hw_value_key(map, i);
    return hw_tree_new_text(setting->model, word, setting->place);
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
    hw_value_put(model, copy, key_for(setting, map, word, !path[length]), item);
    return copy;
}

static const hw_value *with_change_in(const change *setting, const hw_value *root,
                                      const char *section, const char *rest) {
    const char *path = rest ? hw_model_format(setting->model, "%s.%s", section, rest) : NULL;
    return path ? with_change(setting, root, path, 0) : NULL;
}

/* The entry that the first name of `path` means, or NULL. `rest` is what follows that name. */
static const hw_value *find_entry(hw_model *model, const hw_value *map, const char *path,
                                  const char **rest) {
    *rest = path + strcspn(path, ".[");
    return hw_value_get(map, hw_model_format(model, "%.*s", (int)(*rest - path), path));
}

/* A misspelt name would else add a state, and leave the one that was meant as it is. */
static void check_declared(const change *setting, const hw_value *entry, const char *path) {
    static const char *const sections[] = {"states", "variables", "parameters", NULL};
    const char *rest = NULL;
    const hw_value *known = find_entry(setting->model, entry, path, &rest);
    const char *section = trimmed(setting->model, path, (size_t)(rest - path));
    if (!section || !hw_word_is_among(section, sections) || *rest != '.' ||
        hw_value_get(known, rest + 1))
        return;
    hw_suggestion suggestion = {.word = rest + 1};
    hw_tree_offer_keys(&suggestion, known);
    hw_model_fail_at(setting->model, setting->place, "the %s do not include '%s'%s", section,
                     rest + 1, hw_suggestion_hint(&suggestion).text);
}

/* Spells out a path that starts with an entry of `entries`: `line.belt.speed` is written as
 * `line.components.belt.speed`, and a definition's own `size` as `parameters.size`. */
static const char *spell_out(const change *setting, const hw_value *types, const hw_value *entries,
                             const char *path) {
    hw_model *model = setting->model;
    const char *rest = NULL, *after_part = NULL;
    const hw_value *entry = find_entry(model, entries, path, &rest);
    if (*rest == '[') {
        hw_model_fail_at(model, setting->place,
                         "a setting holds for a whole array; tell the elements apart with 'index', "
                         "as in NAME.PARAMETER='if(index == 3, 2, 1)'");
        return NULL;
    }
    int length = (int)(++rest - path);
    if (hw_value_get(hw_value_get(entry, "parameters"), rest))
        return hw_model_format(model, "%.*sparameters.%s", length, path, rest);
    const hw_value *parts = hw_value_get(entry, "components");
    if (find_entry(model, parts, rest, &after_part) && *after_part) {
        const char *inside = spell_out(setting, types, parts, rest);
        return inside ? hw_model_format(model, "%.*scomponents.%s", length, path, inside) : NULL;
    }
    /* A type from `types` checks the initial values that it is given. */
    if (!hw_value_get(types, hw_value_text(hw_value_get(entry, "type"))))
        check_declared(setting, entry, rest);
    return path;
}

static bool starts_with_entry(hw_model *model, const hw_value *entries, const char *path) {
    const char *rest = NULL;
    return find_entry(model, entries, path, &rest) && *rest;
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

static void offer_keys(hw_model *model, hw_suggestion *suggestion, const char *prefix,
                       const hw_value *map) {
    for (size_t i = 0; hw_value_key(map, i); i++) {
        const char *name =
            hw_model_format(model, "%s.%s", prefix, hw_value_text(hw_value_key(map, i)));
        if (name) offer_dotted(suggestion, name);
    }
}

/* The library's type, unless an entry of `types` hides it without being a preset of it. */
static const hw_type *visible_library_type(const hw_value *types, const char *name) {
    const hw_value *own = hw_value_get(types, name);
    const char *base = own ? hw_value_text(hw_value_get(own, "type")) : name;
    return base && strcmp(base, name) == 0 ? hw_library_find(name) : NULL;
}

static void offer_component(hw_model *model, hw_suggestion *suggestion, const hw_value *types,
                            const char *name, const hw_value *entry) {
    const char *word = hw_value_text(hw_value_get(entry, "type"));
    const hw_type *type = word ? visible_library_type(types, word) : NULL;
    if (type && !type->define) offer_parameters(model, suggestion, name, type);
    offer_keys(model, suggestion, name, hw_value_get(entry, "parameters"));
    offer_keys(model, suggestion, name, hw_value_get(hw_value_get(types, word), "parameters"));
    const char *states = hw_model_format(model, "%s.states", name);
    const char *variables = hw_model_format(model, "%s.variables", name);
    if (!states || !variables) return;
    offer_keys(model, suggestion, states, hw_value_get(entry, "states"));
    offer_keys(model, suggestion, variables, hw_value_get(entry, "variables"));
}

static hw_hint nearest_name(const change *setting, const hw_value *root) {
    const hw_value *parameters = hw_value_get(root, "parameters");
    const hw_value *components = hw_value_get(root, "components");
    hw_suggestion suggestion = {.word = setting->name};
    hw_tree_offer_keys(&suggestion, parameters);
    for (size_t i = 0; settings[i]; i++) hw_suggestion_offer(&suggestion, settings[i]);
    for (size_t i = 0; solver_names[i]; i++) offer_dotted(&suggestion, solver_names[i]);
    for (size_t i = 0; hw_value_key(components, i); i++) {
        offer_component(setting->model, &suggestion, hw_value_get(root, "types"),
                        hw_value_text(hw_value_key(components, i)), hw_value_item(components, i));
    }
    return hw_suggestion_hint(&suggestion);
}

const hw_value *hw_override_apply(hw_model *model, const hw_value *root, const char *override) {
    static const char of_types[] = "types.", of_objectives[] = "objectives.";
    change setting;
    if (!parse(model, override, &setting)) return NULL;
    const char *name = setting.name;
    const hw_value *components = hw_value_get(root, "components");
    const hw_value *types = hw_value_get(root, "types");
    /* A parameter hides a setting of its name, so that a new setting changes no old script. */
    if (!is_an_option(name) && hw_value_get(hw_value_get(root, "parameters"), name))
        return with_change_in(&setting, root, "parameters", name);
    if (hw_word_is_among(name, settings) || hw_word_is_among(name, solver_names))
        return with_change(&setting, root, name, 0);
    if (starts_with_entry(model, components, name)) {
        return with_change_in(&setting, root, "components",
                              spell_out(&setting, types, components, name));
    }
    if (strncmp(name, of_types, strlen(of_types)) == 0 &&
        starts_with_entry(model, types, name + strlen(of_types))) {
        return with_change_in(&setting, root, "types",
                              spell_out(&setting, types, types, name + strlen(of_types)));
    }
    if (strncmp(name, of_objectives, strlen(of_objectives)) == 0 &&
        hw_value_get(root, "objectives"))
        return with_change(&setting, root, name, 0);
    hw_model_fail_at(model, setting.place, "the model has no setting '%s'%s", name,
                     nearest_name(&setting, root).text);
    return NULL;
}
