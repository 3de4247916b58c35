/* The four output files of every run, on rank 0. */
#ifndef HW_RUN_FILES_H
#define HW_RUN_FILES_H

#include "run/failure.h"
#include "run/results.h"

#include <hywarp/run.h>
#include <limits.h>
#include <stdio.h>

#define HW_RESULTS_FILE "results.json"
#define HW_STATISTICS_FILE "stats.json"
#define HW_REPORT_FILE "report.html"
/* As cli/report/page/page.html begins. */
#define HW_REPORT_START "<!DOCTYPE html>\n<!-- hywarp report -->\n"

/* The first bytes of a file. Starts as zeros. */
typedef struct {
    uint64_t size;
    uint32_t checksum; /* CRC-32 */
} hw_extent;

typedef struct {
    const char *name;
    FILE *stream;
    bool unflushed;
    hw_extent secured; /* by the last checkpoint */
} hw_output_file;

/* Starts as zeros, and then writes nothing. A failure goes to `failure`. */
typedef struct {
    const char *folder;
    hw_failure *failure;
    bool continues; /* an earlier run in this folder, whose rows stay */
    hw_output_file events;
    hw_output_file samples;
} hw_files;

bool hw_files_make_folder(hw_files *files);
/* Starts the two tables, and removes the earlier summaries and report. */
void hw_files_open(hw_files *files, const char *folder, bool continues, hw_failure *failure);
void hw_files_write_line(hw_files *files, hw_row_kind kind, const char *line);
void hw_files_flush(hw_files *files);
void hw_files_close_tables(hw_files *files);

/* `error` is "" after a run that reached its end. */
void hw_files_write_results(hw_files *files, double end_time, uint64_t digest,
                            const hw_results *results, const char *error);

/* For any file of the folder. Those that return false have noted the failure. */
typedef struct {
    char text[PATH_MAX + NAME_MAX];
} hw_output_path;
hw_output_path hw_files_path(const hw_files *files, const char *name);
bool hw_files_check(hw_files *files, const char *name, bool succeeded);
bool hw_files_start(hw_files *files, hw_output_file *file, const char *name, const char *start);
/* For a file of rows, which keeps what it has if the run continues another. */
bool hw_files_start_table(hw_files *files, hw_output_file *file, const char *name,
                          const char *start);
void hw_files_flush_one(hw_files *files, hw_output_file *file);
void hw_files_end(hw_files *files, hw_output_file *file);
bool hw_files_remove(hw_files *files, const char *name);

/* False if either path leads nowhere. */
bool hw_is_same_file(const char *first, const char *second);

/* For common names: a file that does not begin with `start` is another program's, and stays. */
bool hw_files_is_ours(const hw_files *files, const char *name, const char *start);
bool hw_files_remove_if_ours(hw_files *files, const char *name, const char *start);

#endif
