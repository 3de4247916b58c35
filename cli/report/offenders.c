/* rollbacks.csv, as the components whose messages undid the most. */
#include "cli/names.h"
#include "cli/report/readers.h"
#include "cli/report/rows.h"
#include "support/grow.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { CULPRIT, DEPTH };
enum { MOST_COUNTED = 1000000, MOST_LISTED = 50 };

typedef struct {
    const char *name;
    double rollbacks, undone, deepest;
} offender;

typedef struct {
    name_list names;
    offender *items;
    size_t count, capacity;
} offender_list;

static bool take_row(row_reader *rows, void *user) {
    offender_list *list = user;
    double depth = 0;
    size_t number = 0;
    if (!rows_finite_number(rows, DEPTH, &depth)) return false;
    if (!names_number(&list->names, rows_text(rows, CULPRIT), &number) ||
        !HW_RESERVE(list->items, list->capacity, number + 1))
        return fail_memory(rows->result);
    if (number == list->count)
        list->items[list->count++] =
            (offender){number < MOST_COUNTED ? list->names.names[number] : "all others"};
    offender *culprit = &list->items[number];
    culprit->rollbacks++;
    culprit->undone += depth;
    culprit->deepest = fmax(culprit->deepest, depth);
    return true;
}

static int worst_first(const void *first, const void *second) {
    const offender *a = first, *b = second;
    if (a->undone != b->undone) return a->undone > b->undone ? -1 : 1;
    return strcmp(a->name, b->name);
}

static json_t *encode_worst(offender_list *list) {
    if (list->count > 0) qsort(list->items, list->count, sizeof *list->items, worst_first);
    json_t *worst = json_array();
    for (size_t i = 0; i < list->count && i < MOST_LISTED; i++) {
        const offender *one = &list->items[i];
        worst = value_append(worst, json_pack("[s ooo]", one->name, value_of_number(one->rollbacks),
                                              value_of_number(one->undone),
                                              value_of_number(one->deepest)));
    }
    return worst;
}

json_t *read_rollbacks(input_file input, outcome *result) {
    static const hw_column columns[] = {{"culprit"}, {"depth"}, {NULL}};
    offender_list list = {.names.limit = MOST_COUNTED};
    bool sound = rows_read(input, &(row_format){columns, .on_row = take_row}, &list, result);
    json_t *worst = sound ? value_checked(encode_worst(&list), result) : NULL;
    names_free(&list.names);
    free(list.items);
    return worst;
}
