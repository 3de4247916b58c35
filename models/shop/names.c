#include "models/shop/names.h"

#include "text/excerpt.h"
#include "text/utf8.h"

#include <hywarp/model.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    hw_cell cell;
    size_t row;
    double order; /* alike for all mentions of a name */
} mention;

static int by_name(const void *first, const void *second) {
    const mention *a = first;
    const mention *b = second;
    int order = strcasecmp(a->cell.text, b->cell.text);
    if (order == 0) order = strcmp(a->cell.text, b->cell.text);
    return order ? order : (a->row > b->row) - (a->row < b->row);
}

static int by_order(const void *first, const void *second) {
    const mention *a = first;
    const mention *b = second;
    if (a->order != b->order) return a->order < b->order ? -1 : 1;
    return by_name(a, b);
}

static bool is_new_name(const mention *mentions, size_t at) {
    return at == 0 || strcmp(mentions[at].cell.text, mentions[at - 1].cell.text) != 0;
}

static size_t stem_length(const char *name) {
    size_t length = strlen(name);
    while (length > 0 && hw_is_digit(name[length - 1])) length--;
    return length;
}

static bool share_a_stem(const mention *mentions, size_t count) {
    size_t stem = stem_length(mentions[0].cell.text);
    for (size_t i = 0; i < count; i++)
        if (stem_length(mentions[i].cell.text) != stem ||
            strncmp(mentions[i].cell.text, mentions[0].cell.text, stem) != 0)
            return false;
    return true;
}

static double closing_number(const char *name) {
    double number = 0;
    for (name += stem_length(name); *name; name++) number = 10 * number + (*name - '0');
    return number;
}

/* The mentions are sorted by name, for this and the next. */
static void set_order(mention *mentions, size_t count) {
    bool by_number = share_a_stem(mentions, count);
    for (size_t i = 0; i < count; i++) {
        if (!is_new_name(mentions, i)) {
            mentions[i].order = mentions[i - 1].order;
        } else {
            mentions[i].order =
                by_number ? closing_number(mentions[i].cell.text) : (double)mentions[i].row;
        }
    }
}

static void warn_of_letter_case(hw_model *model, const char *path, const mention *mentions,
                                size_t count) {
    for (size_t i = 1; i < count; i++) {
        hw_cell one = mentions[i - 1].cell;
        hw_cell other = mentions[i].cell;
        if (is_new_name(mentions, i) && strcasecmp(one.text, other.text) == 0)
            hw_model_warn_at(model, (hw_place){path, other.line},
                             "'%s' and '%s' on line %u count as two names; spell them alike if "
                             "they are one",
                             hw_excerpt(other.text).text, hw_excerpt(one.text).text, one.line);
    }
}

bool hw_shop_number_names(hw_model *model, const char *path, const hw_table *table, size_t column,
                          hw_shop_names *numbered) {
    size_t count = table->row_count;
    *numbered = (hw_shop_names){0, hw_model_alloc(model, count, sizeof *numbered->names),
                                hw_model_alloc(model, count, sizeof *numbered->of_row)};
    mention *mentions = calloc(count, sizeof *mentions);
    if (!mentions || !numbered->names || !numbered->of_row) {
        free(mentions);
        hw_model_fail_memory(model);
        return false;
    }
    for (size_t row = 0; row < count; row++)
        mentions[row] = (mention){hw_table_cell(table, row, column), row};
    qsort(mentions, count, sizeof *mentions, by_name);
    warn_of_letter_case(model, path, mentions, count);
    set_order(mentions, count);
    qsort(mentions, count, sizeof *mentions, by_order);
    for (size_t i = 0; i < count; i++) {
        if (is_new_name(mentions, i))
            numbered->names[numbered->count++] =
                hw_model_format(model, "%s", mentions[i].cell.text);
        numbered->of_row[mentions[i].row] = numbered->count - 1;
    }
    free(mentions);
    return hw_model_status(model) == HW_OK;
}
