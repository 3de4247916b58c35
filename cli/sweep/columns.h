/* The results that any run has, in the order in which they appear from the first run on. */
#ifndef HW_CLI_SWEEP_COLUMNS_H
#define HW_CLI_SWEEP_COLUMNS_H

#include "cli/names.h"
#include "cli/sweep/journal.h"

bool columns_collect(name_list *columns, sweep_journal *journal, outcome *result);

/* Gives each column the text of its value among a run's results, or "". */
void columns_spread(const name_list *columns, pair_cursor results, const char **cells);

#endif
