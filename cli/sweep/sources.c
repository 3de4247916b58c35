#include "cli/sweep/sources.h"

#include "cli/sweep/hash.h"
#include "support/grow.h"

#include <stdio.h>
#include <stdlib.h>

static struct stat look_at(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 ? about : (struct stat){0};
}

static bool looks_the_same(const struct stat *a, const struct stat *b) {
    return a->st_ino == b->st_ino && a->st_size == b->st_size &&
           a->st_ctim.tv_sec == b->st_ctim.tv_sec && a->st_ctim.tv_nsec == b->st_ctim.tv_nsec;
}

/* A file that cannot be read is for the model to complain about. */
static uint64_t hash_contents(const char *path, const struct stat *about) {
    FILE *stream = S_ISREG(about->st_mode) ? fopen(path, "rb") : NULL;
    if (!stream) return 0;
    char block[16384];
    uint64_t hash = 0;
    while (!feof(stream) && !ferror(stream))
        hash = hash_bytes(hash, block, fread(block, 1, sizeof block, stream));
    fclose(stream);
    return hash;
}

static bool add(source_set *sources, const char *path, const struct stat *about, outcome *result) {
    if (S_ISFIFO(about->st_mode) || S_ISSOCK(about->st_mode))
        return fail(result, STATUS_BAD_INPUT,
                    "%s: a sweep reads this for every run, so it cannot be a pipe; save it first",
                    path);
    size_t size = strlen(path) + 1;
    char *copy = hw_arena_alloc(&sources->arena, size, 1);
    if (!copy || !HW_RESERVE(sources->files, sources->capacity, sources->count + 1) ||
        !hw_name_index_put(&sources->index, &sources->arena, memcpy(copy, path, size),
                           sources->count))
        return fail_memory(result);
    sources->files[sources->count++] = (source_file){copy, hash_contents(path, about), *about};
    return true;
}

const source_file *sources_visit(source_set *sources, const char *path, outcome *result) {
    struct stat about = look_at(path);
    size_t position = 0;
    if (!hw_name_index_find(&sources->index, path, &position))
        return add(sources, path, &about, result) ? &sources->files[sources->count - 1] : NULL;
    source_file *file = &sources->files[position];
    if (!looks_the_same(&file->about, &about) && hash_contents(path, &about) != file->hash) {
        fail(result, STATUS_RUN_FAILED,
             "%s changed during the sweep; give the command again, which continues if the file is "
             "back as it was",
             path);
        return NULL;
    }
    file->about = about;
    return file;
}

uint64_t sources_fingerprint(source_set *sources, uint64_t hash) {
    for (size_t i = 0; i < sources->count; i++) {
        sources->files[i].in_fingerprint = true;
        hash = hash_number(hash, sources->files[i].hash);
    }
    return hash;
}

void sources_free(source_set *sources) {
    free(sources->files);
    hw_arena_free(&sources->arena);
}
