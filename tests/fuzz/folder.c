/* The scratch folder, which holds the data files that the seeds name. */
#include "tests/fuzz/fuzz.h"

#include <ftw.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char scratch[PATH_MAX];

const char *fuzz_write(const char *path, fuzz_input input) {
    FILE *file = fopen(path, "wb");
    FUZZ_CHECK(file && fwrite(input.bytes, 1, input.size, file) == input.size && fclose(file) == 0);
    return path;
}

const char *fuzz_write_text(const char *path, const char *text) {
    return fuzz_write(path, (fuzz_input){text, strlen(text)});
}

fuzz_input fuzz_read(const char *path) {
    FILE *file = fopen(path, "rb");
    FUZZ_CHECK(file && fseek(file, 0, SEEK_END) == 0);
    long size = ftell(file);
    FUZZ_CHECK(size >= 0 && fseek(file, 0, SEEK_SET) == 0);
    char *bytes = calloc((size_t)size + 1, 1);
    FUZZ_CHECK(bytes && fread(bytes, 1, (size_t)size, file) == (size_t)size && fclose(file) == 0);
    return (fuzz_input){bytes, (size_t)size};
}

/* The pattern is matched from the project's folder, whose own name may look like a pattern. */
void fuzz_borrow(const char *pattern, const char *folder) {
    const char *project = getenv("HYWARP_SOURCE");
    glob_t found;
    FUZZ_CHECK(project && chdir(project) == 0 && glob(pattern, 0, NULL, &found) == 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        char path[2 * PATH_MAX];
        snprintf(path, sizeof path, "%s/%s%s", scratch, folder, strrchr(found.gl_pathv[i], '/'));
        fuzz_input file = fuzz_read(found.gl_pathv[i]);
        fuzz_write(path, file);
        free((char *)file.bytes);
    }
    globfree(&found);
    FUZZ_CHECK(chdir(scratch) == 0);
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place) {
    (void)about, (void)kind, (void)place;
    return remove(path);
}

static void remove_scratch(void) {
    (void)nftw(scratch, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

static fuzz_target *find_target(const char *wanted) {
#define ENTRY(name) \
    if (strcmp(wanted, #name) == 0) return fuzz_##name;
#include "fuzz_targets.h"
#undef ENTRY
    return NULL;
}

fuzz_target *fuzz_start(const char *name) {
    const char *parent = getenv("TMPDIR");
    char pattern[PATH_MAX];
    snprintf(pattern, sizeof pattern, "%s/hywarp-fuzz-XXXXXX", parent && *parent ? parent : "/tmp");
    FUZZ_CHECK(name && find_target(name));
    FUZZ_CHECK(mkdtemp(pattern) && realpath(pattern, scratch) && atexit(remove_scratch) == 0);
    fuzz_borrow("examples/*.m", ".");
    fuzz_borrow("examples/*.csv", ".");
    fuzz_borrow("examples/*.txt", ".");
    return find_target(name);
}
