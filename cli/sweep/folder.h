/* The output folder of a sweep, on rank 0. */
#ifndef HW_CLI_SWEEP_FOLDER_H
#define HW_CLI_SWEEP_FOLDER_H

#include "cli/outcome.h"

#include <stdio.h>

typedef struct {
    const char *path;
    int descriptor; /* -1 until it is open */
} sweep_folder;

/* Makes the folder, and keeps other sweeps out until folder_close. */
bool folder_open(sweep_folder *folder, const char *path, outcome *result);
void folder_close(sweep_folder *folder);

/* Fails with the cause in errno. */
bool folder_fail(const sweep_folder *folder, const char *name, outcome *result);
/* A file that is absent already is no failure. */
bool folder_remove(const sweep_folder *folder, const char *name, outcome *result);

/* A file that appears whole or not at all. */
typedef struct {
    const char *name;
    char draft_name[64];
    FILE *stream; /* NULL if it could not be made */
} draft_file;

draft_file draft_begin(const sweep_folder *folder, const char *name, outcome *result);
/* Gives the file its name, unless a write or anything else has failed. */
bool draft_finish(const sweep_folder *folder, draft_file *draft, outcome *result);

#endif
