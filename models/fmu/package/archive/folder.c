/* An FMU that is unpacked already. The folder is the user's own, so its links are followed. */
#include "models/fmu/package/archive/contents.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

static bool unreadable(const hw_fmu_contents *contents, const char *path, hw_fmu_error *error) {
    return hw_fmu_contents_reject(contents, path, "cannot be read", strerror(errno), error);
}

static bool join(char joined[PATH_MAX], const char *folder, const char *name) {
    if (snprintf(joined, PATH_MAX, "%s/%s", folder, name) < PATH_MAX) return true;
    errno = ENAMETOOLONG;
    return false;
}

bool hw_fmu_folder_read(const hw_fmu_contents *contents, const hw_fmu_entry *entry,
                        hw_fmu_sink *sink, void *user, hw_fmu_error *error) {
    char path[PATH_MAX];
    FILE *file = join(path, contents->path, entry->path) ? fopen(path, "rb") : NULL;
    if (!file) return unreadable(contents, entry->path, error);
    char chunk[HW_FMU_CHUNK];
    bool sound = true;
    while (sound && !feof(file)) {
        size_t size = fread(chunk, 1, sizeof chunk, file);
        sound = ferror(file) ? unreadable(contents, entry->path, error)
                             : sink(user, chunk, size, error);
    }
    fclose(file);
    return sound;
}

static bool add_to_checksum(void *entry, const void *bytes, size_t size, hw_fmu_error *error) {
    (void)error;
    uint32_t *checksum = &((hw_fmu_entry *)entry)->checksum;
    *checksum = (uint32_t)crc32(*checksum, bytes, (uInt)size);
    return true;
}

/* Whatever is missing, or neither a file nor a folder, is left out. */
static bool list_entry(hw_fmu_contents *contents, const char *name, hw_fmu_error *error) {
    char path[PATH_MAX];
    struct stat status;
    if (!join(path, contents->path, name) || stat(path, &status) != 0) {
        return errno == ENOENT || unreadable(contents, name, error);
    }
    hw_fmu_entry entry = {.path = name, .is_folder = S_ISDIR(status.st_mode)};
    if (entry.is_folder) return hw_fmu_contents_add(contents, entry, error);
    if (!S_ISREG(status.st_mode)) return true;
    entry.size = (uint64_t)status.st_size;
    if (!hw_fmu_contents_add(contents, entry, error)) return false;
    hw_fmu_entry *added = &contents->entries[contents->count - 1];
    return hw_fmu_contents_read(contents, added, add_to_checksum, added, error);
}

static bool list_children(hw_fmu_contents *contents, const char *name, hw_fmu_error *error) {
    char path[PATH_MAX];
    DIR *folder = join(path, contents->path, name) ? opendir(path) : NULL;
    if (!folder) return unreadable(contents, name, error);
    bool sound = true;
    for (const struct dirent *child = readdir(folder); sound && child; child = readdir(folder)) {
        if (strcmp(child->d_name, ".") == 0 || strcmp(child->d_name, "..") == 0) continue;
        sound = join(path, name, child->d_name) ? list_entry(contents, path, error)
                                                : unreadable(contents, name, error);
    }
    closedir(folder);
    return sound;
}

bool hw_fmu_folder_list(hw_fmu_contents *contents, hw_fmu_error *error) {
    static const char *const parts[] = {HW_FMU_DESCRIPTION_FILE, "binaries", "resources",
                                        "sources"};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        if (!list_entry(contents, parts[i], error)) return false;
    }
    /* The list grows as it is walked. */
    for (size_t i = 0; i < contents->count; i++) {
        hw_fmu_entry entry = contents->entries[i];
        if (entry.is_folder && !list_children(contents, entry.path, error)) return false;
    }
    return true;
}
