/* Coupled models, which become composites. */
#include "builder/field.h"
#include "builder/limits.h"
#include "builder/scope.h"
#include "builder/type_check.h"
#include "modelfile/components.h"
#include "modelfile/sections.h"
#include "modelfile/tree.h"
#include "text/excerpt.h"
#include "text/number.h"
#include "text/utf8.h"

#include <stdlib.h>

/* Of all that a coupled model holds, at any depth. */
typedef struct {
    double names, components;
} extent;

typedef struct {
    hw_type type;
    const hw_value *written;
    hw_parts parts;
    extent least;
} coupled_model;

/* Building would reach the limit too, but only after long work. */
static hw_status check_room(hw_model *model, const hw_array *array, extent each) {
    bool names_fit = array->count * each.names <= HW_MAX_ARRAYS;
    if (names_fit && array->count * each.components <= HW_MAX_COMPONENTS) return HW_OK;
    return hw_model_fail(model, NULL, "the parts of '%s' multiply to more than the limit of %d %s",
                         array->name, names_fit ? HW_MAX_COMPONENTS : HW_MAX_ARRAYS,
                         names_fit ? "components" : "named components and parts");
}

static hw_status build(hw_model *model, hw_id self, const void *parameters) {
    const hw_array *array = hw_model_array_of(model, self);
    const coupled_model *coupled = array->type->data;
    if (check_room(model, array, coupled->least)) return hw_model_status(model);
    const hw_parameter *table = coupled->type.parameters;
    hw_scope scope = {.count = hw_parameter_count(table)};
    scope.locals = calloc(scope.count + 1, sizeof *scope.locals);
    if (!scope.locals) return HW_NO_MEMORY;
    for (size_t i = 0; i < scope.count; i++)
        scope.locals[i] = (hw_local){table[i].name, 0, ((const double *)parameters)[i]};
    const hw_scope *outside = hw_model_swap_scope(model, &scope);
    hw_status status = hw_assemble(model, self, coupled->parts, coupled->written);
    hw_model_swap_scope(model, outside);
    free(scope.locals);
    return status;
}

/* `taken` has the names so far on this side. An event port and a signal cannot share one, since a
 * coupling could not say which it means. */
static const char *read_port_name(hw_model *model, const hw_value *written, const char *key,
                                  hw_value *taken) {
    const char *name = hw_value_text(written);
    if (!name) {
        hw_model_fail(model, written,
                      "the '%s' of a coupled model are a list of names, as in [a, b]", key);
    } else if (!hw_is_plain_name(name)) {
        hw_model_fail(model, written, "'%s' cannot name a port; use letters, digits, '_' and '-'",
                      hw_excerpt(name).text);
    } else if (hw_value_get(taken, name)) {
        hw_model_fail(model, written, "there is already a port named '%s'; rename one", name);
    }
    hw_value_put(model, taken, written, written);
    return name;
}

static const hw_port *read_ports(hw_model *model, const hw_value *written, const char *key,
                                 hw_value *taken) {
    const hw_value *names = hw_value_get(written, key);
    hw_port *ports = hw_model_alloc(model, hw_tree_item_count(names) + 1, sizeof *ports);
    for (size_t i = 0; ports && i < hw_tree_item_count(names); i++)
        ports[i].name = read_port_name(model, hw_tree_item(names, i), key, taken);
    return ports;
}

static const hw_signal *read_signals(hw_model *model, const hw_value *written, const char *key,
                                     hw_value *taken) {
    const hw_value *names = hw_value_get(written, key);
    hw_signal *signals = hw_model_alloc(model, hw_tree_item_count(names) + 1, sizeof *signals);
    for (size_t i = 0; signals && i < hw_tree_item_count(names); i++) {
        signals[i].name = read_port_name(model, hw_tree_item(names, i), key, taken);
        signals[i].fallback = NAN;
    }
    return signals;
}

static void read_interface(hw_model *model, const hw_value *written, hw_type *type) {
    hw_value *inputs = hw_value_new_map(model), *outputs = hw_value_new_map(model);
    type->inputs = read_ports(model, written, "inputs", inputs);
    type->outputs = read_ports(model, written, "outputs", outputs);
    type->signal_inputs = read_signals(model, written, "signal_inputs", inputs);
    type->signal_outputs = read_signals(model, written, "signal_outputs", outputs);
}

/* A count that is no plain number may differ between instances, but is at least 1. */
static double least_count(const hw_part *part) {
    const char *written = hw_value_text(hw_value_get(part->written, "count"));
    double count = 1;
    return written && !written[hw_number_parse(written, &count)] && count > 1 ? count : 1;
}

static extent least_extent(hw_parts parts) {
    extent whole = {0};
    for (size_t i = 0; i < parts.count; i++) {
        const hw_type *type = parts.items[i].layer->type;
        extent each =
            type->build == build ? ((const coupled_model *)type->data)->least : (extent){0};
        double count = fmin(least_count(&parts.items[i]), UINT32_MAX);
        whole.names += 1 + count * each.names;
        whole.components += count * (1 + each.components);
    }
    return whole;
}

/* A named type has been counted in the depth already. */
static void read_parts(const hw_surroundings *around, coupled_model *coupled, bool is_inline) {
    const hw_surroundings inside = {around->model,
                                    around->types,
                                    around,
                                    NULL,
                                    coupled->type.parameters,
                                    around->depth + is_inline};
    hw_read_components(&inside, hw_value_get(coupled->written, "components"), &coupled->parts);
    const hw_value *self = hw_value_get(hw_value_get(coupled->written, "components"), HW_SELF);
    if (self) {
        hw_model_fail(around->model, self,
                      "'" HW_SELF "' means the coupled model in its couplings; rename this part");
    }
}

const hw_layer *hw_define_coupled(const hw_surroundings *around, hw_layer *layer) {
    static const char *const keys[] = {
        "type",   "parameters",    "help",           "count",      "inputs",    "outputs", "select",
        "solver", "signal_inputs", "signal_outputs", "components", "couplings", NULL};
    hw_model *model = around->model;
    coupled_model *coupled = hw_model_alloc(model, 1, sizeof *coupled);
    if (!coupled || hw_value_check_keys(model, layer->written, "a coupled model", keys))
        return NULL;
    coupled->written = layer->written;
    coupled->type =
        (hw_type){.version = HW_TYPE_VERSION,
                  .name = layer->name,
                  .help = "a coupled model",
                  .data = coupled,
                  .parameters = layer->parameters,
                  .parameters_size = hw_parameter_count(layer->parameters) * sizeof(double),
                  .build = build};
    read_interface(model, layer->written, &coupled->type);
    read_parts(around, coupled, layer->is_inline);
    if (!hw_model_is_sound(model)) return NULL;
    coupled->least = least_extent(coupled->parts);
    layer->type = &coupled->type;
    return layer;
}
