/* The names of an FMU's variables in a model: their own, plain ones, and those of the user. */
#include "models/fmu/draft.h"
#include "text/excerpt.h"
#include "text/suggest.h"
#include "text/utf8.h"

#include <string.h>

const hw_fmu_variable *hw_fmu_lookup(const hw_fmu_draft *draft, const char *name) {
    const hw_fmu_description *description = draft->fmu->description;
    const hw_fmu_variable *found = hw_fmu_find(description, name);
    for (size_t i = 0; !found && i < description->variable_count; i++)
        if (draft->roles[i].name && strcmp(draft->roles[i].name, name) == 0)
            found = &description->variables[i];
    return found;
}

static bool is_element_of(const char *element, const char *array) {
    size_t length = strlen(array);
    if (strncmp(element, array, length) != 0 || element[length] != '[') return false;
    const char *close = strchr(element + length, ']');
    return close && !close[1];
}

size_t hw_fmu_lookup_array(const hw_fmu_draft *draft, const char *name,
                           const hw_fmu_variable **first) {
    const hw_fmu_description *description = draft->fmu->description;
    const hw_fmu_variable *end = description->variables + description->variable_count;
    *first = description->variables;
    while (*first < end && !is_element_of((*first)->name, name)) ++*first;
    size_t count = 0;
    while (*first + count < end && is_element_of((*first)[count].name, name)) count++;
    return count;
}

void hw_fmu_fail_unknown(const hw_fmu_draft *draft, const hw_value *where, const char *name,
                         bool may_be_key) {
    const hw_fmu_description *description = draft->fmu->description;
    hw_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < description->variable_count; i++) {
        hw_suggestion_offer(&suggestion, description->variables[i].name);
        if (draft->roles[i].is_renamed) hw_suggestion_offer(&suggestion, draft->roles[i].name);
    }
    for (const hw_parameter *key = draft->keys; may_be_key && key->name; key++)
        hw_suggestion_offer(&suggestion, key->name);
    hw_model_fail(draft->model, where, "the FMU '%s' has no variable '%s'%s%s",
                  hw_excerpt(description->model_name).text, hw_excerpt(name).text,
                  may_be_key ? ", nor is that a key of type 'fmu'" : "",
                  hw_suggestion_hint(&suggestion).text);
}

static bool is_taken(const hw_fmu_draft *draft, const char *name) {
    for (size_t i = 0; i < draft->taken_count; i++)
        if (strcmp(draft->taken[i], name) == 0) return true;
    return hw_fmu_find(draft->fmu->description, name);
}

const char *hw_fmu_free_name(hw_fmu_draft *draft, const char *wanted) {
    while (wanted && is_taken(draft, wanted)) wanted = hw_model_format(draft->model, "%s_", wanted);
    if (wanted) draft->taken[draft->taken_count++] = wanted;
    return wanted;
}

/* Joins the words of a name with '_'. */
static const char *plain_form(hw_model *model, const char *name) {
    char *plain = hw_model_alloc(model, strlen(name) + 2, 1);
    if (!plain) return NULL;
    size_t used = 0;
    for (bool apart = false; *name;) {
        size_t length = hw_utf8_word_character(name);
        if (length && apart && used) plain[used++] = '_';
        memcpy(plain + used, name, length);
        used += length;
        apart = length == 0;
        name += length + apart;
    }
    return used ? plain : "_";
}

const char *hw_fmu_plain_name(hw_fmu_draft *draft, const hw_fmu_variable *variable) {
    hw_fmu_role *role = hw_fmu_role_of(draft, variable);
    if (role->name) return role->name;
    const char *plain = plain_form(draft->model, variable->name);
    role->name =
        plain && strcmp(plain, variable->name) == 0 ? plain : hw_fmu_free_name(draft, plain);
    return role->name;
}

const char *hw_fmu_help(const hw_fmu_draft *draft, const hw_fmu_variable *variable) {
    const char *name = hw_fmu_role_of(draft, variable)->name;
    bool is_own = !name || strcmp(name, variable->name) == 0;
    if (is_own && !*variable->unit) return variable->description;
    return hw_model_format(draft->model, "%s%s%s%s%s%s", is_own ? "" : variable->name,
                           is_own || !*variable->description ? "" : ": ", variable->description,
                           *variable->unit ? " [" : "", variable->unit, *variable->unit ? "]" : "");
}

