/* The journal of an unfinished sweep: the input as a sealed record, with a line for each text, and
 * then as it is, for the damaged end that a kill leaves. */
#include "cli/sweep/journal.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { RUNS = 4, FINGERPRINT = 1 };

static void append_input(int descriptor, fuzz_input input) {
    run_record record = {calloc(RECORD_HEAD_SIZE + input.size, 1), RECORD_HEAD_SIZE + input.size};
    FUZZ_CHECK(record.bytes);
    for (size_t i = 0; i < input.size; i++)
        if (input.bytes[i] != '\n') record.bytes[RECORD_HEAD_SIZE + i] = input.bytes[i];
    FUZZ_CHECK(record_seal(&record));
    FUZZ_CHECK(write(descriptor, record.bytes, record.size) == (ssize_t)record.size);
    FUZZ_CHECK(write(descriptor, input.bytes, input.size) == (ssize_t)input.size);
    free(record.bytes);
}

static void fetch_all(sweep_journal *journal, outcome *result) {
    for (size_t run = 0; run < RUNS; run++) {
        record_view view;
        const char *name = NULL, *value = NULL;
        if (journal->offsets[run] == 0) continue;
        FUZZ_CHECK(journal_fetch(journal, run, &view, result) && view.run == run);
        while (record_next_pair(&view.results, &name, &value))
            FUZZ_CHECK(strlen(name) + strlen(value) < journal->buffer.size);
    }
}

void fuzz_journal(fuzz_input input, fuzz_answer *answer) {
    outcome result = {0};
    output_folder folder;
    source_set sources = {0};
    sweep_journal first = {&folder, &sources, RUNS}, second = first;
    FUZZ_CHECK(folder_open(&folder, ".", &result) && journal_open(&first, FINGERPRINT, &result));
    append_input(first.descriptor, input);
    journal_close(&first);
    FUZZ_CHECK(journal_open(&second, FINGERPRINT, &result));
    fetch_all(&second, &result);
    if (second.finished == 0) fuzz_refuse(answer, "no run is taken up");
    journal_close(&second);
    FUZZ_CHECK(folder_remove(&folder, second.name, &result));
    folder_close(&folder);
    sources_free(&sources);
}
