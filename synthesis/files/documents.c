/* The model files around a controller. */
#include "modelfile/tree.h"
#include "synthesis/files/design.h"
#include "synthesis/files/relocate.h"

#include <string.h>

static hw_value *copy_map(hw_model *model, const hw_value *map, const char *const *omitted) {
    return hw_tree_copy_map(model, map, omitted, (hw_place){0});
}

static hw_value *copy_list(hw_model *model, const hw_value *written) {
    hw_value *list = hw_value_new_list(model);
    for (size_t i = 0; i < hw_tree_item_count(written); i++)
        hw_value_append(model, list, hw_tree_item(written, i));
    return list;
}

static void append_text(hw_model *model, hw_value *list, const char *text) {
    hw_value_append(model, list, hw_tree_new_text(model, text, (hw_place){0}));
}

static void append_once(hw_model *model, hw_value *list, const char *text) {
    for (size_t i = 0; i < hw_value_count(list); i++) {
        const char *present = hw_value_text(hw_value_item(list, i));
        if (present && strcmp(present, text) == 0) return;
    }
    append_text(model, list, text);
}

static const char *of_controller(const hw_design *design, const char *name) {
    return hw_model_format(design->model, "%s.%s", design->wiring.component, name);
}

/* Adds the commands, and what the watch reports. */
static void record_controller(const hw_design *loop, hw_value *events, hw_value *results) {
    const hw_wiring *wiring = &loop->wiring;
    for (size_t i = 0; i < loop->net.command_count; i++)
        if (hw_wiring_starts_port(wiring, i))
            append_text(loop->model, events, of_controller(loop, wiring->outputs[i]));
    if (!loop->task.watches) return;
    for (size_t i = 0; i < loop->net.sensor_count; i++)
        for (size_t fault = 0; fault < HW_ANSWER_FAULTS; fault++)
            append_text(loop->model, events, of_controller(loop, wiring->sensors[i].faults[fault]));
    append_text(loop->model, results, of_controller(loop, wiring->fault_count));
}

static hw_value *record_controllers(const hw_design *design, const hw_value *written,
                                    hw_value *events) {
    hw_model *model = design->model;
    hw_value *record = copy_map(model, written, NULL);
    hw_value *results = copy_list(model, hw_value_get(written, "results"));
    for (size_t i = 0; i < design->loop_count; i++)
        record_controller(&design->loops[i], events, results);
    hw_tree_put(model, record, "events", events);
    if (design->task.watches) hw_tree_put(model, record, "results", results);
    return record;
}

/* What a model without `record` records. */
static hw_value *usual_outputs(hw_model *model) {
    hw_value *events = hw_value_new_list(model);
    for (size_t i = 0; i < hw_model_array_count(model); i++) {
        const hw_array *array = hw_model_array(model, i);
        for (const hw_port *port = array->type->outputs; port && port->name; port++)
            if (port->usual)
                append_text(model, events,
                            hw_model_format(model, "%s%s.%s", array->name,
                                            array->single ? "" : "[*]", port->name));
    }
    return events;
}

static const hw_value *record_loop(const hw_design *design, const hw_value *written) {
    hw_value *events = written ? copy_list(design->model, hw_value_get(written, "events"))
                               : usual_outputs(design->model);
    for (size_t i = 0; i < design->net.sensor_count; i++)
        append_once(design->model, events, design->task.ports.sensors[i].name);
    return record_controllers(design, written, events);
}

static void couple(const hw_design *design, hw_value *couplings) {
    hw_model *model = design->model;
    const hw_wiring *wiring = &design->wiring;
    const hw_plant_ports *ports = &design->task.ports;
    for (size_t i = 0; i < ports->sensor_count; i++)
        append_text(model, couplings,
                    hw_model_format(model, "%s -> %s.%s", ports->sensors[i].name, wiring->component,
                                    wiring->sensors[i].input));
    for (size_t i = 0; i < ports->command_count; i++)
        if (hw_wiring_starts_port(wiring, i))
            append_text(model, couplings,
                        hw_model_format(model, "%s.%s -> %s", wiring->component, wiring->outputs[i],
                                        ports->commands[i].name));
}

static void add_controllers(const hw_design *design, hw_value *document) {
    hw_value *components = copy_map(design->model, hw_value_get(document, "components"), NULL);
    for (const hw_design *loop = design->loops; loop < design->loops + design->loop_count; loop++)
        hw_tree_put(design->model, components, loop->wiring.component, hw_design_automaton(loop));
    hw_tree_put(design->model, document, "components", components);
}

const hw_value *hw_design_alone(const hw_design *design) {
    hw_model *model = design->model;
    hw_value *document = hw_value_new_map(model);
    hw_tree_put(model, document, "hywarp", hw_value_get(design->document, "hywarp"));
    if (isfinite(hw_model_until(model)))
        hw_tree_put(model, document, "until", hw_value_new_number(model, hw_model_until(model)));
    add_controllers(design, document);
    hw_tree_put(model, document, "record",
                record_controllers(design, NULL, hw_value_new_list(model)));
    return document;
}

const hw_value *hw_design_closed_loop(const hw_design *design, const char *folder) {
    static const char *const fulfilled[] = {"objectives", NULL};
    hw_model *model = design->model;
    hw_value *document = copy_map(model, hw_relocate(model, design->document, folder), fulfilled);
    add_controllers(design, document);
    hw_value *couplings = copy_list(model, hw_value_get(document, "couplings"));
    for (size_t i = 0; i < design->loop_count; i++) couple(&design->loops[i], couplings);
    hw_tree_put(model, document, "couplings", couplings);
    hw_tree_put(model, document, "record", record_loop(design, hw_value_get(document, "record")));
    return document;
}
