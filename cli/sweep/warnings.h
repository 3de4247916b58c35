/* The warnings of a sweep's models. Rank 0 shows each once. */
#ifndef HW_CLI_SWEEP_WARNINGS_H
#define HW_CLI_SWEEP_WARNINGS_H

#include "builder/name_index.h"
#include "cli/sweep/journal.h"

/* Those that were shown. Starts as zeros. */
typedef struct {
    hw_name_index index;
    hw_arena arena;
} warning_set;

bool warnings_show(warning_set *shown, const char *warning, outcome *result);
/* In the order of the runs, which must all be in the journal. */
bool warnings_show_of_runs(warning_set *shown, sweep_journal *journal, outcome *result);
void warnings_free(warning_set *shown);

#endif
