#include "models/fmu/package/archive/unpacked.h"

#include "text/excerpt.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OPEN_FOLDERS = 16 };

char *hw_fmu_unpacked_new(const hw_fmu_contents *contents, hw_fmu_error *error) {
    const char *parent = getenv("TMPDIR");
    if (!parent || !*parent) parent = "/tmp";
    char pattern[PATH_MAX];
    errno = ENAMETOOLONG;
    bool made = snprintf(pattern, sizeof pattern, "%s/hywarp-fmu-XXXXXX", parent) < PATH_MAX &&
                mkdtemp(pattern);
    char *folder = made ? realpath(pattern, NULL) : NULL;
    if (folder) return folder;
    hw_fmu_fail(error, HW_SYSTEM_FAILED,
                "%s: cannot unpack it in %s: %s; set TMPDIR to another folder", contents->path,
                parent, strerror(errno));
    if (made) rmdir(pattern);
    return NULL;
}

/* What cannot be removed must not keep the rest. */
static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

void hw_fmu_unpacked_remove(char *folder) {
    if (folder) nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    free(folder);
}

typedef struct {
    const char *archive;
    const char *folder;
    const char *name;
    int descriptor;
} target;

static bool cannot_write(const target *to, hw_fmu_error *error) {
    int cause = errno;
    if (cause == ENOTDIR || cause == EISDIR) {
        return hw_fmu_fail(error, HW_BAD_INPUT, "%s: '%s' has a file and a folder of one name",
                           to->archive, hw_excerpt(to->name).text);
    }
    return hw_fmu_fail(error, HW_SYSTEM_FAILED, "%s: cannot unpack '%s' to %s: %s", to->archive,
                       hw_excerpt(to->name).text, to->folder, strerror(cause));
}

static bool write_all(void *user, const void *bytes, size_t size, hw_fmu_error *error) {
    const target *to = user;
    for (size_t done = 0; done < size;) {
        ssize_t written = write(to->descriptor, (const char *)bytes + done, size - done);
        if (written < 0 && errno != EINTR) return cannot_write(to, error);
        if (written > 0) done += (size_t)written;
    }
    return true;
}

/* Those that a slash after `start` ends. */
static bool make_folders(char *path, size_t start) {
    for (char *slash = strchr(path + start, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        bool exists = mkdir(path, S_IRWXU) == 0 || errno == EEXIST;
        *slash = '/';
        if (!exists) return false;
    }
    return true;
}

bool hw_fmu_unpack(const hw_fmu_contents *contents, const hw_fmu_entry *entry, const char *folder,
                   const char *name, hw_fmu_error *error) {
    target to = {.archive = contents->path, .folder = folder, .name = name};
    char path[PATH_MAX];
    errno = ENAMETOOLONG;
    if (snprintf(path, sizeof path, "%s/%s%s", folder, name, entry->is_folder ? "/" : "") >=
            PATH_MAX ||
        !make_folders(path, strlen(folder) + 1)) {
        return cannot_write(&to, error);
    }
    if (entry->is_folder) return true;
    /* Executable, since some FMUs start a program among their resources. */
    to.descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, S_IRWXU);
    if (to.descriptor < 0) return cannot_write(&to, error);
    bool written = hw_fmu_contents_read(contents, entry, write_all, &to, error);
    if (close(to.descriptor) != 0 && written) return cannot_write(&to, error);
    return written;
}
