/* <TypeDefinitions>, and what a variable takes from its type. */
#include "models/fmu/package/xml/reader.h"

#include "text/excerpt.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const hw_fmu_enumeration *read_enumeration(hw_fmu_reader *reader, const char *name,
                                                  const hw_xml_element *element) {
    hw_fmu_enumeration *enumeration =
        hw_fmu_allocate(reader, reader->arena, 1, sizeof *enumeration);
    hw_fmu_item *items =
        hw_fmu_allocate(reader, reader->arena, element->child_count, sizeof *items);
    if (!enumeration || !items) return NULL;
    *enumeration = (hw_fmu_enumeration){.name = hw_fmu_keep(reader, name), .items = items};
    double beyond = reader->description->version == 2 ? 0x1p31 : 0x1p63;
    for (const hw_xml_element *item = element->first; item; item = item->next) {
        if (!hw_xml_is(item, "Item")) continue;
        double value = hw_fmu_number(reader, item, "value", NAN);
        if (value != floor(value) || value < -beyond || value >= beyond) {
            hw_fmu_reject(reader, item->line, "<Item> needs an integer for 'value'");
        }
        const char *item_name = hw_fmu_keep(reader, hw_fmu_required(reader, item, "name"));
        items[enumeration->item_count++] = (hw_fmu_item){item_name, value};
    }
    return enumeration;
}

static int compare_types(const void *left, const void *right) {
    return strcmp(((const hw_fmu_declared_type *)left)->name,
                  ((const hw_fmu_declared_type *)right)->name);
}

bool hw_fmu_read_types(hw_fmu_reader *reader, const hw_xml_element *list) {
    reader->types = hw_fmu_allocate(reader, &reader->scratch, list ? list->child_count : 0,
                                    sizeof *reader->types);
    if (!reader->types) return false;
    for (const hw_xml_element *child = list ? list->first : NULL; child; child = child->next) {
        hw_fmu_declared_type *type = &reader->types[reader->type_count++];
        type->name = hw_fmu_required(reader, child, "name");
        const hw_xml_element *typed =
            hw_xml_is(child, "SimpleType") && child->first ? child->first : child;
        type->unit = hw_fmu_keep(reader, hw_xml_attribute(typed, "unit"));
        type->minimum = hw_fmu_number(reader, typed, "min", -INFINITY);
        type->maximum = hw_fmu_number(reader, typed, "max", INFINITY);
        if (hw_xml_is(typed, "Enumeration") || hw_xml_is(child, "EnumerationType")) {
            type->enumeration = read_enumeration(reader, type->name, typed);
        }
    }
    qsort(reader->types, reader->type_count, sizeof *reader->types, compare_types);
    return !reader->failed;
}

static hw_fmu_type type_named(hw_fmu_reader *reader, const hw_xml_element *typed) {
    bool second = reader->description->version == 2;
    if (second && hw_xml_is(typed, "Real")) return HW_FMU_FLOAT64;
    if (second && hw_xml_is(typed, "Integer")) return HW_FMU_INT32;
    hw_fmu_type last = second ? HW_FMU_STRING : HW_FMU_CLOCK;
    for (hw_fmu_type type = second ? HW_FMU_BOOLEAN : HW_FMU_FLOAT64; type <= last; type++) {
        if (hw_xml_is(typed, hw_fmu_type_name(type))) return type;
    }
    hw_fmu_reject(reader, typed->line, "<%s> is not a type of variable in FMI %d",
                  hw_excerpt(typed->name).text, reader->description->version);
    return HW_FMU_FLOAT64;
}

void hw_fmu_read_type_of(hw_fmu_reader *reader, const hw_xml_element *typed,
                         hw_fmu_variable *variable) {
    variable->type = type_named(reader, typed);
    hw_fmu_declared_type type = {.name = hw_xml_attribute(typed, "declaredType"),
                                 .unit = "",
                                 .minimum = -INFINITY,
                                 .maximum = INFINITY};
    if (type.name) {
        const hw_fmu_declared_type *found =
            bsearch(&type, reader->types, reader->type_count, sizeof type, compare_types);
        if (found) type = *found;
    }
    /* Only an enumeration cannot do without its type. */
    if (variable->type == HW_FMU_ENUMERATION) {
        variable->enumeration = type.enumeration;
        if (!type.enumeration) {
            hw_fmu_reject(reader, typed->line,
                          "'%s' has the declaredType '%s', which is not an "
                          "enumeration in <TypeDefinitions>",
                          hw_excerpt(variable->name).text,
                          hw_excerpt(type.name ? type.name : "").text);
        }
    }
    const char *unit = hw_xml_attribute(typed, "unit");
    variable->unit = unit ? hw_fmu_keep(reader, unit) : type.unit;
    variable->minimum = hw_fmu_number(reader, typed, "min", type.minimum);
    variable->maximum = hw_fmu_number(reader, typed, "max", type.maximum);
}
