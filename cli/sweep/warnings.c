#include "cli/sweep/warnings.h"

#include "cli/print.h"

#include <string.h>

bool warnings_show(name_list *shown, const char *warning, outcome *result) {
    size_t known = shown->count, number = 0;
    if (!names_number(shown, warning, &number)) return fail_memory(result);
    if (number == known) print_line(stderr, "hywarp: warning: %s", warning);
    return true;
}

bool warnings_show_of_runs(name_list *shown, sweep_journal *journal, outcome *result) {
    for (size_t run = 0; run < journal->runs; run++) {
        record_view view;
        if (!journal_fetch(journal, run, &view, result)) return false;
        for (const char *text = view.warnings.next; text < view.warnings.end;
             text += strlen(text) + 1)
            if (!warnings_show(shown, text, result)) return false;
    }
    return true;
}
