/* Turning declarations into scalars. */
#include "models/fmu/package/xml/reader.h"

#include "text/excerpt.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DIMENSIONS = 16, LONGEST_ARRAY_NAME = 1000 };

static void read_role(hw_fmu_reader *reader, const hw_xml_element *element,
                      hw_fmu_variable *variable) {
    static const char *const variabilities[] = {"constant", "fixed",      "tunable",
                                                "discrete", "continuous", NULL};
    static const char *const initials[] = {"exact", "approx", "calculated", NULL};
    const char *causalities[HW_FMU_INDEPENDENT + 2] = {0};
    for (int i = 0; i <= HW_FMU_INDEPENDENT; i++) causalities[i] = hw_fmu_causality_name(i);
    hw_fmu_causality causality = variable->causality =
        hw_fmu_choice(reader, element, "causality", causalities, HW_FMU_LOCAL);

    bool given = causality == HW_FMU_PARAMETER || causality == HW_FMU_STRUCTURAL_PARAMETER;
    hw_fmu_variability moving =
        variable->type <= HW_FMU_FLOAT32 ? HW_FMU_CONTINUOUS : HW_FMU_DISCRETE;
    bool fixed = given || causality == HW_FMU_CALCULATED_PARAMETER;
    variable->variability = hw_fmu_choice(reader, element, "variability", variabilities,
                                          (int)(fixed ? HW_FMU_FIXED : moving));
    if (variable->variability == HW_FMU_CONTINUOUS) variable->variability = moving;

    bool exact = given || causality == HW_FMU_INPUT || variable->variability == HW_FMU_CONSTANT;
    variable->initial = hw_fmu_choice(reader, element, "initial", initials,
                                      exact ? HW_FMU_EXACT : HW_FMU_CALCULATED);
}

static void read_text_starts(hw_fmu_reader *reader, const hw_xml_element *typed,
                             const hw_fmu_declaration *declaration) {
    const hw_xml_element *start = hw_xml_child(typed, "Start");
    for (size_t i = 0; i < declaration->size; i++) {
        const char *text =
            start ? hw_xml_attribute(start, "value") : hw_xml_attribute(typed, "start");
        if (!text) return;
        declaration->first[i].has_start = true;
        declaration->first[i].start_text = hw_fmu_keep(reader, text);
        if (start) start = start->next;
    }
}

/* One value serves a whole array. */
static void read_number_starts(hw_fmu_reader *reader, const hw_xml_element *typed,
                               const hw_fmu_declaration *declaration) {
    const char *list = hw_xml_attribute(typed, "start");
    hw_fmu_variable *scalars = declaration->first;
    size_t count = 0;
    for (double value = 0; list && hw_fmu_next_number(reader, typed, "start", &list, &value);) {
        if (count < declaration->size) scalars[count].start = value;
        count++;
    }
    if (count > 1 && count != declaration->size) {
        hw_fmu_reject(reader, typed->line, "'%s' has %zu start values, but its size is %zu",
                      hw_excerpt(scalars->name).text, count, declaration->size);
    }
    for (size_t i = 0; count > 0 && i < declaration->size; i++) {
        scalars[i].has_start = true;
        if (count == 1) scalars[i].start = scalars->start;
    }
}

static size_t read_dimensions(hw_fmu_reader *reader, const hw_xml_element *element,
                              size_t sizes[MOST_DIMENSIONS]) {
    size_t count = 0;
    if (reader->description->version == 2) return 0;
    for (const hw_xml_element *child = element->first; child; child = child->next) {
        if (!hw_xml_is(child, "Dimension")) continue;
        if (count == MOST_DIMENSIONS) {
            hw_fmu_reject(reader, child->line, "an array has at most %d dimensions",
                          MOST_DIMENSIONS);
            break;
        }
        sizes[count++] = hw_fmu_dimension(reader, child);
    }
    return count;
}

/* The last index runs fastest. */
static void name_elements(hw_fmu_reader *reader, const hw_fmu_declaration *declaration,
                          hw_fmu_variable *scalars) {
    size_t sizes[MOST_DIMENSIONS];
    size_t dimensions = read_dimensions(reader, declaration->element, sizes);
    if (dimensions > 0 && strlen(scalars->name) > LONGEST_ARRAY_NAME) {
        hw_fmu_reject(reader, scalars->line, "the name of an array has at most %d bytes",
                      LONGEST_ARRAY_NAME);
    }
    for (size_t i = 0; dimensions > 0 && !reader->failed && i < declaration->size; i++) {
        char name[LONGEST_ARRAY_NAME + 12 * MOST_DIMENSIONS];
        size_t length = (size_t)snprintf(name, sizeof name, "%s[", scalars[i].name);
        size_t stride = declaration->size;
        for (size_t d = 0; d < dimensions; d++) {
            stride /= sizes[d];
            length += (size_t)snprintf(name + length, sizeof name - length, "%zu%c",
                                       i / stride % sizes[d] + 1, d + 1 < dimensions ? ',' : ']');
        }
        scalars[i].name = hw_fmu_keep(reader, name);
    }
}

