/* The warnings of a sweep's models. Rank 0 shows each once. */
#ifndef HW_CLI_SWEEP_WARNINGS_H
#define HW_CLI_SWEEP_WARNINGS_H

#include "cli/names.h"
#include "cli/sweep/journal.h"

bool warnings_show(name_list *shown, const char *warning, outcome *result);
/* In the order of the runs, which must all be in the journal. */
bool warnings_show_of_runs(name_list *shown, sweep_journal *journal, outcome *result);

#endif
