/* The finished runs of an unfinished sweep, on rank 0: a title line, then records in any order.
 * The file is named after the fingerprint, so sweeps of different models leave each other alone. */
#ifndef HW_CLI_SWEEP_JOURNAL_H
#define HW_CLI_SWEEP_JOURNAL_H

#include "cli/folder.h"
#include "cli/sweep/record.h"
#include "cli/sweep/sources.h"

typedef struct {
    const output_folder *folder;
    source_set *sources;
    size_t runs;

    /* These start as zeros. */
    char name[48];
    bool is_open;
    int descriptor;
    off_t size;
    off_t *offsets; /* of each run's record; 0 while it has none */
    size_t finished;
    run_record buffer;
} sweep_journal;

/* Takes up the runs of an earlier attempt, as far as they are whole. Call journal_close afterwards,
 * also on failure. */
bool journal_open(sweep_journal *journal, uint64_t fingerprint, outcome *result);
void journal_close(sweep_journal *journal);
void journal_warn_of_others(const sweep_journal *journal);

bool journal_append(sweep_journal *journal, const run_record *record, outcome *result);
/* The view lasts until the next call. */
bool journal_fetch(sweep_journal *journal, size_t run, record_view *view, outcome *result);

#endif
