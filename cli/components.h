/* The command `components`. */
#ifndef HW_CLI_COMPONENTS_H
#define HW_CLI_COMPONENTS_H

#include "cli/outcome.h"

/* Describes the type with this name, or the types of this model file. NULL lists the library. */
void print_components(const char *name, outcome *result);

#endif
