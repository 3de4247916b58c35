/* The `select` order of a coupled model, or of the whole file. */
#include "builder/description.h"
#include "modelfile/coupling_text.h"
#include "modelfile/parts.h"
#include "modelfile/sections.h"
#include "modelfile/tree.h"
#include "support/grow.h"
#include "text/number.h"

#include <stdlib.h>

typedef struct {
    hw_id *ids;
    size_t count, capacity;
} order_list;

static void append(hw_model *model, order_list *order, hw_id first, uint32_t count) {
    if (!HW_RESERVE(order->ids, order->capacity, order->count + count)) {
        hw_model_fail_memory(model);
        return;
    }
    for (uint32_t i = 0; i < count; i++) order->ids[order->count++] = first + i;
}

static void read_item(hw_model *model, hw_id owner, const hw_value *written, order_list *order) {
    hw_selector selector;
    if (!hw_selector_parse(model, written, &selector)) return;
    const hw_array *array = hw_find_part(model, owner, selector.name, written);
    if (!array) return;
    double index = selector.index ? hw_formula_evaluate(selector.index, 0) : 0;
    if (array->single && (selector.index || selector.every)) {
        hw_model_fail(model, written, "'%s' is no array; leave out the [ ]", array->name);
    } else if (index >= 0 && index < array->count && index == floor(index)) {
        append(model, order, array->first + (uint32_t)index, selector.index ? 1 : array->count);
    } else {
        hw_model_fail(model, written,
                      "there is no %s[%s]: the array has %u elements, counted from 0", array->name,
                      hw_number_text(index).text, array->count);
    }
}

hw_status hw_read_select(hw_model *model, hw_id owner, const hw_value *section) {
    if (hw_tree_is_blank(section)) return hw_model_status(model);
    order_list order = {0};
    for (size_t i = 0; i < hw_tree_item_count(section) && hw_model_is_sound(model); i++) {
        read_item(model, owner, hw_tree_item(section, i), &order);
        if (order.count > hw_description_id_count(model)) break; /* one is there twice */
    }
    hw_model_blame(model, section);
    hw_model_select(model, owner, order.ids, order.count);
    free(order.ids);
    return hw_model_status(model);
}
