/* The parts of the man page and of the completion that come from the syntax tables. A failed write
 * shows in ferror. */
#ifndef HW_CLI_USAGE_FRAGMENTS_H
#define HW_CLI_USAGE_FRAGMENTS_H

#include "cli/usage/syntax.h"

#include <stdio.h>

void man_write_synopsis(FILE *out);
void man_write_commands(FILE *out);
void man_write_options(FILE *out);
void man_write_statuses(FILE *out);
void man_write_examples(FILE *out);

void completion_write_tables(FILE *out);

#endif
