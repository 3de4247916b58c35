#include "models/fmu/package/archive/contents.h"

#include "support/grow.h"
#include "text/excerpt.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool hw_fmu_contents_reject(const hw_fmu_contents *contents, const char *entry, const char *cause,
                            const char *detail, hw_fmu_error *error) {
    return hw_fmu_fail(error, HW_BAD_INPUT, "%s: '%s' %s%s%s", contents->path,
                       hw_excerpt(entry).text, cause, detail ? ": " : "", detail ? detail : "");
}

/* Returns false if the path leaves its folder. `tidy` has room for it. */
static bool tidy_path(const char *path, char *tidy) {
    if (*path == '/' || *path == '\\' || (*path && path[1] == ':')) return false;
    size_t end = 0;
    for (size_t length = 0; *path; path += length + strspn(path + length, "/\\")) {
        length = strcspn(path, "/\\");
        if (length == 2 && strncmp(path, "..", 2) == 0) {
            if (end == 0) return false;
            while (end > 0 && tidy[--end] != '/') continue;
        } else if (length != 1 || *path != '.') {
            if (end > 0) tidy[end++] = '/';
            memcpy(tidy + end, path, length);
            end += length;
        }
    }
    tidy[end] = '\0';
    return true;
}

bool hw_fmu_contents_add(hw_fmu_contents *contents, hw_fmu_entry entry, hw_fmu_error *error) {
    size_t length = strlen(entry.path);
    if (contents->count == HW_FMU_MOST_ENTRIES) {
        return hw_fmu_fail(error, HW_BAD_INPUT, "%s: it has more than %d entries", contents->path,
                           HW_FMU_MOST_ENTRIES);
    }
    if (entry.size > ((uint64_t)HW_FMU_MOST_MIB << 20) - contents->total_size) {
        return hw_fmu_fail(error, HW_BAD_INPUT, "%s: unpacked, it is larger than %d MiB",
                           contents->path, HW_FMU_MOST_MIB);
    }
    if (length > HW_FMU_LONGEST_PATH) {
        return hw_fmu_contents_reject(contents, entry.path, "is too long a path", NULL, error);
    }
    char *tidy = hw_arena_alloc(&contents->arena, length + 1, 1);
    if (!tidy || !HW_RESERVE(contents->entries, contents->capacity, contents->count + 1)) {
        return hw_fmu_fail_memory(error);
    }
    if (!tidy_path(entry.path, tidy)) {
        return hw_fmu_contents_reject(contents, entry.path, "leaves the FMU's folder", NULL, error);
    }
    entry.is_folder |= !*tidy || strchr("/\\", entry.path[length - 1]);
    entry.path = tidy;
    contents->total_size += entry.size;
    contents->entries[contents->count++] = entry;
    return true;
}

/* People who zip an FMU by hand often include the folder that holds it. */
static void enter_wrapping_folder(hw_fmu_contents *contents) {
    const char *root = NULL;
    size_t length = 0;
    for (size_t i = 0; i < contents->count; i++) {
        const char *path = contents->entries[i].path;
        const char *slash = strchr(path, '/');
        if (!slash || strcmp(slash + 1, HW_FMU_DESCRIPTION_FILE) != 0) continue;
        if (root) return;
        root = path;
        length = (size_t)(slash + 1 - path);
    }
    if (!root) return;
    size_t kept = 0;
    for (size_t i = 0; i < contents->count; i++) {
        if (strncmp(contents->entries[i].path, root, length) != 0) continue;
        contents->entries[kept] = contents->entries[i];
        contents->entries[kept++].path += length;
    }
    contents->count = kept;
}

bool hw_fmu_contents_open(hw_fmu_contents *contents, const char *path, hw_fmu_error *error) {
    size_t size = strlen(path) + 1;
    char *copy = hw_arena_alloc(&contents->arena, size, 1);
    if (!copy) return hw_fmu_fail_memory(error);
    contents->path = memcpy(copy, path, size);
    struct stat status;
    if (stat(path, &status) != 0) {
        return hw_fmu_fail(error, HW_BAD_INPUT, "%s: cannot read it: %s", path, strerror(errno));
    }
    if (S_ISDIR(status.st_mode)) return hw_fmu_folder_list(contents, error);
    if (!S_ISREG(status.st_mode)) {
        return hw_fmu_fail(error, HW_BAD_INPUT, "%s: it is neither a file nor a folder", path);
    }
    if (!hw_fmu_zip_list(contents, error)) return false;
    if (!hw_fmu_contents_find(contents, HW_FMU_DESCRIPTION_FILE)) enter_wrapping_folder(contents);
    return true;
}

void hw_fmu_contents_close(hw_fmu_contents *contents) {
    if (contents->zip) hw_fmu_zip_close(contents);
    free(contents->entries);
    hw_arena_free(&contents->arena);
}

const hw_fmu_entry *hw_fmu_contents_find(const hw_fmu_contents *contents, const char *path) {
    for (size_t i = contents->count; i-- > 0;) {
        const hw_fmu_entry *entry = &contents->entries[i];
        if (!entry->is_folder && strcmp(entry->path, path) == 0) return entry;
    }
    return NULL;
}

typedef struct {
    const hw_fmu_contents *contents;
    const hw_fmu_entry *entry;
    hw_fmu_sink *sink;
    void *user;
    uint64_t passed;
} meter;

/* The limits were checked against the stated sizes, so a file is held to its own. */
static bool pass_on(void *user, const void *bytes, size_t size, hw_fmu_error *error) {
    meter *flow = user;
    flow->passed += size;
    if (flow->passed <= flow->entry->size) return flow->sink(flow->user, bytes, size, error);
    return hw_fmu_contents_reject(flow->contents, flow->entry->path,
                                  "is larger than its stated size", NULL, error);
}

bool hw_fmu_contents_read(const hw_fmu_contents *contents, const hw_fmu_entry *entry,
                          hw_fmu_sink *sink, void *user, hw_fmu_error *error) {
    meter flow = {.contents = contents, .entry = entry, .sink = sink, .user = user};
    bool read = contents->zip ? hw_fmu_zip_read(contents, entry, pass_on, &flow, error)
                              : hw_fmu_folder_read(contents, entry, pass_on, &flow, error);
    if (!read || flow.passed == entry->size) return read;
    return hw_fmu_contents_reject(contents, entry->path, "is smaller than its stated size", NULL,
                                  error);
}
