/* summary.csv and sweep.csv. A summary that is too long for the page is read twice: to find each
 * result's extremes, and to fetch their rows. */
#include "cli/names.h"
#include "cli/report/readers.h"
#include "cli/report/rows.h"
#include "cli/report/series.h"
#include "text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { RESULT, RUNS, MEAN, SD, LOW, HIGH, OWN_COLUMNS };
enum { MOST_ROWS = 30000, MOST_RESULTS = 256, MOST_ELEMENTS = 128 };

static const hw_column summary_columns[] = {{"result"}, {"runs"},    {"mean"}, {"sd"},
                                            {"ci_low"}, {"ci_high"}, {NULL}};

typedef struct {
    size_t rows;
    name_list results;
    size_t elements;            /* results of one element of an array, which must leave room */
    series means[MOST_RESULTS]; /* against the line of the file */
    size_t parameters[64];      /* their cells */
    size_t parameter_count;
    json_t *titles, *kept;
} summary;

/* NULL for a result that finds no room. */
static series *means_of(summary *table, const row_reader *rows) {
    const char *name = rows_text(rows, RESULT);
    size_t number = 0;
    if (hw_name_index_find(&table->results.index, name, &number)) return &table->means[number];
    if (strchr(name, '[') && table->elements++ >= MOST_ELEMENTS) return NULL;
    if (!names_number(&table->results, name, &number)) fail_memory(rows->result);
    return number < MOST_RESULTS ? &table->means[number] : NULL;
}

static bool read_figure(row_reader *rows, size_t column, double *number) {
    *number = NAN;
    return !*rows_text(rows, column) || rows_number(rows, column, number);
}

static bool survey_row(row_reader *rows, void *user) {
    summary *table = user;
    double figures[OWN_COLUMNS];
    for (size_t i = RUNS; i < OWN_COLUMNS; i++)
        if (!read_figure(rows, i, &figures[i])) return false;
    table->rows++;
    series *means = means_of(table, rows);
    if (means && !series_add(means, (series_point){rows->line, figures[MEAN]}, 0, 0))
        fail_memory(rows->result);
    return rows->result->status == STATUS_DONE;
}

/* Where the columns stand as they were written, any further ones on the right are remarks. */
static size_t end_of_parameters(const row_reader *rows) {
    size_t first_own = rows->position[RESULT];
    return first_own > 0 && rows->position[HIGH] == first_own + HIGH ? first_own : rows->cell_count;
}

static bool take_header(row_reader *rows, void *user) {
    summary *table = user;
    for (size_t cell = 0; cell < end_of_parameters(rows); cell++) {
        bool is_parameter = *rows->cells[cell];
        for (size_t i = 0; i < OWN_COLUMNS; i++) is_parameter &= rows->position[i] != cell;
        if (!is_parameter) continue;
        if (table->parameter_count == sizeof table->parameters / sizeof *table->parameters)
            return fail(rows->result, STATUS_BAD_INPUT, "%s:%u: more than %zu varied parameters",
                        rows->stream.path, rows->line, table->parameter_count);
        table->parameters[table->parameter_count++] = cell;
        table->titles = value_append(table->titles, json_string(cell_as_text(rows->cells[cell])));
    }
    return true;
}

static bool is_extreme(const series *means, double line) {
    const bucket *at = means ? series_bucket_at(means, line) : NULL;
    return at && (at->low.time == line || at->high.time == line);
}

/* A spreadsheet may have given it a decimal comma; a varied value never has one of its own. */
static json_t *parameter_value(char *cell) {
    char *comma = strchr(cell, ',');
    double number = 0;
    if (comma) *comma = '.';
    if (comma && cell[hw_number_parse(cell, &number)]) *comma = ',';
    return json_string(cell_as_text(cell));
}

static bool keep_row(row_reader *rows, void *user) {
    summary *table = user;
    if (table->rows > MOST_ROWS && !is_extreme(means_of(table, rows), rows->line)) return true;
    json_t *values = json_array();
    for (size_t i = 0; i < table->parameter_count; i++)
        values = value_append(values, parameter_value(rows->cells[table->parameters[i]]));
    json_t *row = json_pack("[o s]", values, rows_text(rows, RESULT));
    for (size_t i = RUNS; i < OWN_COLUMNS; i++) {
        double number = 0;
        read_figure(rows, i, &number);
        row = value_append(row, value_of_number(number));
    }
    table->kept = value_append(table->kept, row);
    return rows->result->status == STATUS_DONE;
}

json_t *read_sweep_means(input_file input, outcome *result) {
    summary table = {.results.limit = MOST_RESULTS, .titles = json_array(), .kept = json_array()};
    for (size_t i = 0; i < MOST_RESULTS; i++) table.means[i].limit = i < 16 ? 512 : 64;
    bool sound =
        rows_read(input, &(row_format){summary_columns, .on_row = survey_row}, &table, result) &&
        rows_read(input, &(row_format){summary_columns, 0, take_header, keep_row}, &table, result);
    json_t *means = sound ? json_pack("{sO sO so}", "parameters", table.titles, "rows", table.kept,
                                      "allRows", value_of_number(table.rows))
                          : NULL;
    for (size_t i = 0; i < MOST_RESULTS; i++) series_free(&table.means[i]);
    names_free(&table.results);
    json_decref(table.titles);
    json_decref(table.kept);
    return value_checked(means, result);
}

enum { REPLICATION, SEED, ERROR };

typedef struct {
    size_t runs, failed;
    double replications;
    json_t *first_error;
} run_tally;

static bool count_run(row_reader *rows, void *user) {
    run_tally *tally = user;
    double replication = 0;
    if (!rows_finite_number(rows, REPLICATION, &replication)) return false;
    tally->replications = fmax(tally->replications, replication);
    tally->runs++;
    if (*rows_text(rows, ERROR) && tally->failed++ == 0)
        tally->first_error = json_string(rows_text(rows, ERROR));
    return true;
}

json_t *read_sweep_runs(input_file input, outcome *result) {
    static const hw_column columns[] = {{"replication"}, {"seed"}, {"error"}, {NULL}};
    run_tally tally = {.first_error = json_null()};
    bool sound = rows_read(input, &(row_format){columns, .on_row = count_run}, &tally, result);
    json_t *runs = sound ? json_pack("{so so sf sO}", "runs", value_of_number(tally.runs), "failed",
                                     value_of_number(tally.failed), "replications",
                                     tally.replications, "firstError", tally.first_error)
                         : NULL;
    json_decref(tally.first_error);
    return value_checked(runs, result);
}
