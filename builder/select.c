/* The order in which the parts of a classic DEVS model fire. */
#include "builder/model.h"
#include "support/grow.h"

#include <stdlib.h>

static int compare_ids(const void *first, const void *second) {
    hw_id a = *(const hw_id *)first, b = *(const hw_id *)second;
    return (a > b) - (a < b);
}

/* What messages call the owner of an order, and the key that finds a second one. */
static const char *claim_owner(hw_model *model, hw_id composite) {
    const hw_array *array = hw_model_array_of(model, composite);
    if (composite != HW_NO_ID && (!array || !array->type->build)) {
        hw_model_fail(model, NULL, "'select' orders the parts of a composite, and '%s' is none",
                      hw_full_name(model, composite).text);
        return NULL;
    }
    const char *owner =
        array ? hw_model_format(model, "'%s'", hw_full_name(model, composite).text) : "the model";
    if (!owner) return NULL;
    if (hw_name_index_find(&model->select_owners, owner, NULL)) {
        hw_model_fail(model, NULL, "%s already has a 'select' order; give it one", owner);
    } else if (!hw_name_index_put(&model->select_owners, &model->arena, owner, 0)) {
        hw_model_fail_memory(model);
    }
    return hw_model_status(model) ? NULL : owner;
}

static hw_status check_parts(hw_model *model, hw_id composite, const char *owner,
                             const hw_id *sorted, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const hw_array *array = hw_model_array_of(model, sorted[i]);
        if (!array || array->parent != composite) {
            return hw_model_fail(model, NULL,
                                 "the 'select' of %s can order only its own parts, not '%s'", owner,
                                 hw_full_name(model, sorted[i]).text);
        }
        if (i > 0 && sorted[i] == sorted[i - 1]) {
            return hw_model_fail(model, NULL, "'select' names '%s' twice; remove one",
                                 hw_full_name(model, sorted[i]).text);
        }
    }
    return HW_OK;
}

hw_status hw_model_select(hw_model *model, hw_id composite, const hw_id *order, size_t count) {
    if (hw_model_status(model)) return hw_model_status(model);
    if (count > 0 && !order) return hw_model_fail(model, NULL, "'select' needs an order, not NULL");
    const char *owner = claim_owner(model, composite);
    hw_id *copy = owner ? hw_model_alloc(model, count, sizeof *copy) : NULL;
    if (!copy) return hw_model_status(model);
    for (size_t i = 0; i < count; i++) copy[i] = order[i];
    qsort(copy, count, sizeof *copy, compare_ids);
    if (check_parts(model, composite, owner, copy, count)) return hw_model_status(model);
    for (size_t i = 0; i < count; i++) copy[i] = order[i];
    if (!HW_RESERVE(model->selects, model->select_capacity, model->select_count + 1))
        return hw_model_fail_memory(model);
    model->selects[model->select_count++] = (hw_select){composite, copy, count};
    return HW_OK;
}

const hw_select *hw_description_selects(const hw_model *model, size_t *count) {
    *count = model->select_count;
    return model->selects;
}
