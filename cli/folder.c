#include "cli/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { LOCK_TRIES = 100, LOCK_PAUSE_NS = 50000000 };

static bool make_folders(const char *path, outcome *result) {
    char partial[PATH_MAX];
    if (snprintf(partial, sizeof partial, "%s/", path) >= (int)sizeof partial)
        return fail(result, STATUS_BAD_INPUT, "--out needs the path of a folder; this is too long");
    for (char *slash = strchr(partial + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (access(partial, F_OK) != 0 && mkdir(partial, 0777) != 0 && errno != EEXIST)
            return fail(result, STATUS_RUN_FAILED,
                        "cannot make the folder %s: %s; choose another one", partial,
                        strerror(errno));
        *slash = '/';
    }
    return true;
}

/* The ranks of an mpirun that was killed take a moment to end. A file system without locks is used
 * without one. */
static bool lock(const output_folder *folder, outcome *result) {
    for (int tries = 0; tries < LOCK_TRIES; tries++) {
        if (flock(folder->descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return true;
        nanosleep(&(struct timespec){.tv_nsec = LOCK_PAUSE_NS}, NULL);
    }
    return fail(
        result, STATUS_BAD_INPUT,
        "another sweep or synthesis is running in %s; wait for it, or choose another folder",
        folder->path);
}

bool folder_open(output_folder *folder, const char *path, outcome *result) {
    *folder = (output_folder){path, -1};
    if (!make_folders(path, result)) return false;
    folder->descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    return folder->descriptor >= 0 ? lock(folder, result) : folder_fail(folder, "", result);
}

void folder_close(output_folder *folder) {
    if (folder->descriptor >= 0) close(folder->descriptor);
    folder->descriptor = -1;
}

bool folder_fail(const output_folder *folder, const char *name, outcome *result) {
    int cause = errno;
    bool is_full = cause == ENOSPC || cause == EDQUOT || cause == EFBIG;
    return fail(result, STATUS_RUN_FAILED, "cannot write %s/%s: %s; %s", folder->path, name,
                strerror(cause),
                is_full ? "make room, and give the command again to continue"
                        : "choose another folder");
}

bool folder_remove(const output_folder *folder, const char *name, outcome *result) {
    return unlinkat(folder->descriptor, name, 0) == 0 || errno == ENOENT ||
           folder_fail(folder, name, result);
}

draft_file draft_begin(const output_folder *folder, const char *name, outcome *result) {
    draft_file draft = {name};
    snprintf(draft.draft_name, sizeof draft.draft_name, "%s" DRAFT_ENDING, name);
    int descriptor = openat(folder->descriptor, draft.draft_name,
                            O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor >= 0) draft.stream = fdopen(descriptor, "w");
    if (draft.stream) return draft;
    folder_fail(folder, draft.draft_name, result);
    if (descriptor >= 0) close(descriptor);
    return draft;
}

bool draft_finish(const output_folder *folder, draft_file *draft, outcome *result) {
    if (!draft->stream) return false;
    if (fflush(draft->stream) != 0 || ferror(draft->stream) || fsync(fileno(draft->stream)) != 0)
        folder_fail(folder, draft->name, result);
    if (fclose(draft->stream) != 0) folder_fail(folder, draft->name, result);
    draft->stream = NULL;
    if (result->status == STATUS_DONE &&
        renameat(folder->descriptor, draft->draft_name, folder->descriptor, draft->name) == 0)
        return true;
    folder_fail(folder, draft->name, result);
    folder_remove(folder, draft->draft_name, result);
    return false;
}
