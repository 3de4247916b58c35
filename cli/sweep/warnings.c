#include "cli/sweep/warnings.h"

#include "cli/print.h"

#include <string.h>

bool warnings_show(warning_set *shown, const char *warning, outcome *result) {
    size_t number = 0, size = strlen(warning) + 1;
    if (hw_name_index_find(&shown->index, warning, &number)) return true;
    char *copy = hw_arena_alloc(&shown->arena, size, 1);
    if (!copy) return fail_memory(result);
    memcpy(copy, warning, size);
    print_line(stderr, "hywarp: warning: %s", warning);
    return hw_name_index_put(&shown->index, &shown->arena, copy, 0) || fail_memory(result);
}

bool warnings_show_of_runs(warning_set *shown, sweep_journal *journal, outcome *result) {
    for (size_t run = 0; run < journal->runs; run++) {
        record_view view;
        if (!journal_fetch(journal, run, &view, result)) return false;
        for (const char *text = view.warnings.next; text < view.warnings.end;
             text += strlen(text) + 1)
            if (!warnings_show(shown, text, result)) return false;
    }
    return true;
}

void warnings_free(warning_set *shown) {
    hw_arena_free(&shown->arena);
}
