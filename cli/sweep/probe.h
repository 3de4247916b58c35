/* Looking at the model before any run. */
#ifndef HW_CLI_SWEEP_PROBE_H
#define HW_CLI_SWEEP_PROBE_H

#include "cli/sweep/plan.h"
#include "cli/sweep/sources.h"
#include "cli/sweep/warnings.h"

/* Fails unless the model is valid for some combination. Notes the files that it reads, finds the
 * base seed and, on rank 0, shows its warnings. */
bool probe_model(sweep_plan *plan, source_set *sources, name_list *shown, outcome *result);

#endif