static void read_aliases(hw_fmu_reader *reader, const hw_fmu_declaration *declaration) {
    hw_fmu_variable *copies = declaration->first;
    if (declaration->span == declaration->size) return;
    for (const hw_xml_element *child = declaration->element->first; child; child = child->next) {
        if (!hw_xml_is(child, "Alias")) continue;
        copies += declaration->size;
        const char *name = hw_fmu_keep(reader, hw_fmu_required(reader, child, "name"));
        const char *description = hw_fmu_keep(reader, hw_xml_attribute(child, "description"));
        for (size_t i = 0; i < declaration->size; i++) {
            copies[i] = declaration->first[i];
            copies[i].name = name;
            copies[i].description = description;
            copies[i].line = child->line;
            copies[i].alias = true;
        }
        name_elements(reader, declaration, copies);
    }
}

static bool has_slots(const hw_fmu_variable *variable) {
    return variable->element_count > 1 && variable->has_start && hw_fmu_is_number(variable);
}

static void read_declaration(hw_fmu_reader *reader, const hw_fmu_declaration *declaration) {
    hw_fmu_description *description = reader->description;
    const hw_xml_element *element = declaration->element;
    const hw_xml_element *typed = hw_fmu_typed(reader, declaration);
    if (!typed || declaration->size == 0) return;
    hw_fmu_variable variable = {.element_count = (uint32_t)declaration->size,
                                .slot = (uint32_t)description->array_start_count,
                                .sizes_array = declaration->sizes_array,
                                .line = element->line};
    variable.name = hw_fmu_keep(reader, hw_fmu_required(reader, element, "name"));
    variable.description = hw_fmu_keep(reader, hw_xml_attribute(element, "description"));
    variable.reference = hw_fmu_whole(reader, element, "valueReference");
    hw_fmu_read_type_of(reader, typed, &variable);
    read_role(reader, element, &variable);
    for (; variable.element < variable.element_count; variable.element++) {
        declaration->first[variable.element] = variable;
    }
    if (variable.type == HW_FMU_STRING) read_text_starts(reader, typed, declaration);
    if (hw_fmu_is_number(&variable)) read_number_starts(reader, typed, declaration);
    if (has_slots(declaration->first)) description->array_start_count += declaration->size;
    description->has_clocks |= variable.type == HW_FMU_CLOCK;
    read_aliases(reader, declaration);
    name_elements(reader, declaration, declaration->first);
}

static int compare_names(const void *left, const void *right) {
    const hw_fmu_variable *first = *(const hw_fmu_variable *const *)left;
    const hw_fmu_variable *second = *(const hw_fmu_variable *const *)right;
    int order = strcmp(first->name, second->name);
    return order != 0 ? order : (first > second) - (first < second);
}

static void index_names(hw_fmu_reader *reader) {
    hw_fmu_description *description = reader->description;
    size_t count = description->variable_count;
    const hw_fmu_variable **sorted =
        hw_fmu_allocate(reader, reader->arena, count, sizeof(hw_fmu_variable *));
    if (!sorted) return;
    for (size_t i = 0; i < count; i++) sorted[i] = &description->variables[i];
    qsort(sorted, count, sizeof(hw_fmu_variable *), compare_names);
    description->by_name = sorted;
    for (size_t i = 1; i < count; i++) {
        if (strcmp(sorted[i - 1]->name, sorted[i]->name) != 0) continue;
        hw_fmu_reject(reader, sorted[i]->line, "the name '%s' is already used on line %u",
                      hw_excerpt(sorted[i]->name).text, sorted[i - 1]->line);
    }
}

static void gather_array_starts(hw_fmu_reader *reader) {
    hw_fmu_description *description = reader->description;
    double *starts =
        hw_fmu_allocate(reader, reader->arena, description->array_start_count, sizeof *starts);
    description->array_starts = starts;
    for (size_t i = 0; starts && i < description->variable_count; i++) {
        const hw_fmu_variable *variable = &description->variables[i];
        if (has_slots(variable)) starts[variable->slot + variable->element] = variable->start;
    }
}

bool hw_fmu_read_variables(hw_fmu_reader *reader) {
    hw_fmu_variable *next =
        hw_fmu_allocate(reader, reader->arena, reader->description->variable_count, sizeof *next);
    reader->description->variables = next;
    for (size_t i = 0; next && !reader->failed && i < reader->declaration_count; i++) {
        reader->declarations[i].first = next;
        read_declaration(reader, &reader->declarations[i]);
        next += reader->declarations[i].span;
    }
    index_names(reader);
    gather_array_starts(reader);
    return !reader->failed;
}
