/* results.json and stats.json. */
#include "cli/report/readers.h"
#include "text/file.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_RESULTS = 5000 };

static json_t *load(const char *path, outcome *result) {
    char cause[256];
    size_t length = 0;
    char *text = hw_text_read_file(path, &length, cause, sizeof cause);
    if (!text) {
        fail(result, STATUS_BAD_INPUT, "%s: %s", path, cause);
        return NULL;
    }
    json_error_t error;
    json_t *document = json_loadb(text, length, JSON_DECODE_INT_AS_REAL, &error);
    free(text);
    if (!document)
        fail(result, STATUS_BAD_INPUT,
             "%s:%d: %s; the file is damaged or cut short: remove it to report on the rest", path,
             error.line, error.text);
    return document;
}

static bool expect(bool holds, const char *what, const char *path, outcome *result) {
    return holds ||
           fail(result, STATUS_BAD_INPUT, "%s: expected %s, as 'hywarp run' writes it", path, what);
}

static bool is_figure(const json_t *value) {
    return json_is_number(value) || json_is_null(value);
}

static bool is_map_of_figures(json_t *map) {
    for (void *at = json_object_iter(map); at; at = json_object_iter_next(map, at))
        if (!is_figure(json_object_iter_value(at))) return false;
    return json_is_object(map);
}

/* Pairs, because a JavaScript object would reorder some names and give others a meaning. */
static json_t *append_results(json_t *pairs, json_t *map, bool of_elements) {
    for (void *at = json_object_iter(map); at; at = json_object_iter_next(map, at)) {
        const char *name = json_object_iter_key(at);
        if ((strchr(name, '[') != NULL) == of_elements && json_array_size(pairs) < MOST_RESULTS)
            pairs = value_append(pairs, json_pack("[s O]", name, json_object_iter_value(at)));
    }
    return pairs;
}

json_t *read_results(input_file input, outcome *result) {
    const char *path = input.path;
    json_t *document = load(path, result), *run = NULL;
    json_t *end = json_object_get(document, "end_time"),
           *map = json_object_get(document, "results");
    if (expect(is_figure(end), "a number 'end_time'", path, result) &&
        expect(is_map_of_figures(map), "a map of numbers 'results'", path, result))
        run = json_pack("{sO ss? ss? so so}", "endTime", end, "digest",
                        json_string_value(json_object_get(document, "digest")), "error",
                        json_string_value(json_object_get(document, "error")), "count",
                        value_of_number(json_object_size(map)), "values",
                        append_results(append_results(json_array(), map, false), map, true));
    json_decref(document);
    return value_checked(run, result);
}

static bool is_list_of(const json_t *list, json_type type) {
    for (size_t i = 0; i < json_array_size(list); i++)
        if (json_typeof(json_array_get(list, i)) != type) return false;
    return json_is_array(list);
}

static bool check_statistics(const json_t *document, const char *path, outcome *result) {
    const json_t *timeline = json_object_get(document, "timeline");
    const struct {
        const json_t *value;
        json_type items;
        const char *what;
    } lists[] = {
        {json_object_get(document, "rollback_depths"), JSON_REAL, "a list 'rollback_depths'"},
        {json_object_get(document, "per_rank"), JSON_OBJECT, "a list 'per_rank'"},
        {json_object_get(document, "per_type"), JSON_OBJECT, "a list 'per_type'"},
        {json_object_get(document, "who_rolls_back_whom"), JSON_OBJECT,
         "a list 'who_rolls_back_whom'"},
        {json_object_get(timeline, "columns"), JSON_STRING, "a 'timeline' with 'columns'"},
        {json_object_get(timeline, "rows"), JSON_ARRAY, "a 'timeline' with 'rows'"},
    };
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        if (!expect(is_list_of(lists[i].value, lists[i].items), lists[i].what, path, result))
            return false;
    return expect(json_is_string(json_object_get(document, "sync")), "a word 'sync'", path,
                  result) &&
           expect(is_map_of_figures(json_object_get(document, "seconds")),
                  "a map of numbers 'seconds'", path, result);
}

json_t *read_statistics(input_file input, outcome *result) {
    const char *path = input.path;
    json_t *document = load(path, result);
    if (check_statistics(document, path, result)) return document;
    json_decref(document);
    return NULL;
}
