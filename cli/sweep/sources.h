/* The files that the runs read, as this rank first saw them. Every run reads them anew, so they
 * must not change. */
#ifndef HW_CLI_SWEEP_SOURCES_H
#define HW_CLI_SWEEP_SOURCES_H

#include "builder/name_index.h"
#include "cli/outcome.h"

#include <sys/stat.h>

typedef struct {
    const char *path;
    uint64_t hash;     /* of the contents; 0 if there are none to read */
    struct stat about; /* when it was last hashed; zeros if it is absent */
    bool in_fingerprint;
} source_file;

/* Starts as zeros. */
typedef struct {
    source_file *files;
    size_t count, capacity;
    hw_name_index index;
    hw_arena arena;
} source_set;

/* Adds the file if it is new. Fails if it has changed. The answer lasts until the next call. */
const source_file *sources_visit(source_set *sources, const char *path, outcome *result);
/* Of the files so far, which it marks. */
uint64_t sources_fingerprint(source_set *sources, uint64_t hash);
void sources_free(source_set *sources);

#endif
