/* Routings from a CSV file: a row for each operation, or for each of its alternatives. */
#include "models/shop/layouts.h"
#include "models/shop/names.h"
#include "models/table_failure.h"
#include "text/excerpt.h"
#include "text/number.h"
#include "text/table_header.h"

#include <hywarp/model.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Each meaning has a run of synonyms in `columns`, up to the next. */
enum { JOB = 0, MACHINE = 4, TIME = 10, STEP = 14, OPERATION = 16, RELEASE = 19, REMARK = 23 };

static const hw_column columns[] = {[JOB] = {"job", true},
                                    {"job_id", true},
                                    {"job_name", true},
                                    {"order", true},
                                    [MACHINE] = {"machine", true},
                                    {"machine_id", true},
                                    {"machine_name", true},
                                    {"resource", true},
                                    {"work_centre", true},
                                    {"work_center", true},
                                    [TIME] = {"time"},
                                    {"duration"},
                                    {"processing_time"},
                                    {"process_time"},
                                    [STEP] = {"step"},
                                    {"sequence"},
                                    [OPERATION] = {"operation"},
                                    {"operation_id"},
                                    {"op"},
                                    [RELEASE] = {"release"},
                                    {"release_time"},
                                    {"arrival"},
                                    {"arrival_time"},
                                    [REMARK] = {"comment", true},
                                    {"comments", true},
                                    {"notes", true},
                                    {"remark", true},
                                    {"remarks", true},
                                    {"note", true},
                                    {"description", true},
                                    {NULL}};

typedef struct {
    uint32_t job;
    uint32_t machine;
    double step;
    double time;
    unsigned line;
} routing;

typedef struct {
    hw_model *model;
    const char *path;
    hw_shop_instance *shop;
    hw_table table;
    size_t job, machine, time, step, release; /* columns; the last two may be HW_NO_COLUMN */
    hw_shop_names jobs, machines;
    routing *rows;
    unsigned *release_lines; /* for each job; 0 until a row gives its release */
} routing_reader;

/* A header comes early, and a large file of another kind should not be searched to its end. */
bool hw_shop_has_routing_header(const char *text) {
    char start[8192];
    snprintf(start, sizeof start, "%.*s", (int)sizeof start - 1, text);
    return hw_table_find_header(start, columns).known_names >= 2;
}

#define REFUSE(in, line, ...) \
    (hw_model_fail_at((in)->model, (hw_place){(in)->path, (line)}, __VA_ARGS__), false)

static bool refuse_as_the_table_does(const routing_reader *in) {
    hw_fail_as_table(in->model, in->path, &in->table);
    return false;
}

static bool find_column(const routing_reader *in, size_t first, size_t end, size_t *column) {
    *column = HW_NO_COLUMN;
    for (size_t i = first; i < end; i++) {
        if (!hw_table_has(&in->table, i)) continue;
        if (*column != HW_NO_COLUMN)
            return REFUSE(in, in->table.header_line,
                          "the columns '%s' and '%s' mean the same; remove one",
                          columns[*column].name, columns[i].name);
        *column = i;
    }
    return true;
}

static bool need_column(const routing_reader *in, size_t first, size_t end, size_t *column) {
    if (!find_column(in, first, end, column)) return false;
    return *column != HW_NO_COLUMN ||
           REFUSE(in, in->table.header_line,
                  "there is no column '%s'; routings need 'job', 'machine' and 'time'",
                  columns[first].name);
}

/* Beside a `step`, an `operation` only describes it. */
static bool find_columns(routing_reader *in) {
    return need_column(in, JOB, MACHINE, &in->job) &&
           need_column(in, MACHINE, TIME, &in->machine) && need_column(in, TIME, STEP, &in->time) &&
           find_column(in, STEP, OPERATION, &in->step) &&
           (in->step != HW_NO_COLUMN || find_column(in, OPERATION, RELEASE, &in->step)) &&
           find_column(in, RELEASE, REMARK, &in->release);
}

/* Such as #N/A, #REF! and #NAME?, but not #3. */
static bool is_spreadsheet_error(const char *text) {
    return text[0] == '#' && (strcmp(text, "#N/A") == 0 || strchr("!?", text[strlen(text) - 1]));
}

static bool read_names(routing_reader *in, size_t column, hw_shop_names *names) {
    for (size_t row = 0; row < in->table.row_count; row++) {
        hw_cell cell = hw_table_cell(&in->table, row, column);
        if (!*cell.text)
            return REFUSE(in, cell.line, "'%s' is empty; give a name or a number in every row",
                          columns[column].name);
        if (is_spreadsheet_error(cell.text))
            return REFUSE(in, cell.line, "'%s' holds the spreadsheet's error %s; correct the cell",
                          columns[column].name, hw_excerpt(cell.text).text);
    }
    return hw_shop_number_names(in->model, in->path, &in->table, column, names);
}

