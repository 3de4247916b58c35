#include "synthesis/files/ports.h"

#include "builder/model.h"
#include "modelfile/tree.h"
#include "synthesis/files/wildcards.h"
#include "text/excerpt.h"
#include "text/number.h"
#include "text/suggest.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *role;
    const char *port_kind;
    const char *other_kind;
    const char *example;
    bool is_output;
} port_use;

static const port_use AS_COMMAND = {"command", "input", "output", "pump.power", false};
static const port_use AS_SENSOR = {"sensor", "output", "input", "tank.low", true};

static hw_id fail_unknown_component(hw_model *model, const hw_value *written, const char *name) {
    hw_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < hw_model_array_count(model); i++)
        hw_suggestion_offer(&suggestion, hw_model_array(model, i)->name);
    hw_model_fail(model, written, "unknown component '%s'%s", hw_excerpt(name).text,
                  hw_suggestion_hint(&suggestion).text);
    return HW_NO_ID;
}

/* `subscript` is "" or, if it is sound, like "[3]". */
static hw_id find_element(hw_model *model, const hw_value *written, const hw_array *array,
                          const char *subscript) {
    if (array->single && !*subscript) return array->first;
    if (array->single) {
        hw_model_fail(model, written, "'%s' is not an array; leave out the brackets", array->name);
        return HW_NO_ID;
    }
    size_t digits = *subscript ? strspn(subscript + 1, "0123456789") : 0;
    if (digits > 0 && strcmp(subscript + 1 + digits, "]") == 0) {
        unsigned long index = strtoul(subscript + 1, NULL, 10);
        if (index < array->count) return array->first + (hw_id)index;
    }
    hw_model_fail(model, written, "'%s' is an array; name one element, from %s[0] to %s[%u]",
                  array->name, array->name, array->name, array->count - 1);
    return HW_NO_ID;
}

/* The component that the first `length` bytes of the text name. */
static hw_id find_component(hw_model *model, const hw_value *written, size_t length) {
    const char *whole = hw_model_format(model, "%.*s", (int)length, hw_value_text(written));
    if (!whole) return HW_NO_ID;
    const char *last = strrchr(whole, '.') ? strrchr(whole, '.') : whole;
    const char *subscript = last + strcspn(last, "[");
    const char *name = hw_model_format(model, "%.*s", (int)(subscript - whole), whole);
    if (!name) return HW_NO_ID;
    const hw_array *array = hw_model_find(model, name);
    return array ? find_element(model, written, array, subscript)
                 : fail_unknown_component(model, written, name);
}

static bool has_port(const hw_port *ports, const char *name) {
    for (; ports && ports->name; ports++)
        if (strcmp(ports->name, name) == 0) return true;
    return false;
}

static void fail_unknown_port(hw_model *model, const hw_value *written, const port_use *use,
                              const hw_array *array, const char *name) {
    const hw_port *ports = use->is_output ? array->type->outputs : array->type->inputs;
    if (has_port(use->is_output ? array->type->inputs : array->type->outputs, name)) {
        hw_model_fail(model, written, "'%s' is an %s, but a %s must be an %s of the plant",
                      hw_value_text(written), use->other_kind, use->role, use->port_kind);
        return;
    }
    hw_suggestion suggestion = {.word = name};
    for (; ports && ports->name; ports++) hw_suggestion_offer(&suggestion, ports->name);
    hw_model_fail(model, written, "'%s' has no event %s '%s'%s", array->name, use->port_kind,
                  hw_excerpt(name).text, hw_suggestion_hint(&suggestion).text);
}

/* The port's name as the model spells it, or NULL after failing the model. */
static const char *resolve(hw_model *model, const hw_value *written, const port_use *use) {
    const char *text = hw_value_text(written), *dot = text ? strrchr(text, '.') : NULL;
    if (!dot) {
        hw_model_fail(model, written, "write a %s as COMPONENT.PORT, such as %s", use->role,
                      use->example);
        return NULL;
    }
    hw_id component = find_component(model, written, (size_t)(dot - text));
    if (component == HW_NO_ID) return NULL;
    const hw_array *array = hw_model_array_of(model, component);
    if (has_port(use->is_output ? array->type->outputs : array->type->inputs, dot + 1))
        return hw_model_format(model, "%s%s", hw_full_name(model, component).text, dot);
    fail_unknown_port(model, written, use, array, dot + 1);
    return NULL;
}

