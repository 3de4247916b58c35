/* An XML document as a tree of elements. Text between tags is left out. */
#ifndef HW_MODELS_FMU_PACKAGE_XML_TREE_H
#define HW_MODELS_FMU_PACKAGE_XML_TREE_H

#include "models/fmu/package/error.h"
#include "support/arena.h"

typedef struct hw_xml_element {
    const char *name;
    const char **attributes; /* names and values in turn, then NULL */
    struct hw_xml_element *parent, *first, *last, *next;
    size_t child_count;
    uint32_t line;
} hw_xml_element;

/* Returns the root, which the arena owns. Messages start with `place` and the line. */
const hw_xml_element *hw_xml_parse(hw_arena *arena, const char *place, const void *bytes,
                                   size_t size, hw_fmu_error *error);

#endif
