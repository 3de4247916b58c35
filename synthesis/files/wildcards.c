#include "synthesis/files/wildcards.h"

#include "modelfile/tree.h"
#include "text/excerpt.h"

#include <string.h>

#define WILDCARD "[*]"

enum { MOST_ITEMS = 10000 };

typedef struct {
    const char *wildcard; /* "tank[*]" */
    const char *element;  /* "tank[2]" */
} choice;

/* The first text with a wildcard, among keys too, or NULL. */
static const hw_value *find_wildcard(const hw_value *value) {
    if (hw_value_text(value)) return strstr(hw_value_text(value), WILDCARD) ? value : NULL;
    const hw_value *found = NULL;
    for (size_t i = 0; !found && i < hw_value_count(value); i++) {
        found = find_wildcard(hw_value_key(value, i));
        if (!found) found = find_wildcard(hw_value_item(value, i));
    }
    return found;
}

static const hw_value *substitute(hw_model *model, const hw_value *value, choice chosen) {
    const char *text = hw_value_text(value);
    size_t length = strlen(chosen.wildcard);
    if (text && strncmp(text, chosen.wildcard, length) == 0)
        return hw_tree_new_text(model,
                                hw_model_format(model, "%s%s", chosen.element, text + length),
                                hw_value_place(value));
    if (hw_value_kind_of(value) != HW_VALUE_MAP) return value;
    hw_value *copy = hw_tree_new_map(model, hw_value_place(value));
    for (size_t i = 0; i < hw_value_count(value) && hw_model_is_sound(model); i++) {
        const hw_value *key = substitute(model, hw_value_key(value, i), chosen);
        if (hw_value_get(copy, hw_value_text(key)))
            hw_model_fail(model, key, "'%s' includes '%s', which is also named by itself",
                          chosen.wildcard, chosen.element);
        hw_value_put(model, copy, key, substitute(model, hw_value_item(value, i), chosen));
    }
    return copy;
}

/* The array before the first wildcard of the text, or NULL after failing the model. */
static const hw_array *array_of(hw_model *model, const hw_value *written) {
    const char *text = hw_value_text(written);
    const char *name = hw_model_format(model, "%.*s", (int)(strstr(text, WILDCARD) - text), text);
    const hw_array *array = name ? hw_model_find(model, name) : NULL;
    if (array && !array->single) return array;
    if (name) hw_model_fail(model, written, "'%s' is not an array", hw_excerpt(name).text);
    return NULL;
}

static void expand(hw_model *model, const hw_value *item, hw_value *list) {
    const hw_value *written = find_wildcard(item);
    if (!written) {
        if (hw_value_count(list) == MOST_ITEMS)
            hw_model_fail(model, item, "this list has more than %d entries", MOST_ITEMS);
        hw_value_append(model, list, item);
        return;
    }
    const hw_array *array = array_of(model, written);
    for (hw_id i = 0; array && i < array->count && hw_model_is_sound(model); i++) {
        choice chosen = {hw_model_format(model, "%s" WILDCARD, array->name),
                         hw_model_format(model, "%s[%u]", array->name, i)};
        if (!chosen.wildcard || !chosen.element) return;
        const hw_value *one = substitute(model, item, chosen);
        if (find_wildcard(one) == written)
            hw_model_fail(model, written, "expected one name here, not a list");
        if (hw_model_is_sound(model)) expand(model, one, list);
    }
}

const hw_value *hw_expand_wildcards(hw_model *model, const hw_value *items) {
    hw_value *list = hw_value_new_list(model);
    for (size_t i = 0; i < hw_tree_item_count(items) && hw_model_is_sound(model); i++)
        expand(model, hw_tree_item(items, i), list);
    return list;
}
