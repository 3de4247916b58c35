/* The results that any run has, in the order in which they appear from the first run on. */
#ifndef HW_CLI_SWEEP_COLUMNS_H
#define HW_CLI_SWEEP_COLUMNS_H

#include "builder/name_index.h"
#include "cli/sweep/journal.h"

/* Starts as zeros. */
typedef struct {
    const char **names;
    size_t count, capacity;
    hw_name_index index;
    hw_arena arena;
} result_columns;

bool columns_collect(result_columns *columns, sweep_journal *journal, outcome *result);
void columns_free(result_columns *columns);

/* Gives each column the text of its value among a run's results, or "". */
void columns_spread(const result_columns *columns, pair_cursor results, const char **cells);

#endif
