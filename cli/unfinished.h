/* Keeps a forgotten --resume from costing the work of an earlier run. */
#ifndef HW_CLI_UNFINISHED_H
#define HW_CLI_UNFINISHED_H

#include "cli/request.h"

/* On rank 0. If the run would replace a checkpoint that has no results yet, moves that and its rows
 * to a new folder inside the output folder, and says so. */
void set_unfinished_run_aside(const request *asked, outcome *result);

#endif
