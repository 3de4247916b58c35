/* A write that fails shows in ferror, which is checked for each run and at the end. */
#include "cli/sweep/tables.h"

#include "text/csv.h"
#include "text/number.h"
#include "text/utf8.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const sweep_plan *plan;
    const name_list *columns;
    sweep_overview *overview;
    FILE *runs, *summary;
    const char **cells;      /* of one run */
    running_sample *samples; /* of one combination */
    size_t totals;           /* results that are not of one element of an array */
    quantile_memo memo;
} writer;

/* Arguments and paths may be in any encoding. Without memory their bytes go out as they are. */
static void write_text(FILE *stream, const char *text, char end) {
    char *mended = strdup(text);
    if (mended) hw_utf8_mend(mended);
    hw_csv_write_text(stream, mended ? mended : text);
    free(mended);
    putc(end, stream);
}

/* A parameter may have the name of one of the table's `own` columns, which end with NULL. */
static void write_varied_names(FILE *stream, const sweep_plan *plan, const char *const *own) {
    for (size_t axis = 0; axis < plan->axis_count; axis++) {
        for (const char *const *title = own; *title; title++)
            if (strcmp(*title, plan->axes[axis].name) == 0) fputs("parameters.", stream);
        write_text(stream, plan->axes[axis].name, ',');
    }
}

static void write_titles(const writer *out) {
    write_varied_names(out->runs, out->plan, (const char *const[]){"replication", "error", NULL});
    fputs("replication,seed,", out->runs);
    for (size_t column = 0; column < out->columns->count; column++)
        write_text(out->runs, out->columns->names[column], ',');
    fputs("error\n", out->runs);
    write_varied_names(
        out->summary, out->plan,
        (const char *const[]){"result", "runs", "mean", "sd", "ci_low", "ci_high", NULL});
    fputs("result,runs,mean,sd,ci_low,ci_high\n", out->summary);
}

static void write_varied_values(FILE *stream, const sweep_plan *plan, size_t combination) {
    for (size_t axis = 0; axis < plan->axis_count; axis++) {
        const char *value = plan_value(plan, combination, axis);
        double number = 0;
        if (value[hw_number_parse(value, &number)] == '\0')
            fprintf(stream, "%s,", value);
        else
            write_text(stream, value, ',');
    }
}

static void write_run(writer *out, const record_view *view) {
    const sweep_plan *plan = out->plan;
    write_varied_values(out->runs, plan, view->run / plan->replications);
    fprintf(out->runs, "%zu,%" PRIu64 ",", view->run % plan->replications + 1,
            plan_seed(plan, view->run));
    columns_spread(out->columns, view->results, out->cells);
    for (size_t column = 0; column < out->columns->count; column++) {
        double number = 0;
        if (hw_number_parse(out->cells[column], &number) > 0)
            sample_add(&out->samples[column], number);
        fputs(out->cells[column], out->runs);
        putc(',', out->runs);
    }
    write_text(out->runs, view->error, '\n');
    if (view->status != HW_OK) overview_note_failure(out->overview, view->run, view->error);
}

static void write_estimate(FILE *stream, const mean_estimate *estimate) {
    const double numbers[] = {estimate->mean, estimate->sd, estimate->low, estimate->high};
    fprintf(stream, "%zu", estimate->count);
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
        fprintf(stream, ",%s", isnan(numbers[i]) ? "" : hw_number_text(numbers[i]).text);
    putc('\n', stream);
}

static bool is_total(const char *name) {
    return !strchr(name, '[');
}

/* Totals say more than the results of single elements, so they get the overview's first places. */
static void write_combination(writer *out, size_t combination) {
    size_t next_total = 0, next_element = out->totals;
    for (size_t column = 0; column < out->columns->count; column++) {
        overview_row row = {combination, out->columns->names[column],
                            sample_estimate(&out->samples[column], &out->memo)};
        out->samples[column] = (running_sample){0};
        write_varied_values(out->summary, out->plan, combination);
        write_text(out->summary, row.result, ',');
        write_estimate(out->summary, &row.estimate);
        overview_offer(out->overview, out->plan, row,
                       is_total(row.result) ? next_total++ : next_element++);
    }
}

static void write_rows(writer *out, sweep_journal *journal, outcome *result) {
    size_t replications = out->plan->replications;
    for (size_t column = 0; column < out->columns->count; column++)
        out->totals += is_total(out->columns->names[column]);
    write_titles(out);
    for (size_t run = 0; run < out->plan->runs && result->status == STATUS_DONE; run++) {
        record_view view;
        if (!journal_fetch(journal, run, &view, result)) return;
        write_run(out, &view);
        if (ferror(out->runs)) folder_fail(journal->folder, RUN_TABLE, result);
        if ((run + 1) % replications == 0) write_combination(out, run / replications);
        if (ferror(out->summary)) folder_fail(journal->folder, SUMMARY_TABLE, result);
    }
}

bool tables_write(const sweep_plan *plan, sweep_journal *journal, const name_list *columns,
                  sweep_overview *overview, outcome *result) {
    draft_file runs = draft_begin(journal->folder, RUN_TABLE, result);
    draft_file summary = draft_begin(journal->folder, SUMMARY_TABLE, result);
    const char **cells = calloc(columns->count + 1, sizeof *cells);
    running_sample *samples = calloc(columns->count + 1, sizeof *samples);
    writer out = {plan, columns, overview, runs.stream, summary.stream, cells, samples};
    if (!cells || !samples)
        fail_memory(result);
    else if (out.runs && out.summary)
        write_rows(&out, journal, result);
    free(cells);
    free(samples);
    draft_finish(journal->folder, &runs, result);
    return draft_finish(journal->folder, &summary, result);
}
