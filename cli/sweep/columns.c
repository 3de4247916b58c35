#include "cli/sweep/columns.h"

#include <string.h>

/* Most runs have the same results in the same order, so `*column` comes in as a good guess. */
static bool find(const name_list *columns, const char *name, size_t *column) {
    return (*column < columns->count && strcmp(columns->names[*column], name) == 0) ||
           hw_name_index_find(&columns->index, name, column);
}

bool columns_collect(name_list *columns, sweep_journal *journal, outcome *result) {
    for (size_t run = 0; run < journal->runs; run++) {
        record_view view;
        if (!journal_fetch(journal, run, &view, result)) return false;
        const char *name = NULL, *value = NULL;
        for (size_t column = 0; record_next_pair(&view.results, &name, &value); column++)
            if (!find(columns, name, &column) && !names_number(columns, name, &column))
                return fail_memory(result);
    }
    return true;
}

void columns_spread(const name_list *columns, pair_cursor results, const char **cells) {
    for (size_t column = 0; column < columns->count; column++) cells[column] = "";
    const char *name = NULL, *value = NULL;
    for (size_t column = 0; record_next_pair(&results, &name, &value); column++)
        if (find(columns, name, &column)) cells[column] = value;
}
