/* <ModelStructure>: the states, the event indicators and what the outputs depend on. */
#include "models/fmu/package/xml/reader.h"

#include <string.h>

static const hw_fmu_declaration *subject(hw_fmu_reader *reader, const hw_xml_element *unknown) {
    const char *name = reader->description->version == 2 ? "index" : "valueReference";
    return hw_fmu_declared(reader, unknown, name, hw_fmu_whole(reader, unknown, name));
}

/* The first element from `element` on that has the name. */
static const hw_xml_element *seek(const hw_xml_element *element, const char *name) {
    while (element && !hw_xml_is(element, name)) element = element->next;
    return element;
}

static const hw_xml_element *following(const hw_xml_element *element) {
    return seek(element->next, element->name);
}

/* FMI 2 wraps each list in an element. */
static const hw_xml_element *first_unknown(const hw_fmu_reader *reader,
                                           const hw_xml_element *structure, const char *list,
                                           const char *name) {
    if (reader->description->version == 3) return hw_xml_child(structure, name);
    return hw_xml_child(hw_xml_child(structure, list), "Unknown");
}

static size_t count_scalars(hw_fmu_reader *reader, const hw_xml_element *first) {
    size_t count = 0;
    for (const hw_xml_element *unknown = first; unknown; unknown = following(unknown)) {
        const hw_fmu_declaration *declaration = subject(reader, unknown);
        if (!declaration) return 0;
        count += declaration->size;
        if (count > HW_FMU_MOST_VARIABLES) {
            hw_fmu_reject(reader, unknown->line, "more than %d are listed", HW_FMU_MOST_VARIABLES);
        }
    }
    return count;
}

static void read_dependencies(hw_fmu_reader *reader, const hw_xml_element *unknown) {
    const hw_fmu_declaration *output = subject(reader, unknown);
    const char *list = hw_xml_attribute(unknown, "dependencies");
    if (!output || !list) return;
    const hw_fmu_variable **inputs =
        hw_fmu_allocate(reader, reader->arena, (strlen(list) + 1) / 2, sizeof(hw_fmu_variable *));
    size_t count = 0;
    for (double key = 0;
         inputs && hw_fmu_next_number(reader, unknown, "dependencies", &list, &key);) {
        const hw_fmu_declaration *input = hw_fmu_declared(reader, unknown, "dependencies", key);
        if (input && input->size > 0) inputs[count++] = input->first;
    }
    for (size_t i = 0; i < output->span; i++) {
        output->first[i].dependencies_known = true;
        output->first[i].dependencies = inputs;
        output->first[i].dependency_count = count;
    }
}

/* NULL if it names none. */
static const hw_fmu_variable *state_of(hw_fmu_reader *reader,
                                       const hw_fmu_declaration *derivative) {
    const hw_xml_element *typed = hw_fmu_typed(reader, derivative);
    if (!typed || !hw_xml_attribute(typed, "derivative")) return NULL;
    const hw_fmu_declaration *state =
        hw_fmu_declared(reader, typed, "derivative", hw_fmu_whole(reader, typed, "derivative"));
    if (!state) return NULL;
    if (state->size == derivative->size) return state->first;
    hw_fmu_reject(reader, typed->line, "a derivative of size %zu belongs to a state of size %zu",
                  derivative->size, state->size);
    return NULL;
}

static void read_states(hw_fmu_reader *reader, const hw_xml_element *first) {
    size_t count = reader->description->state_count = count_scalars(reader, first);
    hw_fmu_state_variable *next = hw_fmu_allocate(reader, reader->arena, count, sizeof *next);
    reader->description->states = next;
    for (const hw_xml_element *unknown = first; next && unknown; unknown = following(unknown)) {
        const hw_fmu_declaration *derivative = subject(reader, unknown);
        if (!derivative) return;
        const hw_fmu_variable *state = state_of(reader, derivative);
        for (size_t i = 0; i < derivative->size; i++) {
            *next++ = (hw_fmu_state_variable){state ? state + i : NULL, derivative->first + i};
        }
    }
}

static size_t count_indicators(hw_fmu_reader *reader, const hw_xml_element *root,
                               const hw_xml_element *structure) {
    const char *name = "numberOfEventIndicators";
    if (reader->description->version == 3) {
        return count_scalars(reader, hw_xml_child(structure, "EventIndicator"));
    }
    size_t count = hw_xml_attribute(root, name) ? hw_fmu_whole(reader, root, name) : 0;
    if (count > HW_FMU_MOST_VARIABLES) {
        hw_fmu_reject(reader, root->line, "'%s' is more than %d", name, HW_FMU_MOST_VARIABLES);
    }
    return count;
}

bool hw_fmu_read_structure(hw_fmu_reader *reader, const hw_xml_element *root) {
    const hw_xml_element *structure = hw_xml_child(root, "ModelStructure");
    if (!structure && reader->description->kinds[HW_FMU_MODEL_EXCHANGE].identifier) {
        return hw_fmu_reject(reader, root->line, "<ModelStructure> is missing");
    }
    const hw_xml_element *output = first_unknown(reader, structure, "Outputs", "Output");
    for (; output; output = following(output)) read_dependencies(reader, output);
    read_states(reader,
                first_unknown(reader, structure, "Derivatives", "ContinuousStateDerivative"));
    reader->description->indicator_count = count_indicators(reader, root, structure);
    return !reader->failed;
}
