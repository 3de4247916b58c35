#include "models/factory/arrivals.h"

#include "models/table_failure.h"
#include "text/number.h"
#include "text/table.h"

#include <stdlib.h>

static const hw_column columns[] = {
    [HW_ARRIVAL_TIME] = {"time"},
    [HW_ARRIVAL_QUANTITY] = {"quantity"},
    [HW_ARRIVAL_KIND] = {"kind"},
    [HW_ARRIVAL_WORK] = {"work"},
    [HW_ARRIVAL_DUE] = {"due"},
    [HW_ARRIVAL_PRIORITY] = {"priority"},
    {NULL},
};

typedef struct {
    hw_model *model;
    const char *path;
    hw_table table;
} reader;

const char *hw_arrival_field_name(hw_arrival_field field) {
    return columns[field].name;
}

const char *hw_arrival_unmet_range(hw_arrival_field field, double number) {
    if (field == HW_ARRIVAL_DUE) return isnan(number) ? "must be a number" : NULL;
    if (!isfinite(number)) return "must be a finite number";
    if (field == HW_ARRIVAL_TIME && number < 0) return "must not be negative";
    if (field == HW_ARRIVAL_QUANTITY && (number < 0 || number > 1e6 || number != floor(number)))
        return "must be a whole number from 0 to 1000000";
    return NULL;
}

static hw_status fail_as_table(const reader *in) {
    return hw_fail_as_table(in->model, in->path, &in->table);
}

static hw_status read_field(reader *in, size_t row, hw_arrival_field field, double *number) {
    hw_cell cell = hw_table_cell(&in->table, row, field);
    *number = NAN;
    if (field != HW_ARRIVAL_TIME && *cell.text == '\0') return HW_OK;
    if (!hw_table_number(&in->table, row, field, number)) return fail_as_table(in);
    const char *range = hw_arrival_unmet_range(field, *number);
    if (!range) return HW_OK;
    return hw_model_fail_at(in->model, (hw_place){in->path, cell.line}, "'%s' %s, but is %s",
                            columns[field].name, range, hw_number_text(*number).text);
}

static int compare_arrivals(const void *first, const void *second) {
    const hw_arrival *a = first, *b = second;
    if (a->fields[HW_ARRIVAL_TIME] != b->fields[HW_ARRIVAL_TIME])
        return a->fields[HW_ARRIVAL_TIME] < b->fields[HW_ARRIVAL_TIME] ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

static hw_status read_rows(reader *in, hw_arrivals *arrivals) {
    if (!hw_table_read(&in->table, in->path, columns)) return fail_as_table(in);
    hw_place header = {in->path, in->table.header_line};
    if (!hw_table_has(&in->table, HW_ARRIVAL_TIME))
        return hw_model_fail_at(in->model, header, "a table of arrivals needs a column 'time'");
    size_t count = in->table.row_count;
    if (count == 0) return hw_model_warn_at(in->model, header, "the table lists no arrivals");

    hw_arrival *items = hw_model_alloc(in->model, count, sizeof *items);
    if (!items) return hw_model_status(in->model);
    for (size_t row = 0; row < count; row++) {
        items[row].row = row;
        for (hw_arrival_field field = 0; field < HW_ARRIVAL_FIELDS; field++)
            if (read_field(in, row, field, &items[row].fields[field]))
                return hw_model_status(in->model);
    }
    qsort(items, count, sizeof *items, compare_arrivals);
    *arrivals = (hw_arrivals){items, count};
    return HW_OK;
}

const hw_arrivals *hw_arrivals_read(hw_model *model, const char *path) {
    hw_arrivals *arrivals = hw_model_alloc(model, 1, sizeof *arrivals);
    if (!arrivals) return NULL;
    reader in = {model, path};
    hw_status status = read_rows(&in, arrivals);
    if (status == HW_OK) status = hw_model_file_digest(model, path, hw_table_digest(&in.table));
    hw_table_free(&in.table);
    return status == HW_OK ? arrivals : NULL;
}