static void rename_variable(hw_fmu_draft *draft, const hw_fmu_variable *variable,
                            const hw_value *key) {
    hw_fmu_role *role = hw_fmu_role_of(draft, variable);
    const char *name = hw_value_text(key), *plain = plain_form(draft->model, name);
    if (!plain || hw_fmu_lookup(draft, name) == variable) return;
    if (strcmp(plain, name) != 0) {
        hw_model_fail(draft->model, key,
                      "'%s' cannot be the new name; write that first, in letters, digits and '_', "
                      "as in {speed: der(h)}",
                      hw_excerpt(name).text);
    } else if (role->is_renamed) {
        hw_model_fail(draft->model, key, "'%s' is named '%s' already",
                      hw_excerpt(variable->name).text, hw_excerpt(role->name).text);
    } else if (is_taken(draft, name)) {
        hw_model_fail(draft->model, key, "another variable of the FMU is named '%s'",
                      hw_excerpt(name).text);
    } else {
        role->name = hw_fmu_free_name(draft, name);
        role->is_renamed = true;
    }
}

typedef enum { NAMES, INPUTS, OUTPUTS } section;

static void assign(hw_fmu_draft *draft, const hw_fmu_variable *variable, section what,
                   const hw_value *where) {
    hw_fmu_role *role = hw_fmu_role_of(draft, variable);
    role->is_input |= what == INPUTS;
    role->is_output |= what == OUTPUTS;
    if (what != NAMES && !hw_fmu_is_number(variable)) {
        hw_model_fail(draft->model, where, "'%s' is a %s, but ports carry numbers",
                      hw_excerpt(variable->name).text, hw_fmu_type_name(variable->type));
    } else if (what == INPUTS && variable->causality != HW_FMU_INPUT &&
               (variable->causality != HW_FMU_PARAMETER ||
                variable->variability != HW_FMU_TUNABLE)) {
        hw_model_fail(draft->model, where,
                      "'%s' is neither an input of the FMU nor a tunable parameter",
                      hw_excerpt(variable->name).text);
    }
}

static void read_entry(hw_fmu_draft *draft, section what, const hw_value *key,
                       const hw_value *item) {
    const char *name = hw_value_text(item);
    if (!name) {
        hw_model_fail(draft->model, item,
                      "expected the name of a variable; put one with brackets in quotes");
        return;
    }
    const hw_fmu_variable *variable = hw_fmu_lookup(draft, name);
    /* {der(h): speed} can mean only one thing. */
    if (!variable && key && hw_fmu_find(draft->fmu->description, hw_value_text(key))) {
        read_entry(draft, what, item, key);
        return;
    }
    size_t count = variable || key ? variable != NULL : hw_fmu_lookup_array(draft, name, &variable);
    if (count == 0) hw_fmu_fail_unknown(draft, item, name, false);
    if (count && key) rename_variable(draft, variable, key);
    for (size_t i = 0; i < count; i++) assign(draft, variable + i, what, item);
}

static void read_section(hw_fmu_draft *draft, const char *key, section what) {
    const hw_value *entries = hw_setting(draft->settings, key);
    if (entries && what == NAMES && hw_value_kind_of(entries) != HW_VALUE_MAP)
        hw_model_fail(draft->model, entries, "'names' must be a map, such as {speed: der(h)}");
    if (hw_value_text(entries)) read_entry(draft, what, NULL, entries);
    for (size_t i = 0; i < hw_value_count(entries) && !hw_model_status(draft->model); i++)
        read_entry(draft, what, hw_value_key(entries, i), hw_value_item(entries, i));
}

void hw_fmu_read_names(hw_fmu_draft *draft) {
    const hw_fmu_description *description = draft->fmu->description;
    size_t count = description->variable_count;
    draft->roles = hw_model_alloc(draft->model, count + 1, sizeof *draft->roles);
    draft->taken = hw_model_alloc(draft->model, count + 1, sizeof *draft->taken);
    if (!draft->roles || !draft->taken) return;
    for (size_t i = 0; i < count; i++) {
        const hw_fmu_variable *variable = &description->variables[i];
        if (!hw_fmu_is_number(variable) || variable->alias) continue;
        draft->roles[i].is_input = variable->causality == HW_FMU_INPUT;
        draft->roles[i].is_output = variable->causality == HW_FMU_OUTPUT;
    }
    read_section(draft, "names", NAMES);
    read_section(draft, "inputs", INPUTS);
    read_section(draft, "outputs", OUTPUTS);
}
