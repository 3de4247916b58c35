/* The library type `assembler`, which makes a type with an input for each of `needs`. */
#include "models/factory/assembler.h"
#include "models/factory/family.h"
#include "models/factory/passage.h"
#include "models/settings.h"
#include "models/types.h"

#include <string.h>

enum { NEEDS, TIME, ROUTE };

static const hw_parameter keys[] = {
    HW_KEY(NEEDS, "needs", HW_TREE, NULL,
           "further inputs, and the lots that a kit takes of each: {wheel: 4, seat: 1}"),
    HW_KEY(TIME, "time", HW_TREE, "",
           "time to join a kit to the main lot, which comes by `in`; by default 0"),
    HW_KEY(ROUTE, "route", HW_TREE, "",
           "which of several receivers gets a lot: first_free (the default), in_turn, random or "
           "shortest_queue"),
    {NULL},
};

/* `rows` gets one for each of `needs`, then those of `time` and `route`. */
static bool describe_parameters(hw_model *model, const hw_value *settings, hw_parameter *rows) {
    const hw_value *needs = hw_value_get(settings, "needs");
    size_t count = hw_value_count(needs);
    for (size_t i = 0; i < count; i++) {
        const char *name =
            hw_model_format(model, "needs_%s", hw_value_text(hw_value_key(needs, i)));
        size_t offset = offsetof(hw_assembler_parameters, needs) + i * sizeof(double);
        rows[i] = (hw_parameter){name, HW_NUMBER, offset, NULL, "lots of this input in a kit"};
        if (!name || !hw_family_set_default(model, &rows[i], hw_value_item(needs, i))) return false;
    }
    hw_parameter *time = &rows[count], *route = time + 1;
    *time = (hw_parameter){"time", HW_FORMULA,      offsetof(hw_assembler_parameters, time),
                           "0",    keys[TIME].help, hw_lot_argument_names};
    *route = (hw_parameter)HW_ROUTE_PARAMETER(hw_assembler_parameters);
    return hw_family_set_default(model, time, hw_value_get(settings, "time")) &&
           hw_family_set_default(model, route, hw_value_get(settings, "route"));
}

static const hw_port *describe_inputs(hw_model *model, const hw_value *needs) {
    size_t count = hw_value_count(needs);
    hw_port *inputs = hw_model_alloc(model, HW_PASSAGE_INPUTS + count + 1, sizeof *inputs);
    if (!inputs) return NULL;
    memcpy(inputs, hw_passage_inputs, HW_PASSAGE_INPUTS * sizeof *inputs);
    for (size_t i = 0; i < count; i++) {
        const hw_value *key = hw_value_key(needs, i);
        const char *name = hw_value_text(key);
        if (strcmp(name, "in") == 0 || strcmp(name, "room") == 0 || strcmp(name, "out") == 0)
            hw_model_fail(model, key, "every assembler has a port '%s'; rename this input", name);
        inputs[HW_PASSAGE_INPUTS + i] = (hw_port){name, "lots to be consumed", false, HW_PARTS};
    }
    return inputs;
}

static const hw_type *define(hw_model *model, const hw_value *settings,
                             const hw_parameter *parameters) {
    if (hw_setting_check_keys(model, settings, "an assembler", keys)) return NULL;
    const hw_value *needs = hw_value_get(settings, "needs");
    size_t count = hw_value_kind_of(needs) == HW_VALUE_MAP ? hw_value_count(needs) : 0;
    if (count == 0 || count > HW_MOST_NEEDS) {
        hw_model_fail(model, needs ? needs : settings,
                      "an assembler takes 'needs', a map of 1 to %d inputs such as {wheel: 4}",
                      HW_MOST_NEEDS);
        return NULL;
    }
    size_t *need_count = hw_model_alloc(model, 1, sizeof *need_count);
    hw_parameter rows[HW_MOST_NEEDS + 2];
    if (!need_count || !describe_parameters(model, settings, rows)) return NULL;
    *need_count = count;
    hw_type pattern = hw_assembler_behaviour(need_count);
    pattern.inputs = describe_inputs(model, needs);
    if (hw_model_status(model)) return NULL;
    return hw_family_member(model, &pattern, parameters, rows, count + 2,
                            sizeof(hw_assembler_parameters));
}

const hw_type hw_assembler_type = {
    .version = HW_TYPE_VERSION,
    .name = "assembler",
    .help = "joins lots from several inputs to a main one, which comes by `in` and leaves by `out`",
    .parameters = keys,
    .parameters_size = HW_KEYS_SIZE(keys),
    .define = define,
};
