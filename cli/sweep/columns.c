#include "cli/sweep/columns.h"

#include "support/grow.h"

#include <stdlib.h>
#include <string.h>

/* Most runs have the same results in the same order, so `*column` comes in as a good guess. */
static bool find(const result_columns *columns, const char *name, size_t *column) {
    return (*column < columns->count && strcmp(columns->names[*column], name) == 0) ||
           hw_name_index_find(&columns->index, name, column);
}

static bool add(result_columns *columns, const char *name) {
    size_t size = strlen(name) + 1;
    char *copy = hw_arena_alloc(&columns->arena, size, 1);
    if (!copy || !HW_RESERVE(columns->names, columns->capacity, columns->count + 1) ||
        !hw_name_index_put(&columns->index, &columns->arena, memcpy(copy, name, size),
                           columns->count))
        return false;
    columns->names[columns->count++] = copy;
    return true;
}

bool columns_collect(result_columns *columns, sweep_journal *journal, outcome *result) {
    for (size_t run = 0; run < journal->runs; run++) {
        record_view view;
        if (!journal_fetch(journal, run, &view, result)) return false;
        const char *name = NULL, *value = NULL;
        for (size_t column = 0; record_next_pair(&view.results, &name, &value); column++)
            if (!find(columns, name, &column) && !add(columns, name)) return fail_memory(result);
    }
    return true;
}

void columns_free(result_columns *columns) {
    free(columns->names);
    hw_arena_free(&columns->arena);
}

void columns_spread(const result_columns *columns, pair_cursor results, const char **cells) {
    for (size_t column = 0; column < columns->count; column++) cells[column] = "";
    const char *name = NULL, *value = NULL;
    for (size_t column = 0; record_next_pair(&results, &name, &value); column++)
        if (find(columns, name, &column)) cells[column] = value;
}
