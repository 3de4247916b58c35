#include "lp/sparsity.h"

#include <string.h>

/* Measured: with fewer states, or with fuller factors, KLU gains little or nothing. */
enum { MIN_STATES = 24 };
#define MAX_FILL 0.5

#define MAX_ENTRIES 5e7 /* 800 MB of factors */

static bool allocate_lists(hw_index_lists *lists, size_t count, size_t items) {
    lists->count = count;
    lists->starts = calloc(count + 1, sizeof *lists->starts);
    lists->items = calloc(items + 1, sizeof *lists->items);
    return lists->starts && lists->items;
}

static void free_lists(hw_index_lists *lists) {
    free(lists->starts);
    free(lists->items);
}

/* Makes list i of `to`, which has `count` lists, name the lists of `from` that hold i. */
static bool transpose(const hw_index_lists *from, size_t count, hw_index_lists *to) {
    sunindextype total = from->starts[from->count];
    if (!allocate_lists(to, count, (size_t)total)) return false;
    for (sunindextype at = 0; at < total; at++) to->starts[from->items[at]]++;
    for (size_t i = 0; i < count; i++) to->starts[i + 1] += to->starts[i];
    for (size_t list = from->count; list-- > 0;)
        for (sunindextype at = from->starts[list]; at < from->starts[list + 1]; at++)
            to->items[--to->starts[from->items[at]]] = (sunindextype)list;
    return true;
}

/* Counts the distinct states of each row, and lists them unless `rows` is NULL. Gives up beyond
 * `most`. `marks` is scratch. */
static size_t read_rows(const hw_uses *uses, size_t size, double most, size_t *marks,
                        hw_index_lists *rows) {
    memset(marks, 0, size * sizeof *marks);
    size_t total = 0;
    for (size_t row = 0; row < size && (double)total <= most; row++) {
        for (size_t i = 0; i <= uses[row].count; i++) {
            size_t column = i < uses[row].count ? uses[row].items[i] : row;
            if (column >= size || marks[column] == row + 1) continue;
            marks[column] = row + 1;
            if (rows) rows->items[total] = (sunindextype)column;
            total++;
        }
        if (rows) rows->starts[row + 1] = (sunindextype)total;
    }
    return total;
}

typedef struct {
    const hw_index_lists *rows;
    const hw_index_lists *columns;
    sunindextype *colour_of;
    size_t *barred_for; /* by colour: one more than the last column that could not have it */
    size_t *least_free; /* by long row: one more than the colour that it gave last */
} colouring;

/* To look through such a row for each of its columns would cost more than the whole matrix. */
static bool is_long(const hw_index_lists *rows, sunindextype row) {
    double length = (double)(rows->starts[row + 1] - rows->starts[row]);
    return length * length > (double)rows->starts[rows->count];
}

/* The first colour that no earlier column in any of its rows has. Along a long row the colours
 * only rise, which keeps them apart without a search. */
static size_t choose_colour(const colouring *c, size_t column) {
    const sunindextype *first = &c->columns->items[c->columns->starts[column]];
    const sunindextype *end = &c->columns->items[c->columns->starts[column + 1]];
    size_t colour = 0;
    for (const sunindextype *row = first; row < end; row++) {
        if (c->least_free[*row] > colour) colour = c->least_free[*row];
        if (is_long(c->rows, *row)) continue;
        for (sunindextype at = c->rows->starts[*row]; at < c->rows->starts[*row + 1]; at++) {
            size_t other = (size_t)c->rows->items[at];
            if (other < column) c->barred_for[c->colour_of[other]] = column + 1;
        }
    }
    while (c->barred_for[colour] == column + 1) colour++;
    for (const sunindextype *row = first; row < end; row++)
        if (is_long(c->rows, *row)) c->least_free[*row] = colour + 1;
    return colour;
}

static bool colour_columns(hw_sparsity *sparsity, const hw_index_lists *rows) {
    size_t size = rows->count;
    hw_index_lists chosen = {0}; /* for each column, a list of one colour */
    size_t *scratch = calloc(2 * size, sizeof *scratch);
    bool is_done = scratch && allocate_lists(&chosen, size, size);
    if (is_done) {
        colouring c = {rows, &sparsity->columns, chosen.items, scratch, scratch + size};
        size_t count = 0;
        for (size_t column = 0; column < size; column++) {
            size_t colour = choose_colour(&c, column);
            chosen.items[column] = (sunindextype)colour;
            chosen.starts[column + 1] = (sunindextype)column + 1;
            if (colour >= count) count = colour + 1;
        }
        is_done = transpose(&chosen, count, &sparsity->colours);
    }
    free_lists(&chosen);
    free(scratch);
    return is_done;
}

/* KLU's default ordering, AMD, suits a matrix with a strong diagonal, and predicts the fill. The
 * casts are for KLU's own name for the index type. */
static bool analyse(hw_sparsity *sparsity) {
    const hw_index_lists *columns = &sparsity->columns;
    sun_klu_common common;
    if (!sun_klu_defaults(&common)) return false;
    sun_klu_symbolic *analysis = sun_klu_analyze(
        (sunindextype)columns->count, (void *)columns->starts, (void *)columns->items, &common);
    if (!analysis) return false;
    sparsity->analysis = analysis;
    sparsity->factor_entries = (size_t)(analysis->lnz + analysis->unz) + (size_t)analysis->nzoff;
    return true;
}

/* Leaves the colours out if the matrix or its factors have more than `most` entries. */
static bool build(hw_sparsity *sparsity, const hw_uses *uses, size_t size, double most) {
    size_t *marks = malloc(size * sizeof *marks);
    if (!marks) return false;
    size_t entries = read_rows(uses, size, most, marks, NULL);
    hw_index_lists rows = {0};
    bool has_memory = true;
    if ((double)entries <= most) {
        has_memory = allocate_lists(&rows, size, entries);
        if (has_memory) read_rows(uses, size, most, marks, &rows);
        has_memory = has_memory && transpose(&rows, size, &sparsity->columns) && analyse(sparsity);
        if (has_memory && (double)sparsity->factor_entries <= most)
            has_memory = colour_columns(sparsity, &rows);
    }
    free_lists(&rows);
    free(marks);
    return has_memory;
}

bool hw_sparsity_new(const hw_uses *uses, size_t size, hw_sparsity **sparsity) {
    *sparsity = NULL;
    if (!uses || size < MIN_STATES) return true;
    hw_sparsity *made = calloc(1, sizeof *made);
    if (!made) return false;
    double most = fmin(MAX_FILL * (double)size * (double)size, MAX_ENTRIES);
    bool has_memory = build(made, uses, size, most);
    if (has_memory && made->colours.count > 0) {
        *sparsity = made;
    } else {
        hw_sparsity_free(made);
    }
    return has_memory;
}

void hw_sparsity_free(hw_sparsity *sparsity) {
    if (!sparsity) return;
    sun_klu_common common;
    if (sun_klu_defaults(&common)) sun_klu_free_symbolic(&sparsity->analysis, &common);
    free_lists(&sparsity->columns);
    free_lists(&sparsity->colours);
    free(sparsity);
}

bool hw_same_uses(const hw_uses *first, const hw_uses *second, size_t size) {
    if (first == second) return true;
    if (!first || !second) return false;
    for (size_t i = 0; i < size; i++) {
        size_t bytes = first[i].count * sizeof *first[i].items;
        if (first[i].count != second[i].count) return false;
        if (bytes > 0 && memcmp(first[i].items, second[i].items, bytes) != 0) return false;
    }
    return true;
}
