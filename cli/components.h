/* The command `components`. */
#ifndef HW_CLI_COMPONENTS_H
#define HW_CLI_COMPONENTS_H

#include "cli/outcome.h"

/* Describes the type with this name or, with NULL, lists all. */
void print_components(const char *name, outcome *result);

#endif
