/* What the terminal shows of a finished sweep: the start of its summary, and its failed runs. */
#ifndef HW_CLI_SWEEP_OVERVIEW_H
#define HW_CLI_SWEEP_OVERVIEW_H

#include "cli/sweep/estimate.h"
#include "cli/sweep/plan.h"

enum { MOST_OVERVIEW_ROWS = 20 };

typedef struct {
    size_t combination;
    const char *result;
    mean_estimate estimate;
} overview_row;

/* Starts as zeros. */
typedef struct {
    overview_row rows[MOST_OVERVIEW_ROWS];
    size_t count;
    size_t offered;
    size_t failed_runs;
    size_t first_failed_run;
    char first_error[2560];
} sweep_overview;

/* Takes the rows of the summary in turn. `place` ranks the result among those of its combination.
 */
void overview_offer(sweep_overview *overview, const sweep_plan *plan, overview_row row,
                    size_t place);
void overview_note_failure(sweep_overview *overview, size_t run, const char *error);

void overview_print(const sweep_overview *overview, const sweep_plan *plan);
/* Fails if any run has. */
bool overview_judge(const sweep_overview *overview, const sweep_plan *plan, outcome *result);

#endif
