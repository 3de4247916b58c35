/* Writing sweep.csv and summary.csv from a complete journal. */
#ifndef HW_CLI_SWEEP_TABLES_H
#define HW_CLI_SWEEP_TABLES_H

#include "cli/sweep/columns.h"
#include "cli/sweep/overview.h"

#define RUN_TABLE "sweep.csv"
#define SUMMARY_TABLE "summary.csv"

/* The overview points to the names of the columns. */
bool tables_write(const sweep_plan *plan, sweep_journal *journal, const name_list *columns,
                  sweep_overview *overview, outcome *result);

#endif
