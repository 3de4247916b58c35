/* An output folder that the command itself writes to, on rank 0. */
#ifndef HW_CLI_FOLDER_H
#define HW_CLI_FOLDER_H

#include "cli/outcome.h"
#include "run/files.h"

#include <stdio.h>

hw_output_path path_in(const char *folder, const char *name);
bool path_is_absent(const char *folder, const char *name);

typedef struct {
    const char *path;
    int descriptor; /* -1 until it is open */
} output_folder;

/* Makes the folder, and keeps other commands out until folder_close. */
bool folder_open(output_folder *folder, const char *path, outcome *result);
void folder_close(output_folder *folder);

/* Other programs write a report.html too. */
bool folder_has_own_report(const output_folder *folder);

/* Fails with the cause in errno. */
bool folder_fail(const output_folder *folder, const char *name, outcome *result);
/* A file that is absent already is no failure. */
bool folder_remove(const output_folder *folder, const char *name, outcome *result);

#define DRAFT_ENDING ".part"

/* A file that appears whole or not at all. */
typedef struct {
    const char *name;
    char draft_name[64];
    FILE *stream; /* NULL if it could not be made */
} draft_file;

draft_file draft_begin(const output_folder *folder, const char *name, outcome *result);
/* Gives the file its name, unless a write or anything else has failed. */
bool draft_finish(const output_folder *folder, draft_file *draft, outcome *result);

#endif
