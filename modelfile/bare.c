#include "modelfile/bare.h"

#include "modelfile/tree.h"
#include "modelfile/yaml_tree.h"

#include <hywarp/library.h>

/* A map from YAML text, whose faults are reported against the data file. */
static hw_value *map_from(hw_model *model, const char *yaml, const char *path) {
    hw_place place = {path};
    return hw_tree_copy_map(model, hw_yaml_read(model, yaml, place), NULL, place);
}

static hw_value *wrap(hw_model *model, const char *path, const char *type, const char *parameter,
                      hw_value *component) {
    hw_place place = {path};
    hw_value *root = hw_tree_new_map(model, place);
    hw_value *components = hw_tree_new_map(model, place);
    hw_tree_put(model, component, "type", hw_tree_new_text(model, type, place));
    hw_tree_put(model, component, parameter, hw_tree_new_text(model, path, place));
    hw_tree_put(model, components, type, component);
    hw_tree_put(model, root, "components", components);
    return root;
}

/* A document that asks for samples has to name the outputs that it would else get unasked. */
static const hw_value *usual_outputs(hw_model *model, const char *name, const char *path) {
    const hw_type *type = hw_library_find(name);
    hw_value *patterns = hw_value_new_list(model);
    for (const hw_port *port = type ? type->outputs : NULL; port && port->name; port++) {
        if (!port->usual) continue;
        const char *pattern = hw_model_format(model, "%s.%s", name, port->name);
        hw_value_append(model, patterns, hw_tree_new_text(model, pattern, (hw_place){path}));
    }
    return patterns;
}

const hw_value *hw_bare_case(hw_model *model, const char *path) {
    hw_value *grid =
        map_from(model, "{control: 1, scenario: [{at: 1, trip_generator: largest}]}", path);
    hw_value *record = map_from(model, "{samples: {every: 0.05, of: [grid.frequency]}}", path);
    hw_tree_put(model, record, "events", usual_outputs(model, "grid", path));
    hw_value *root = wrap(model, path, "grid", "case", grid);
    hw_tree_put(model, root, "until", hw_tree_new_text(model, "30", (hw_place){path}));
    hw_tree_put(model, root, "record", record);
    return root;
}

const hw_value *hw_bare_shop(hw_model *model, const char *path) {
    return wrap(model, path, "shop", "file", hw_tree_new_map(model, (hw_place){path}));
}
