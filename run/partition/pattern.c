#include "run/partition/pattern.h"

#include "run/names.h"
#include "text/excerpt.h"
#include "text/suggest.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    unsigned long long first;
    unsigned long long last;
} range;

#define FAIL(search, ...) (snprintf((search)->error, sizeof(search)->error, __VA_ARGS__), false)

static const hw_array *find_array(hw_component_search *search, hw_id parent, const char *name,
                                  size_t length) {
    hw_name full = parent == HW_NO_ID ? (hw_name){""} : hw_name_of(search->model, parent);
    size_t used = strlen(full.text);
    snprintf(full.text + used, sizeof full.text - used, "%s%.*s", used ? "." : "", (int)length,
             name);
    const hw_array *array = hw_model_find(search->model, full.text);
    if (array) return array;
    hw_suggestion suggestion = {.word = full.text};
    for (size_t i = 0; i < hw_model_array_count(search->model); i++)
        hw_suggestion_offer(&suggestion, hw_model_array(search->model, i)->name);
    (void)FAIL(search, "the model has no component '%s'%s", hw_excerpt(full.text).text,
               hw_suggestion_hint(&suggestion).text);
    return NULL;
}

static bool take(const char **at, const char *sign) {
    *at += strspn(*at, " ");
    if (strncmp(*at, sign, strlen(sign)) != 0) return false;
    *at += strlen(sign);
    return true;
}

static bool take_index(const char **at, unsigned long long *index) {
    *at += strspn(*at, " ");
    if (!isdigit((unsigned char)**at)) return false;
    char *end = NULL;
    *index = strtoull(*at, &end, 10);
    *at = end;
    return true;
}

/* From after the opening bracket. */
static bool take_range(const char **at, range *indices) {
    if (take(at, "*")) return take(at, "]");
    if (!take_index(at, &indices->first)) return false;
    indices->last = indices->first;
    return (!take(at, "..") || take_index(at, &indices->last)) && take(at, "]") &&
           indices->first <= indices->last;
}

static bool choose_elements(hw_component_search *search, const hw_array *array, const char **at,
                            range *indices) {
    *indices = (range){0, array->count - 1};
    if (!take(at, "[")) return true;
    if (array->single) return FAIL(search, "'%s' is no array; leave out the brackets", array->name);
    if (!take_range(at, indices))
        return FAIL(search, "after '%s', write one index as [3], several as [0..7], or [*]",
                    array->name);
    return indices->last < array->count ||
           FAIL(search, "'%s' has no element %llu; its indices run from 0 to %" PRIu32, array->name,
                indices->last, array->count - 1);
}

static bool visit_within(hw_component_search *search, hw_id parent, const char *at) {
    size_t length = strcspn(at, ".[");
    const hw_array *array = find_array(search, parent, at, length);
    range indices;
    at += length;
    if (!array || !choose_elements(search, array, &at, &indices)) return false;
    if (*at && *at != '.')
        return FAIL(search, "expected a '.' or the end of the name before '%s'",
                    hw_excerpt(at).text);
    for (unsigned long long index = indices.first; index <= indices.last; index++) {
        hw_id id = array->first + (hw_id)index;
        if (!(*at ? visit_within(search, id, at + 1) : search->visit(search->user, id)))
            return false;
    }
    return true;
}

bool hw_visit_components(hw_component_search *search, const char *pattern) {
    search->error[0] = '\0';
    return visit_within(search, HW_NO_ID, pattern);
}
