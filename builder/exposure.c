#include "builder/exposure.h"

#include "text/excerpt.h"

typedef struct hw_exposure {
    hw_array_entry *first, *last;
    hw_name_index variables; /* to the part's id x HW_MAX_VARIABLES + the variable's position */
} hw_exposure;

_Static_assert(SIZE_MAX / HW_MAX_VARIABLES > HW_MAX_COMPONENTS, "an id and a position must fit");

static hw_exposure *exposure_of(const hw_model *model, hw_id composite) {
    const hw_array_entry *entry = hw_model_entry(model, composite);
    return entry && entry->exposures ? &entry->exposures[composite - entry->array.first] : NULL;
}

const hw_array_entry *hw_first_exposed(const hw_model *model, hw_id composite) {
    const hw_exposure *exposure = exposure_of(model, composite);
    return exposure ? exposure->first : NULL;
}

const hw_array *hw_find_exposed(const hw_model *model, hw_id composite, const char *name,
                                size_t *variable) {
    const hw_exposure *exposure = exposure_of(model, composite);
    size_t found = 0;
    if (!exposure || !hw_name_index_find(&exposure->variables, name, &found)) return NULL;
    *variable = found % HW_MAX_VARIABLES;
    return hw_model_array_of(model, (hw_id)(found / HW_MAX_VARIABLES));
}

static const char *unfit_because(const hw_array *part) {
    if (part->parent == HW_NO_ID) return "it is no part of a composite";
    if (!part->single) return "the elements of an array have the same variables; use HW_SINGLE";
    return part->type->build ? "a composite has no variables of its own" : NULL;
}

static hw_status index_variables(hw_model *model, hw_exposure *exposure, const hw_array *part) {
    const hw_variable *variables = part->type->variables;
    for (size_t i = 0; variables && variables[i].name; i++) {
        size_t position = 0;
        const hw_array *other = hw_find_exposed(model, part->parent, variables[i].name, &position);
        if (other) {
            return hw_model_fail(model, NULL,
                                 "cannot expose '%s': '%s' has a variable '%s' too; rename one",
                                 part->name, other->name, hw_excerpt(variables[i].name).text);
        }
        if (!hw_name_index_put(&exposure->variables, &model->arena, variables[i].name,
                               (size_t)part->first * HW_MAX_VARIABLES + i))
            return hw_model_fail_memory(model);
    }
    return HW_OK;
}

hw_status hw_model_expose(hw_model *model, hw_id part) {
    if (hw_model_status(model)) return hw_model_status(model);
    hw_array_entry *entry = hw_model_entry(model, part);
    if (!entry)
        return hw_model_fail(model, NULL, "cannot expose: no component has the id %u", part);
    const char *fault = unfit_because(&entry->array);
    if (fault)
        return hw_model_fail(model, NULL, "cannot expose '%s': %s", entry->array.name, fault);
    if (entry->is_exposed) return HW_OK;

    hw_array_entry *owner = hw_model_entry(model, entry->array.parent);
    if (!owner->exposures)
        owner->exposures = hw_model_alloc(model, owner->array.count, sizeof(hw_exposure));
    hw_exposure *exposure = exposure_of(model, entry->array.parent);
    if (!exposure || index_variables(model, exposure, &entry->array)) return hw_model_status(model);
    if (exposure->last) {
        exposure->last->next_exposed = entry;
    } else {
        exposure->first = entry;
    }
    exposure->last = entry;
    entry->is_exposed = true;
    return HW_OK;
}

hw_id hw_description_variable_owner(const hw_model *model, hw_id component) {
    const hw_array_entry *entry = hw_model_entry(model, component);
    return entry->is_exposed ? entry->array.parent : component;
}
