#include "modelfile/components.h"

#include "modelfile/sections.h"
#include "modelfile/tree.h"

/* The keys of a component that are not parameters of its type. */
static const char *const common_keys[] = {"type", "count", "solver", NULL};

hw_status hw_read_solver(hw_model *model, hw_id component, const hw_value *section) {
    const hw_value *settings = hw_tree_map(model, section, "'solver'", "{rtol: 1e-8}");
    return settings ? hw_model_set_solver(model, component, settings) : hw_model_status(model);
}

hw_status hw_read_components(const hw_surroundings *around, const hw_value *section,
                             hw_parts *parts) {
    hw_model *model = around->model;
    const hw_value *entries = hw_tree_map(model, section, "'components'", "{tank: {type: filler}}");
    hw_part *items = hw_model_alloc(model, hw_value_count(entries), sizeof *items);
    *parts = (hw_parts){items};
    while (items && parts->count < hw_value_count(entries) && hw_model_is_sound(model)) {
        hw_part *part = &items[parts->count];
        part->name = hw_value_key(entries, parts->count);
        part->written = hw_tree_map(model, hw_value_item(entries, parts->count++), "a component",
                                    "{type: filler}");
        part->layer =
            hw_resolve_type(around, part->name, part->written, common_keys, &part->settings);
    }
    return hw_model_status(model);
}

static size_t read_count(hw_model *model, const hw_value *written) {
    double count = 0;
    if (!written) return HW_SINGLE;
    if (hw_tree_whole_number(model, written, "'count'", 1, UINT32_MAX, &count) != HW_OK) return 0;
    return (size_t)count;
}

/* The solver of an inline definition is its layer's, and may use that layer's parameters. */
static void add_part(hw_model *model, hw_id owner, hw_part *part) {
    size_t count = read_count(model, hw_value_get(part->written, "count"));
    hw_model_blame(model, part->name);
    hw_id first = hw_model_add_layered(model, part->layer, hw_value_text(part->name), count,
                                       part->settings, owner == HW_NO_ID ? NULL : &part->memo);
    if (first != HW_NO_ID && !part->layer->is_inline)
        hw_read_solver(model, first, hw_value_get(part->written, "solver"));
}

hw_status hw_assemble(hw_model *model, hw_id owner, hw_parts parts, const hw_value *written) {
    for (size_t i = 0; i < parts.count && hw_model_is_sound(model); i++)
        add_part(model, owner, &parts.items[i]);
    hw_read_couplings(model, owner, hw_value_get(written, "couplings"));
    return hw_read_select(model, owner, hw_value_get(written, "select"));
}
