#include "modelfile/parts.h"

#include "text/excerpt.h"
#include "text/suggest.h"

#include <stdio.h>

enum { NAME_SIZE = 1024 };

static void fail_unknown(hw_model *model, hw_id parent, const char *name, const hw_value *where) {
    hw_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < hw_model_array_count(model); i++) {
        const hw_array *array = hw_model_array(model, i);
        if (array->parent == parent) hw_suggestion_offer(&suggestion, array->name);
    }
    const hw_array *owner = hw_model_array_of(model, parent);
    hw_hint hint = owner && !owner->type->build ? (hw_hint){"; only a composite has parts"}
                                                : hw_suggestion_hint(&suggestion);
    hw_model_fail(model, where, "unknown component '%s'%s", hw_excerpt(name).text, hint.text);
}

const hw_array *hw_find_part(hw_model *model, hw_id parent, const char *name,
                             const hw_value *where) {
    char prefix[NAME_SIZE] = "", full[2 * NAME_SIZE];
    if (parent != HW_NO_ID) hw_model_name(model, parent, prefix, sizeof prefix);
    snprintf(full, sizeof full, "%s%s%s", prefix, *prefix ? "." : "", name);
    const hw_array *array = hw_model_find(model, full);
    if (!array) fail_unknown(model, parent, full, where);
    return array;
}
