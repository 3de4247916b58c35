/* What `--help` writes to standard output. */
#ifndef HW_CLI_USAGE_HELP_H
#define HW_CLI_USAGE_HELP_H

#include "cli/usage/syntax.h"

void print_overview(void);
void print_command_help(command_kind command);

#endif
