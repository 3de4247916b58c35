/* Performing the runs that the journal lacks, on all ranks. */
#ifndef HW_CLI_SWEEP_WORK_H
#define HW_CLI_SWEEP_WORK_H

#include "cli/sweep/journal.h"
#include "cli/sweep/plan.h"

/* Collective, and all get the same outcome. Only rank 0 has an open journal. */
bool work_through(const sweep_plan *plan, sweep_journal *journal, outcome *result);

#endif
