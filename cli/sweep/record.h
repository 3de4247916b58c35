/* What a run left, as it travels to rank 0 and lies in the journal.
 *
 * A head holds the size and the checksum of the rest, as 16 hexadecimal digits each. Texts follow,
 * each ended by NUL: the run, its status and its error; pairs of a path and a hash, for the files
 * that it read beyond those in the fingerprint; an empty text; its warnings; an empty text; pairs
 * of a result and its value. */
#ifndef HW_CLI_SWEEP_RECORD_H
#define HW_CLI_SWEEP_RECORD_H

#include <hywarp/base.h>

enum { RECORD_HEAD_SIZE = 32 };

/* Starts as zeros. Its owner frees `bytes`. */
typedef struct {
    char *bytes;
    size_t size, capacity;
    bool failed; /* for lack of memory */
} run_record;

/* Writing, in this order. Sealing returns whether there was memory for all of it. */
void record_begin(run_record *record, size_t run, hw_status status, const char *error);
void record_add_file(run_record *record, const char *path, uint64_t hash);
void record_end_files(run_record *record);
void record_add_warning(run_record *record, const char *warning);
void record_end_warnings(run_record *record);
void record_add_result(run_record *record, const char *name, double value);
bool record_seal(run_record *record);

typedef struct {
    const char *next, *end;
} pair_cursor;

typedef struct {
    size_t run;
    hw_status status;
    const char *error;
    pair_cursor files, results;
    pair_cursor warnings; /* single texts */
} record_view;

/* The size of what follows a head, if that is sound. */
uint64_t record_body_size(const char *head);
/* Returns false if the record is damaged. The view points into it. */
bool record_read(const run_record *record, record_view *view);
bool record_next_pair(pair_cursor *pairs, const char **name, const char **value);

#endif
