#include "cli/sweep/overview.h"

#include "cli/print.h"
#include "text/excerpt.h"

#include <inttypes.h>
#include <string.h>

enum { RESULT, RUNS, MEAN, INTERVAL, OWN_COLUMNS };
enum { LINE_SIZE = 1024 };

void overview_offer(sweep_overview *overview, const sweep_plan *plan, overview_row row,
                    size_t place) {
    overview->offered++;
    bool has_room = place == 0 || place < MOST_OVERVIEW_ROWS / plan->combinations;
    if (has_room && overview->count < MOST_OVERVIEW_ROWS) overview->rows[overview->count++] = row;
}

void overview_note_failure(sweep_overview *overview, size_t run, const char *error) {
    if (overview->failed_runs++ > 0) return;
    overview->first_failed_run = run;
    snprintf(overview->first_error, sizeof overview->first_error, "%s", error);
}

static phrase phrase_of(const char *text) {
    phrase cell;
    hw_excerpt_into(cell.text, sizeof cell.text, text, strlen(text));
    return cell;
}

/* Line 0 holds the titles. */
static phrase cell_at(const sweep_overview *overview, const sweep_plan *plan, size_t line,
                      size_t column) {
    static const char *const titles[] = {"result", "runs", "mean", "95% interval"};
    size_t axes = plan->axis_count;
    if (line == 0)
        return phrase_of(column < axes ? plan->axes[column].name : titles[column - axes]);
    const overview_row *row = &overview->rows[line - 1];
    if (column < axes) return phrase_of(plan_value(plan, row->combination, column));
    if (column == axes + RESULT) return phrase_of(row->result);
    const mean_estimate *estimate = &row->estimate;
    phrase cell = {"-"};
    if (column == axes + RUNS)
        snprintf(cell.text, sizeof cell.text, "%zu", estimate->count);
    else if (column == axes + MEAN && estimate->count > 0)
        snprintf(cell.text, sizeof cell.text, "%.6g", estimate->mean);
    else if (column == axes + INTERVAL && estimate->count > 1)
        snprintf(cell.text, sizeof cell.text, "%.6g to %.6g", estimate->low, estimate->high);
    return cell;
}

static int width_of(const sweep_overview *overview, const sweep_plan *plan, size_t column) {
    int width = 0;
    for (size_t line = 0; line <= overview->count; line++) {
        int columns = print_columns(cell_at(overview, plan, line, column).text);
        if (columns > width) width = columns;
    }
    return width;
}

void overview_print(const sweep_overview *overview, const sweep_plan *plan) {
    size_t columns = plan->axis_count + OWN_COLUMNS;
    for (size_t line = 0; overview->count > 0 && line <= overview->count; line++) {
        char text[LINE_SIZE] = "";
        for (size_t column = 0; column < columns; column++) {
            size_t used = strlen(text);
            phrase cell = cell_at(overview, plan, line, column);
            int width = column + 1 < columns ? width_of(overview, plan, column) : 0;
            snprintf(text + used, sizeof text - used, "  %-*s", print_padded_size(cell.text, width),
                     cell.text);
        }
        print_line(stdout, "%s", text);
    }
    if (overview->offered > overview->count)
        print_line(stdout, "  and %zu more in summary.csv", overview->offered - overview->count);
    if (overview->offered == 0 && overview->failed_runs < plan->runs)
        print_line(stdout,
                   "  The model has no results; name some under 'record: {results: [...]}'");
}

bool overview_judge(const sweep_overview *overview, const sweep_plan *plan, outcome *result) {
    if (overview->failed_runs == 0) return true;
    size_t run = overview->first_failed_run;
    char values[LINE_SIZE] = "";
    for (size_t axis = 0; axis < plan->axis_count; axis++) {
        size_t used = strlen(values);
        snprintf(values + used, sizeof values - used, "%s=%s, ", plan->axes[axis].name,
                 plan_value(plan, run / plan->replications, axis));
    }
    return fail(result, STATUS_RUN_FAILED,
                "%zu of %s failed (see 'error' in sweep.csv); the first, with %sseed %" PRIu64
                ": %s",
                overview->failed_runs, phrase_count(plan->runs, "run").text, values,
                plan_seed(plan, run), overview->first_error);
}
