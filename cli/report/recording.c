/* samples.csv and events.csv, as lists of families. */
#include "cli/report/families.h"
#include "cli/report/readers.h"
#include "cli/report/rows.h"

#include <math.h>

enum { TIME, NAME, VALUE };

typedef json_t *series_encoder(const series *points);

typedef struct {
    hw_column columns[4];
    series_encoder *of_one, *of_many;
} recording_format;

static json_t *append_point(json_t *line, series_point point) {
    return value_append(line, VALUE_OF_NUMBERS(point.time, point.value));
}

/* Each bucket's extremes, in the order in which they happened. */
static json_t *as_line(const series *points) {
    json_t *line = json_array();
    for (size_t i = 0; i < points->count; i++) {
        const bucket *at = &points->buckets[i];
        bool rises = at->low.time <= at->high.time;
        line = append_point(line, rises ? at->low : at->high);
        if (at->finite_count > 1) line = append_point(line, rises ? at->high : at->low);
    }
    return line;
}

static json_t *as_band(const series *points) {
    json_t *band = json_array();
    for (size_t i = 0; i < points->count; i++) {
        const bucket *at = &points->buckets[i];
        double mean = at->finite_count ? at->weight / at->finite_count : NAN;
        band = value_append(band, VALUE_OF_NUMBERS(at->first_time / 2 + at->last_time / 2, mean,
                                                   at->low.value, at->high.value));
    }
    return band;
}

static json_t *as_marks(const series *points) {
    json_t *marks = json_array();
    for (size_t i = 0; i < points->count; i++) {
        const bucket *at = &points->buckets[i];
        marks = value_append(marks, VALUE_OF_NUMBERS(at->first_time, at->last_time, at->count,
                                                     at->low.value, at->high.value));
    }
    return marks;
}

static json_t *times_not_finite(const series *points) {
    json_t *times = json_array();
    for (size_t i = 0; i < points->count; i++)
        if (points->buckets[i].finite_count < points->buckets[i].count)
            times = value_append(times, value_of_number(points->buckets[i].first_time));
    return times;
}

static json_t *encode_series(const char *name, const series *points, series_encoder *encode) {
    return json_pack("{ss so sb}", "name", name, "points", encode(points), "reduced",
                     points->width > 0);
}

static json_t *encode_extreme(const family *group, const extreme *which) {
    if (group->finite_rows == 0) return json_null();
    return json_pack("{ss sf sf}", "name", which->name.text, "time", which->point.time, "value",
                     which->point.value);
}

static json_t *encode_family(const char *pattern, const family *group,
                             const recording_format *format) {
    bool is_single = group->members == 1 && !group->has_uncounted_members;
    const char *name = is_single && group->shown_count ? group->shown[0]->name : pattern;
    json_t *shown = json_array();
    for (size_t i = 0; !is_single && i < group->shown_count; i++)
        shown = value_append(
            shown, encode_series(group->shown[i]->name, &group->shown[i]->points, format->of_one));
    return json_pack(
        "{so so sb so sb so so so so so}", "all",
        encode_series(name, &group->points, is_single ? format->of_one : format->of_many), "shown",
        shown, "single", is_single, "members", value_of_number(group->members), "uncounted",
        group->has_uncounted_members, "rows", value_of_number(group->rows), "finiteRows",
        value_of_number(group->finite_rows), "notFinite", times_not_finite(&group->points),
        "lowest", encode_extreme(group, &group->lowest), "highest",
        encode_extreme(group, &group->highest));
}

static json_t *encode_families(const family_set *set, const recording_format *format) {
    json_t *list = json_array();
    for (size_t i = 0; i <= MOST_FAMILIES && set->families[i].rows > 0; i++) {
        const char *pattern = i < MOST_FAMILIES ? set->patterns.names[i] : "all others";
        list = value_append(list, encode_family(pattern, &set->families[i], format));
    }
    return list;
}

static bool take_row(row_reader *rows, void *set) {
    series_point point;
    return rows_finite_number(rows, TIME, &point.time) && rows_number(rows, VALUE, &point.value) &&
           (families_add(set, rows_text(rows, NAME), point) || fail_memory(rows->result));
}

static json_t *read_recording(input_file input, const recording_format *format, outcome *result) {
    family_set *set = families_new();
    if (!set) return value_checked(NULL, result);
    bool sound = rows_read(input, &(row_format){format->columns, .on_row = take_row}, set, result);
    json_t *list = sound ? value_checked(encode_families(set, format), result) : NULL;
    families_free(set);
    return list;
}

json_t *read_samples(input_file input, outcome *result) {
    static const recording_format format = {{{"time"}, {"variable"}, {"value"}}, as_line, as_band};
    return read_recording(input, &format, result);
}

json_t *read_events(input_file input, outcome *result) {
    static const recording_format format = {{{"time"}, {"port"}, {"value"}}, as_marks, as_marks};
    return read_recording(input, &format, result);
}
