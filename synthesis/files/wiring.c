#include "synthesis/files/wiring.h"

#include "modelfile/tree.h"

#include <string.h>

/* "tank[2].low" gives "tank_2_low". */
static const char *without_punctuation(hw_model *model, const char *wish) {
    char *name = hw_model_alloc(model, strlen(wish) + 1, 1), *end = name;
    for (; name && *wish; wish++) {
        if (*wish == '.' || *wish == '[')
            *end++ = '_';
        else if (*wish != ']')
            *end++ = *wish;
    }
    return name;
}

/* `wish`, with a number if it is a key of `taken`, which it then becomes. It is "" on failure. */
static const char *claim(hw_model *model, hw_value *taken, const char *wish) {
    const char *stem = wish ? without_punctuation(model, wish) : NULL, *name = stem;
    for (size_t number = 2; hw_value_get(taken, name); number++)
        name = hw_model_format(model, "%s_%zu", stem, number);
    return name && hw_tree_put(model, taken, name, taken) == HW_OK ? name : "";
}

static hw_value *names_in(hw_model *model, const hw_value *document, const char *section) {
    return hw_tree_copy_map(model, hw_value_get(document, section), NULL, (hw_place){0});
}

static void name_sensor(hw_model *model, hw_value *taken, const char *port,
                        hw_sensor_wiring *sensor) {
    static const char *const endings[HW_ANSWER_FAULTS] = {"early", "late", "missing", "unexpected"};
    sensor->input = claim(model, taken, port);
    for (size_t i = 0; i < HW_ANSWER_FAULTS; i++)
        sensor->faults[i] =
            claim(model, taken, hw_model_format(model, "%s_%s", sensor->input, endings[i]));
}

hw_status hw_wiring_choose(hw_model *model, const hw_value *document, hw_value *components,
                           const hw_plant_ports *ports, hw_wiring *wiring) {
    hw_value *variables = names_in(model, document, "parameters"), *taken = hw_value_new_map(model);
    wiring->component = claim(model, components, "controller");
    wiring->entry_time = claim(model, variables, "since");
    wiring->fault_count = claim(model, variables, "faults");
    wiring->outputs = hw_model_alloc(model, ports->command_count, sizeof *wiring->outputs);
    wiring->sensors = hw_model_alloc(model, ports->sensor_count, sizeof *wiring->sensors);
    if (!wiring->outputs || !wiring->sensors) return hw_model_status(model);
    for (size_t i = 0; i < ports->command_count; i++) {
        const char *port = ports->commands[i].name;
        bool repeats = i > 0 && strcmp(port, ports->commands[i - 1].name) == 0;
        wiring->outputs[i] = repeats ? wiring->outputs[i - 1] : claim(model, taken, port);
    }
    for (size_t i = 0; i < ports->sensor_count; i++)
        name_sensor(model, taken, ports->sensors[i].name, &wiring->sensors[i]);
    return hw_model_status(model);
}