static bool read_number(routing_reader *in, size_t row, size_t column, double *number) {
    if (!hw_table_number(&in->table, row, column, number)) return refuse_as_the_table_does(in);
    return (*number >= 0 && *number <= HW_SHOP_LONGEST_TIME) ||
           REFUSE(in, hw_table_cell(&in->table, row, column).line,
                  "'%s' must be from 0 to %s, not %s", columns[column].name,
                  hw_number_text(HW_SHOP_LONGEST_TIME).text, hw_number_text(*number).text);
}

static bool read_release(routing_reader *in, size_t row, uint32_t job) {
    hw_cell cell = hw_table_cell(&in->table, row, in->release);
    double release = 0;
    if (!*cell.text) return true;
    if (!read_number(in, row, in->release, &release)) return false;
    if (in->release_lines[job] && release != in->shop->releases[job])
        return REFUSE(in, cell.line,
                      "job '%s' has the release %s here but %s on line %u; give it one release",
                      hw_excerpt(in->jobs.names[job]).text, hw_number_text(release).text,
                      hw_number_text(in->shop->releases[job]).text, in->release_lines[job]);
    in->shop->releases[job] = release;
    in->release_lines[job] = cell.line;
    return true;
}

static bool read_row(routing_reader *in, size_t row) {
    routing *read = &in->rows[row];
    *read = (routing){in->jobs.of_row[row], in->machines.of_row[row], (double)row,
                      .line = hw_table_cell(&in->table, row, in->job).line};
    return read_number(in, row, in->time, &read->time) &&
           (in->step == HW_NO_COLUMN || read_number(in, row, in->step, &read->step)) &&
           (in->release == HW_NO_COLUMN || read_release(in, row, read->job));
}

static int compare_rows(const void *first, const void *second) {
    const routing *a = first;
    const routing *b = second;
    if (a->job != b->job) return a->job < b->job ? -1 : 1;
    if (a->step != b->step) return a->step < b->step ? -1 : 1;
    if (a->machine != b->machine) return a->machine < b->machine ? -1 : 1;
    return (a->line > b->line) - (a->line < b->line);
}

static bool store_sorted_rows(const routing_reader *in) {
    hw_shop_instance *shop = in->shop;
    uint32_t step = 0;
    for (uint32_t i = 0; i < in->table.row_count; i++) {
        const routing *row = &in->rows[i];
        if (i == 0 || row[-1].job != row->job) {
            step = 0;
        } else if (row[-1].step != row->step) {
            step++;
        } else if (row[-1].machine == row->machine) {
            return REFUSE(in, row->line,
                          "step %s of job '%s' is already given for machine '%s' on line %u; "
                          "remove one row, or give it another step",
                          hw_number_text(row->step).text, hw_excerpt(in->jobs.names[row->job]).text,
                          hw_excerpt(in->machines.names[row->machine]).text, row[-1].line);
        }
        shop->operations[i] = (hw_shop_operation){row->time, .machine = row->machine, .step = step};
        if (shop->step_numbers) shop->step_numbers[i] = row->step;
        shop->job_starts[row->job + 1] = i + 1;
    }
    return true;
}

static bool allocate(routing_reader *in) {
    size_t rows = in->table.row_count;
    hw_shop_instance *shop = in->shop;
    *shop = (hw_shop_instance){in->jobs.count, in->machines.count, .job_names = in->jobs.names,
                               .machine_names = in->machines.names};
    shop->operations = hw_model_alloc(in->model, rows, sizeof *shop->operations);
    shop->job_starts = hw_model_alloc(in->model, shop->job_count + 1, sizeof *shop->job_starts);
    if (in->step != HW_NO_COLUMN)
        shop->step_numbers = hw_model_alloc(in->model, rows, sizeof *shop->step_numbers);
    if (in->release != HW_NO_COLUMN)
        shop->releases = hw_model_alloc(in->model, shop->job_count, sizeof *shop->releases);
    in->rows = calloc(rows, sizeof *in->rows);
    in->release_lines = calloc(rows, sizeof *in->release_lines);
    if (in->rows && in->release_lines) return hw_model_status(in->model) == HW_OK;
    hw_model_fail_memory(in->model);
    return false;
}

static bool read_table(routing_reader *in) {
    if (!find_columns(in)) return false;
    if (in->table.row_count == 0)
        return REFUSE(in, in->table.header_line, "no rows follow the header; add the operations");
    if (!read_names(in, in->job, &in->jobs) || !read_names(in, in->machine, &in->machines) ||
        !allocate(in))
        return false;
    for (size_t row = 0; row < in->table.row_count; row++)
        if (!read_row(in, row)) return false;
    qsort(in->rows, in->table.row_count, sizeof *in->rows, compare_rows);
    return store_sorted_rows(in);
}

bool hw_shop_read_routings(hw_model *model, const char *path, const char *text,
                           hw_shop_instance *shop) {
    routing_reader in = {model, path, shop};
    bool complete =
        hw_table_parse(&in.table, text, columns) ? read_table(&in) : refuse_as_the_table_does(&in);
    free(in.rows);
    free(in.release_lines);
    hw_table_free(&in.table);
    return complete;
}
