#include "cli/folder.h"

#include "run/claim.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

hw_output_path path_in(const char *folder, const char *name) {
    return hw_files_path(&(hw_files){.folder = folder}, name);
}

bool path_is_absent(const char *folder, const char *name) {
    return access(path_in(folder, name).text, F_OK) != 0 && errno == ENOENT;
}

bool folder_open(output_folder *folder, const char *path, outcome *result) {
    *folder = (output_folder){path, -1};
    if (strlen(path) >= PATH_MAX)
        return fail(result, STATUS_BAD_INPUT, "--out needs the path of a folder; this is too long");
    hw_failure failure = {0};
    hw_claim claim = {0};
    if (hw_files_make_folder(&(hw_files){.folder = path, .failure = &failure}))
        hw_claim_take(&claim, path, &failure);
    if (claim.is_open) folder->descriptor = claim.folder;
    return accept_status(result, failure.status, failure.message) &&
           (claim.is_open || folder_fail(folder, "", result));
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

bool folder_has_own_report(const output_folder *folder) {
    return hw_files_is_ours(&(hw_files){.folder = folder->path}, HW_REPORT_FILE, HW_REPORT_START);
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
