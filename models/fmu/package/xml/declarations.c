/* The children of <ModelVariables>: how others refer to them, and how many scalars each gives. */
#include "models/fmu/package/xml/reader.h"

#include "text/excerpt.h"
#include "text/number.h"

#include <stdlib.h>

static int compare_keys(const void *left, const void *right) {
    const hw_fmu_declaration *first = *(hw_fmu_declaration *const *)left;
    const hw_fmu_declaration *second = *(hw_fmu_declaration *const *)right;
    if (first->key != second->key) return first->key < second->key ? -1 : 1;
    return (first > second) - (first < second);
}

static int compare_to_key(const void *key, const void *declaration) {
    double wanted = *(const double *)key;
    double found = (*(hw_fmu_declaration *const *)declaration)->key;
    return wanted == found ? 0 : wanted < found ? -1 : 1;
}

hw_fmu_declaration *hw_fmu_declared(hw_fmu_reader *reader, const hw_xml_element *element,
                                    const char *name, double key) {
    if (reader->failed) return NULL;
    hw_fmu_declaration **found = bsearch(&key, reader->by_key, reader->declaration_count,
                                         sizeof(hw_fmu_declaration *), compare_to_key);
    if (found) return *found;
    hw_fmu_reject(reader, element->line, "'%s' has %s, but no variable has that %s", name,
                  hw_number_text(key).text,
                  reader->description->version == 2 ? "index" : "valueReference");
    return NULL;
}

const hw_xml_element *hw_fmu_typed(hw_fmu_reader *reader, const hw_fmu_declaration *declaration) {
    const hw_xml_element *element = declaration->element;
    if (reader->description->version == 3) return element;
    const hw_xml_element *typed = element->first;
    while (typed && hw_xml_is(typed, "Annotations")) typed = typed->next;
    if (!hw_xml_is(element, "ScalarVariable")) {
        hw_fmu_reject(reader, element->line, "FMI 2 has <ScalarVariable> here, not <%s>",
                      hw_excerpt(element->name).text);
    } else if (!typed) {
        hw_fmu_reject(reader, element->line, "<ScalarVariable> lacks a type, such as <Real>");
    }
    return reader->failed ? NULL : typed;
}

size_t hw_fmu_dimension(hw_fmu_reader *reader, const hw_xml_element *dimension) {
    if (!hw_xml_attribute(dimension, "valueReference")) {
        return hw_fmu_whole(reader, dimension, "start");
    }
    hw_fmu_declaration *size = hw_fmu_declared(reader, dimension, "valueReference",
                                               hw_fmu_whole(reader, dimension, "valueReference"));
    if (!size) return 0;
    size->sizes_array = true;
    return hw_fmu_whole(reader, size->element, "start");
}

static void measure(hw_fmu_reader *reader, hw_fmu_declaration *declaration) {
    const hw_xml_element *element = declaration->element;
    bool third = reader->description->version == 3;
    double size = 1;
    double names = 1;
    for (const hw_xml_element *child = element->first; third && child; child = child->next) {
        if (hw_xml_is(child, "Dimension")) size *= (double)hw_fmu_dimension(reader, child);
        names += hw_xml_is(child, "Alias");
    }
    size_t *total = &reader->description->variable_count;
    if (!((double)*total + size * names <= HW_FMU_MOST_VARIABLES)) {
        hw_fmu_reject(reader, element->line,
                      "there are more than %d variables and elements of arrays",
                      HW_FMU_MOST_VARIABLES);
        return;
    }
    declaration->size = (size_t)size;
    declaration->span = (size_t)(size * names);
    *total += declaration->span;
}

static void check_keys_differ(hw_fmu_reader *reader) {
    for (size_t i = 1; i < reader->declaration_count; i++) {
        const hw_fmu_declaration *earlier = reader->by_key[i - 1];
        if (earlier->key != reader->by_key[i]->key) continue;
        hw_fmu_reject(reader, reader->by_key[i]->element->line,
                      "the valueReference %u is already used on line %u", earlier->key,
                      earlier->element->line);
    }
}

bool hw_fmu_read_declarations(hw_fmu_reader *reader, const hw_xml_element *list) {
    size_t count = reader->declaration_count = list->child_count;
    reader->declarations =
        hw_fmu_allocate(reader, &reader->scratch, count, sizeof *reader->declarations);
    reader->by_key = hw_fmu_allocate(reader, &reader->scratch, count, sizeof(hw_fmu_declaration *));
    if (!reader->declarations || !reader->by_key) return false;
    uint32_t position = 0;
    for (const hw_xml_element *child = list->first; child; child = child->next, position++) {
        bool by_place = reader->description->version == 2;
        uint32_t key = by_place ? position + 1 : hw_fmu_whole(reader, child, "valueReference");
        reader->declarations[position] = (hw_fmu_declaration){.element = child, .key = key};
        reader->by_key[position] = &reader->declarations[position];
    }
    qsort(reader->by_key, count, sizeof(hw_fmu_declaration *), compare_keys);
    check_keys_differ(reader);
    for (size_t i = 0; i < count; i++) measure(reader, &reader->declarations[i]);
    return !reader->failed;
}
