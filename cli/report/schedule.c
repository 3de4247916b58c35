/* schedule.csv, as a lane of bars for each machine. */
#include "cli/names.h"
#include "cli/report/readers.h"
#include "cli/report/rows.h"
#include "cli/report/series.h"
#include "text/excerpt.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { JOB, OPERATION, MACHINE, START, END, SHOP };
enum { MOST_LANES = 256, MOST_BARS_OF_LANE = 1024, MOST_BARS = 32768, MOST_LABELS = 50000 };

typedef struct {
    name_list machines;
    name_list labels;             /* of jobs and of operations */
    series lanes[MOST_LANES + 1]; /* a point is a start and an end, and weighs their distance */
} schedule;

static bool number_machine(schedule *plan, const row_reader *rows, size_t *lane) {
    const char *shop = rows_text(rows, SHOP), *machine = rows_text(rows, MACHINE);
    size_t size = strlen(shop) + strlen(machine) + sizeof ": ";
    char *name = malloc(size);
    bool found = name && snprintf(name, size, "%s%s%s", shop, *shop ? ": " : "", machine) >= 0 &&
                 names_number(&plan->machines, name, lane);
    free(name);
    return found;
}

static bool take_row(row_reader *rows, void *user) {
    schedule *plan = user;
    double start = 0, end = 0;
    if (!rows_finite_number(rows, START, &start) || !rows_finite_number(rows, END, &end))
        return false;
    if (end < start)
        return fail(rows->result, STATUS_BAD_INPUT,
                    "%s:%u: the operation ends before it starts; was the file cut short?",
                    rows->stream.path, rows->line);
    if (!*rows_text(rows, JOB) || !*rows_text(rows, MACHINE))
        return fail(rows->result, STATUS_BAD_INPUT,
                    "%s:%u: the operation needs a job and a machine", rows->stream.path,
                    rows->line);
    /* An operation that takes no time must not merge with the one that follows at once. */
    series_point bar = {end > start ? start : nextafter(start, -DBL_MAX), end};
    size_t lane = 0, job = 0, operation = 0;
    return (number_machine(plan, rows, &lane) &&
            names_number(&plan->labels, rows_text(rows, JOB), &job) &&
            names_number(&plan->labels, hw_excerpt(rows_text(rows, OPERATION)).text, &operation) &&
            series_add(&plan->lanes[lane], bar, end - start,
                       job * (MOST_LABELS + 1) + operation)) ||
           fail_memory(rows->result);
}

/* All lanes get the same detail, so that they can be compared. */
static void share_out_bars(schedule *plan) {
    size_t lanes = plan->machines.count;
    for (size_t i = 0; lanes > 0 && i <= lanes; i++)
        series_reduce(&plan->lanes[i], MOST_BARS / lanes);
}

static json_t *encode_label(const schedule *plan, size_t number) {
    return json_string(number < MOST_LABELS ? plan->labels.names[number] : "?");
}

static json_t *encode_bar(const schedule *plan, const bucket *at) {
    double start = at->count == 1 && at->weight == 0 ? at->high.value : at->first_time;
    json_t *bar = VALUE_OF_NUMBERS(start, at->high.value, at->count, at->weight);
    if (at->count > 1) return bar;
    bar = value_append(bar, encode_label(plan, at->tag / (MOST_LABELS + 1)));
    return value_append(bar, encode_label(plan, at->tag % (MOST_LABELS + 1)));
}

static json_t *encode_lanes(const schedule *plan) {
    json_t *lanes = json_array();
    for (size_t i = 0; i <= MOST_LANES && plan->lanes[i].count > 0; i++) {
        json_t *bars = json_array();
        for (size_t k = 0; k < plan->lanes[i].count; k++)
            bars = value_append(bars, encode_bar(plan, &plan->lanes[i].buckets[k]));
        const char *name = i < MOST_LANES ? plan->machines.names[i] : "all others";
        lanes = value_append(lanes, json_pack("{ss so}", "machine", name, "bars", bars));
    }
    return lanes;
}

json_t *read_schedule(input_file input, outcome *result) {
    static const hw_column columns[] = {{"job"}, {"operation"}, {"machine"}, {"start"},
                                        {"end"}, {"shop"},      {NULL}};
    schedule plan = {.machines.limit = MOST_LANES, .labels.limit = MOST_LABELS};
    for (size_t i = 0; i <= MOST_LANES; i++) plan.lanes[i].limit = MOST_BARS_OF_LANE;
    bool sound = rows_read(input, &(row_format){columns, 1, .on_row = take_row}, &plan, result);
    share_out_bars(&plan);
    json_t *lanes = sound ? value_checked(encode_lanes(&plan), result) : NULL;
    for (size_t i = 0; i <= MOST_LANES; i++) series_free(&plan.lanes[i]);
    names_free(&plan.machines);
    names_free(&plan.labels);
    return lanes;
}
