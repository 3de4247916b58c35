/* What the parts that read a description share. The first failure sticks, and from then on every
 * attribute has its fallback. */
#ifndef HW_MODELS_FMU_PACKAGE_XML_READER_H
#define HW_MODELS_FMU_PACKAGE_XML_READER_H

#include "models/fmu/package/description.h"
#include "models/fmu/package/xml/tree.h"

typedef struct {
    const char *name;
    const char *unit;
    double minimum, maximum;
    const hw_fmu_enumeration *enumeration;
} hw_fmu_declared_type;

/* A child of <ModelVariables>, and the scalars that it gives. */
typedef struct {
    const hw_xml_element *element;
    hw_fmu_variable *first;
    uint32_t key; /* what others call it: its place from 1 in FMI 2, its reference in FMI 3 */
    size_t size;  /* its elements */
    size_t span;  /* with those of its aliases */
    bool sizes_array;
} hw_fmu_declaration;

typedef struct {
    hw_arena *arena; /* of the result */
    hw_arena scratch;
    const char *place;
    hw_fmu_error *error;
    bool failed;
    hw_fmu_description *description;
    hw_fmu_declared_type *types; /* by name */
    size_t type_count;
    hw_fmu_declaration *declarations; /* in the file's order */
    hw_fmu_declaration **by_key;
    size_t declaration_count;
} hw_fmu_reader;

/* reader.c */
bool hw_fmu_reject(hw_fmu_reader *reader, uint32_t line, const char *format, ...) HW_PRINTF(3, 4);
void *hw_fmu_allocate(hw_fmu_reader *reader, hw_arena *arena, size_t count, size_t size);
const char *hw_fmu_keep(hw_fmu_reader *reader, const char *text); /* NULL gives "" */

bool hw_xml_is(const hw_xml_element *element, const char *name);
/* Both take a NULL element, and return NULL if there is no such thing. */
const hw_xml_element *hw_xml_child(const hw_xml_element *element, const char *name);
const char *hw_xml_attribute(const hw_xml_element *element, const char *name);

const char *hw_fmu_required(hw_fmu_reader *reader, const hw_xml_element *element, const char *name);
/* Reads the next of a list of numbers or truth values, and moves on. False at its end. */
bool hw_fmu_next_number(hw_fmu_reader *reader, const hw_xml_element *element, const char *name,
                        const char **list, double *number);
double hw_fmu_number(hw_fmu_reader *reader, const hw_xml_element *element, const char *name,
                     double fallback);
uint32_t hw_fmu_whole(hw_fmu_reader *reader, const hw_xml_element *element, const char *name);
bool hw_fmu_flag(hw_fmu_reader *reader, const hw_xml_element *element, const char *name);
/* The position of the attribute's value in `words`, which ends with NULL. */
int hw_fmu_choice(hw_fmu_reader *reader, const hw_xml_element *element, const char *name,
                  const char *const *words, int fallback);

/* types.c */
bool hw_fmu_read_types(hw_fmu_reader *reader, const hw_xml_element *list);
/* The type, unit, bounds and enumeration. */
void hw_fmu_read_type_of(hw_fmu_reader *reader, const hw_xml_element *typed,
                         hw_fmu_variable *variable);

/* declarations.c */
bool hw_fmu_read_declarations(hw_fmu_reader *reader, const hw_xml_element *list);
/* The one that the attribute `name` of `element` calls `key`. NULL is a failure. */
hw_fmu_declaration *hw_fmu_declared(hw_fmu_reader *reader, const hw_xml_element *element,
                                    const char *name, double key);
size_t hw_fmu_dimension(hw_fmu_reader *reader, const hw_xml_element *dimension);
/* The element with the start value: in FMI 2, a child. NULL is a failure. */
const hw_xml_element *hw_fmu_typed(hw_fmu_reader *reader, const hw_fmu_declaration *declaration);

/* variables.c and structure.c */
bool hw_fmu_read_variables(hw_fmu_reader *reader);
bool hw_fmu_read_structure(hw_fmu_reader *reader, const hw_xml_element *root);

#endif
