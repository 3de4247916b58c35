/* Numbering names in the order in which they appear. */
#ifndef HW_CLI_NAMES_H
#define HW_CLI_NAMES_H

#include "builder/name_index.h"

/* Starts as zeros, but for `limit` if there is one. */
typedef struct {
    size_t limit;
    const char **names;
    size_t count, capacity;
    hw_name_index index;
    hw_arena arena;
} name_list;

/* Names that find the list full all get the number `limit`. Returns false without memory. */
bool names_number(name_list *list, const char *name, size_t *number);
void names_free(name_list *list);

#endif