typedef struct {
    hw_named_port *items;
    size_t count;
} port_list;

static const char *new_name(hw_model *model, const port_list *ports, const hw_value *written,
                            const port_use *use) {
    const char *name = resolve(model, written, use);
    for (size_t i = 0; name && i < ports->count; i++)
        if (strcmp(ports->items[i].name, name) == 0)
            hw_model_fail(model, written, "the %s '%s' is given twice; keep one", use->role, name);
    return hw_model_is_sound(model) ? name : NULL;
}

/* A command without values sends 1, as `emit` does. */
static void add_command(hw_model *model, port_list *commands, const hw_value *written,
                        const hw_value *values) {
    hw_named_port command = {new_name(model, commands, written, &AS_COMMAND), 1,
                             hw_value_place(written)};
    if (!command.name) return;
    size_t first = commands->count;
    if (hw_tree_is_blank(values))
        commands->items[commands->count++] = command;
    else if (hw_tree_item_count(values) == 0)
        hw_model_fail(model, values, "the command '%s' needs values, as in [0, 1]", command.name);
    for (size_t i = 0; i < hw_tree_item_count(values); i++) {
        const hw_value *item = hw_tree_item(values, i);
        if (hw_value_number(model, item, &command.value) != HW_OK) return;
        if (!isfinite(command.value))
            hw_model_fail(model, item, "a command's value must be finite");
        for (size_t earlier = first; earlier < commands->count; earlier++)
            if (commands->items[earlier].value == command.value)
                hw_model_fail(model, item, "the command '%s' has the value %s twice; keep one",
                              command.name, hw_number_text(command.value).text);
        commands->items[commands->count++] = command;
    }
}

/* A list of names, and of maps with one port each. */
static const hw_value *one_port_each(hw_model *model, const hw_value *section) {
    hw_value *list = hw_value_new_list(model);
    for (size_t i = 0; i < hw_tree_item_count(section); i++) {
        const hw_value *item = hw_tree_item(section, i);
        if (hw_value_kind_of(item) != HW_VALUE_MAP) {
            hw_value_append(model, list, item);
            continue;
        }
        for (size_t j = 0; j < hw_value_count(item); j++) {
            hw_value *port = hw_tree_new_map(model, hw_value_place(item));
            hw_value_put(model, port, hw_value_key(item, j), hw_value_item(item, j));
            hw_value_append(model, list, port);
        }
    }
    return list;
}

static port_list read_commands(hw_model *model, const hw_value *section) {
    const hw_value *list = hw_expand_wildcards(model, one_port_each(model, section));
    size_t count = hw_value_count(list), room = count;
    for (size_t i = 0; i < count; i++)
        room += hw_tree_item_count(hw_value_item(hw_value_item(list, i), 0));
    port_list commands = {hw_model_alloc(model, room, sizeof *commands.items)};
    for (size_t i = 0; commands.items && i < count && hw_model_is_sound(model); i++) {
        const hw_value *item = hw_value_item(list, i);
        if (hw_value_kind_of(item) == HW_VALUE_MAP)
            add_command(model, &commands, hw_value_key(item, 0), hw_value_item(item, 0));
        else
            add_command(model, &commands, item, NULL);
    }
    return commands;
}

static port_list read_sensors(hw_model *model, const hw_value *section) {
    size_t count = hw_tree_item_count(section);
    port_list sensors = {hw_model_alloc(model, count, sizeof *sensors.items)};
    for (size_t i = 0; sensors.items && i < count; i++) {
        const hw_value *written = hw_tree_item(section, i);
        const char *name = new_name(model, &sensors, written, &AS_SENSOR);
        if (!name) break;
        sensors.items[sensors.count++] = (hw_named_port){name, 0, hw_value_place(written)};
    }
    return sensors;
}

hw_plant_ports hw_read_ports(hw_model *model, const hw_value *commands, const hw_value *sensors) {
    port_list inputs = read_commands(model, commands);
    port_list outputs = read_sensors(model, hw_expand_wildcards(model, sensors));
    return (hw_plant_ports){inputs.items, inputs.count, outputs.items, outputs.count};
}
