#define _GNU_SOURCE /* NOLINT: for nftw */
#include "tests/engine/folders.h"

#include "tests/unit.h"

#include <dirent.h>
#include <ftw.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

static bool is_first_rank(void) {
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank == 0;
}

folder make_folder(void) {
    const char *parent = getenv("TMPDIR");
    folder made = {0};
    snprintf(made.path, sizeof made.path, "%s/hywarp-XXXXXX", parent ? parent : P_tmpdir);
    if (is_first_rank() && !mkdtemp(made.path)) abort();
    MPI_Bcast(&made, sizeof made, MPI_BYTE, 0, MPI_COMM_WORLD);
    return made;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

void remove_folder(const folder *scratch) {
    MPI_Barrier(MPI_COMM_WORLD);
    if (is_first_rank() && nftw(scratch->path, remove_entry, 8, FTW_DEPTH | FTW_PHYS) != 0) abort();
}

static FILE *open_in(const folder *parent, const char *name) {
    char path[2 * sizeof parent->path + 1];
    snprintf(path, sizeof path, "%s/%s", parent->path, name);
    return fopen(path, "rb");
}

static bool same_file(const folder *expected, const folder *actual, const char *name) {
    FILE *first = open_in(expected, name);
    FILE *second = open_in(actual, name);
    bool same = first && second;
    for (size_t size = 1; same && size > 0;) {
        char mine[4096], other[sizeof mine];
        size = fread(mine, 1, sizeof mine, first);
        same = fread(other, 1, sizeof other, second) == size && memcmp(mine, other, size) == 0;
    }
    if (first) fclose(first);
    if (second) fclose(second);
    if (!same) print_error("%s differs\n", name);
    return same;
}

static bool compare(const folder *expected, const folder *actual) {
    DIR *listing = opendir(expected->path);
    if (!listing) return false;
    size_t compared = 0;
    bool same = true;
    for (struct dirent *entry = readdir(listing); entry; entry = readdir(listing)) {
        if (entry->d_type == DT_DIR || strcmp(entry->d_name, "stats.json") == 0) continue;
        same &= same_file(expected, actual, entry->d_name);
        compared++;
    }
    closedir(listing);
    return same && compared >= 3;
}

bool same_files(const folder *expected, const folder *actual) {
    bool same = is_first_rank() && compare(expected, actual);
    MPI_Bcast(&same, 1, MPI_C_BOOL, 0, MPI_COMM_WORLD);
    return same;
}
