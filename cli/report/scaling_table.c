/* scaling.csv, as benchmarks/scaling writes it. */
#include "cli/report/readers.h"
#include "cli/report/rows.h"

#include <math.h>
#include <strings.h>

/* Words come first, then counts, then figures that may be blank. */
enum { SCALING, RANKS = 5, FIRST_FIGURE = 9, MOST_ROWS = 10000 };

static const hw_column columns[] = {
    {"scaling"},   {"workload"}, {"simulator"},   {"unit"},         {"problem"}, {"ranks"},
    {"size"},      {"runs"},     {"planned"},     {"seconds"},      {"rate"},    {"rate_low"},
    {"rate_high"}, {"speedup"},  {"speedup_low"}, {"speedup_high"}, {"lead"},    {NULL},
};
_Static_assert(sizeof columns / sizeof *columns <= MOST_WANTED_COLUMNS + 1, "too many columns");

static json_t *read_scaling_kind(const row_reader *rows) {
    const char *text = rows_text(rows, SCALING);
    if (strcasecmp(text, "strong") == 0) return json_string("strong");
    if (strcasecmp(text, "weak") == 0) return json_string("weak");
    rows_refuse_cell(rows, SCALING, "strong or weak");
    return NULL;
}

static json_t *read_cell(row_reader *rows, size_t column) {
    const char *text = rows_text(rows, column);
    if (column == SCALING) return read_scaling_kind(rows);
    if (column < RANKS) return json_string(text);
    if (column >= FIRST_FIGURE && !*text) return json_null();
    double number = 0;
    if (!rows_finite_number(rows, column, &number)) return NULL;
    if (column != RANKS || (number >= 1 && number == floor(number))) return value_of_number(number);
    rows_refuse_cell(rows, column, "a whole number above 0");
    return NULL;
}

static bool keep_point(row_reader *rows, void *user) {
    json_t *points = user;
    if (json_array_size(points) == MOST_ROWS)
        return fail(rows->result, STATUS_BAD_INPUT, "%s:%u: more than %d rows", rows->stream.path,
                    rows->line, MOST_ROWS);
    json_t *point = json_object();
    if (json_array_append_new(points, point) != 0) return fail_memory(rows->result);
    for (size_t i = 0; columns[i].name; i++) {
        json_t *cell = value_checked(read_cell(rows, i), rows->result);
        if (!cell) return false;
        if (json_object_set_new(point, columns[i].name, cell) != 0)
            return fail_memory(rows->result);
    }
    return true;
}

json_t *read_scaling(input_file input, outcome *result) {
    json_t *points = value_checked(json_array(), result);
    if (points && rows_read(input, &(row_format){columns, .on_row = keep_point}, points, result))
        return points;
    json_decref(points);
    return NULL;
}
