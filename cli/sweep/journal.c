#include "cli/sweep/journal.h"

#include "cli/print.h"
#include "support/grow.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FORMAT_VERSION = 2, TITLE_SIZE = 64 };

static bool read_at(const sweep_journal *journal, off_t offset, char *bytes, size_t size) {
    while (size > 0) {
        ssize_t got = pread(journal->descriptor, bytes, size, offset);
        if (got < 0 && errno == EINTR) continue;
        if (got <= 0) return false;
        bytes += got;
        offset += got;
        size -= (size_t)got;
    }
    return true;
}

/* Unbuffered, so that a kill loses nothing that was appended. */
static bool append(sweep_journal *journal, const char *bytes, size_t size, outcome *result) {
    while (size > 0) {
        ssize_t put = write(journal->descriptor, bytes, size);
        if (put < 0 && errno == EINTR) continue;
        if (put < 0) return folder_fail(journal->folder, journal->name, result);
        bytes += put;
        journal->size += put;
        size -= (size_t)put;
    }
    return true;
}

/* Returns false where there is no whole record. Only a lack of memory is a failure. */
static bool read_record(sweep_journal *journal, off_t offset, record_view *view, outcome *result) {
    char head[RECORD_HEAD_SIZE];
    if (!read_at(journal, offset, head, sizeof head)) return false;
    uint64_t body_size = record_body_size(head);
    if (body_size > (uint64_t)(journal->size - offset)) return false;
    run_record *record = &journal->buffer;
    record->size = sizeof head + body_size;
    if (!HW_RESERVE(record->bytes, record->capacity, record->size)) return fail_memory(result);
    return read_at(journal, offset, record->bytes, record->size) && record_read(record, view) &&
           view->run < journal->runs;
}

static bool read_the_same_files(sweep_journal *journal, pair_cursor files, outcome *result) {
    const char *path = NULL, *hash = NULL;
    while (record_next_pair(&files, &path, &hash)) {
        const source_file *file = sources_visit(journal->sources, path, result);
        if (!file || file->hash != strtoull(hash, NULL, 10)) return false;
    }
    return true;
}

static void enter(sweep_journal *journal, size_t run, off_t offset) {
    journal->finished += journal->offsets[run] == 0;
    journal->offsets[run] = offset;
}

/* Returns where the whole records end. A run that the machine failed gets another chance. */
static off_t take_up_records(sweep_journal *journal, off_t offset, outcome *result) {
    record_view view = {0};
    for (; read_record(journal, offset, &view, result); offset += (off_t)journal->buffer.size)
        if (view.status != HW_NO_MEMORY && view.status != HW_SYSTEM_FAILED &&
            read_the_same_files(journal, view.files, result))
            enter(journal, view.run, offset);
    return offset;
}

static bool take_up(sweep_journal *journal, const char *title, outcome *result) {
    char found[TITLE_SIZE];
    size_t length = strlen(title);
    bool is_titled = read_at(journal, 0, found, length) && memcmp(found, title, length) == 0;
    journal->size = is_titled ? take_up_records(journal, (off_t)length, result) : 0;
    if (result->status != STATUS_DONE) return false;
    if (ftruncate(journal->descriptor, journal->size) != 0)
        return folder_fail(journal->folder, journal->name, result);
    return is_titled || append(journal, title, length, result);
}

bool journal_open(sweep_journal *journal, uint64_t fingerprint, outcome *result) {
    journal->offsets = calloc(journal->runs, sizeof *journal->offsets);
    if (!journal->offsets) return fail_memory(result);
    snprintf(journal->name, sizeof journal->name, "sweep-%d-%016" PRIx64 ".journal", FORMAT_VERSION,
             fingerprint);
    journal->descriptor = openat(journal->folder->descriptor, journal->name,
                                 O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    journal->is_open = journal->descriptor >= 0;
    journal->size = journal->is_open ? lseek(journal->descriptor, 0, SEEK_END) : -1;
    if (journal->size < 0) return folder_fail(journal->folder, journal->name, result);
    char title[TITLE_SIZE];
    snprintf(title, sizeof title, "hywarp sweep journal %d %016" PRIx64 "\n", FORMAT_VERSION,
             fingerprint);
    return take_up(journal, title, result);
}

void journal_close(sweep_journal *journal) {
    if (journal->is_open) close(journal->descriptor);
    free(journal->offsets);
    free(journal->buffer.bytes);
}

void journal_warn_of_others(const sweep_journal *journal) {
    DIR *listing = opendir(journal->folder->path);
    if (!listing) return;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing))
        if (fnmatch("sweep-*.journal", entry->d_name, 0) == 0 &&
            strcmp(entry->d_name, journal->name) != 0)
            print_line(stderr,
                       "hywarp: warning: %s/%s holds an unfinished sweep of another model or with "
                       "other options; it stays until you finish that sweep or delete it",
                       journal->folder->path, entry->d_name);
    closedir(listing);
}

bool journal_append(sweep_journal *journal, const run_record *record, outcome *result) {
    record_view view;
    if (!record_read(record, &view) || view.run >= journal->runs)
        return fail(result, STATUS_RUN_FAILED, "the results of a run arrived damaged");
    if (!read_the_same_files(journal, view.files, result))
        return fail(result, STATUS_RUN_FAILED,
                    "the ranks read different data files; give all the same ones");
    off_t offset = journal->size;
    if (!append(journal, record->bytes, record->size, result)) return false;
    enter(journal, view.run, offset);
    return true;
}

bool journal_fetch(sweep_journal *journal, size_t run, record_view *view, outcome *result) {
    return read_record(journal, journal->offsets[run], view, result) ||
           fail(result, STATUS_RUN_FAILED,
                "cannot read %s/%s back; give the command again to repeat the runs that it lost",
                journal->folder->path, journal->name);
}
