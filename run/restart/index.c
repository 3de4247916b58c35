#include "run/restart/index.h"

#include "support/archive.h"

#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define INDEX HW_CHECKPOINT_FOLDER "/index"
#define NEW_INDEX INDEX ".new"

enum { VERSION = 1, BYTE_ORDER_MARK = 0x01020304, MAX_INDEX_BYTES = 1 << 28 };

static const char MAGIC[] = "hywarp checkpoint\n";

hw_part_name hw_part_name_of(uint64_t generation, uint32_t part) {
    hw_part_name name;
    snprintf(name.text, sizeof name.text, HW_CHECKPOINT_FOLDER "/%" PRIu64 "-%" PRIu32 ".part",
             generation, part);
    return name;
}

bool hw_refuse_to_resume(const hw_files *source, const char *name, const char *format, ...) {
    char reason[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    hw_failure_set(source->failure, HW_BAD_INPUT, "cannot resume: %s %s",
                   hw_files_path(source, name).text, reason);
    return false;
}

static void archive_extent(hw_archive *archive, hw_extent *extent) {
    HW_ARCHIVE(archive, extent->size);
    HW_ARCHIVE(archive, extent->checksum);
}

/* Every item takes some of the archive, which bounds what a wrong count can ask for. */
static void *archive_list(hw_archive *archive, uint32_t *count, void *items, size_t item_size) {
    HW_ARCHIVE(archive, *count);
    if (!archive->reads) return items;
    items = *count <= archive->size ? calloc((size_t)*count + 1, item_size) : NULL;
    archive->failed |= !items;
    if (!items) *count = 0;
    return items;
}

static void archive_output(hw_archive *archive, hw_stored_output *output) {
    uint8_t length = (uint8_t)strlen(output->name);
    HW_ARCHIVE(archive, length);
    hw_archive_bytes(archive, output->name, length);
    archive_extent(archive, &output->extent);
}

static void archive_body(hw_archive *archive, hw_checkpoint_index *index) {
    HW_ARCHIVE(archive, index->generation);
    HW_ARCHIVE(archive, index->stamp.time);
    HW_ARCHIVE(archive, index->stamp.tick);
    HW_ARCHIVE(archive, index->digest);
    HW_ARCHIVE(archive, index->model.parts);
    index->parts = archive_list(archive, &index->part_count, index->parts, sizeof *index->parts);
    for (uint32_t i = 0; i < index->part_count; i++) archive_extent(archive, &index->parts[i]);
    index->outputs =
        archive_list(archive, &index->output_count, index->outputs, sizeof *index->outputs);
    for (uint32_t i = 0; i < index->output_count; i++) archive_output(archive, &index->outputs[i]);
}

static hw_archive pack(hw_checkpoint_index *index) {
    hw_archive archive = {0};
    const uint32_t head[] = {BYTE_ORDER_MARK, VERSION};
    hw_archive_put(&archive, MAGIC, strlen(MAGIC));
    hw_archive_put(&archive, head, sizeof head);
    archive_body(&archive, index);
    hw_extent all = {0};
    hw_extent_add(&all, archive.bytes, archive.size);
    HW_ARCHIVE(&archive, all.checksum);
    return archive;
}

static bool write_beside(const hw_archive *archive, hw_files *files) {
    hw_output_file file = {0};
    if (hw_files_start(files, &file, NEW_INDEX, ""))
        hw_files_check(files, NEW_INDEX,
                       fwrite(archive->bytes, 1, archive->size, file.stream) == archive->size &&
                           hw_sync_stream(file.stream));
    hw_files_end(files, &file);
    return files->failure->status == HW_OK;
}

static bool sync_names(hw_files *files) {
    return hw_files_check(files, HW_CHECKPOINT_FOLDER,
                          hw_sync_folder(hw_files_path(files, HW_CHECKPOINT_FOLDER).text) &&
                              hw_sync_folder(files->folder));
}

bool hw_index_write(hw_checkpoint_index *index, hw_files *files) {
    hw_archive archive = pack(index);
    if (archive.failed) hw_failure_note(files->failure, HW_NO_MEMORY);
    bool is_in_place = !archive.failed && write_beside(&archive, files) && sync_names(files) &&
                       hw_files_check(files, INDEX,
                                      rename(hw_files_path(files, NEW_INDEX).text,
                                             hw_files_path(files, INDEX).text) == 0);
    free(archive.bytes);
    if (is_in_place) sync_names(files);
    return is_in_place;
}

static bool is_stale(const char *name, uint64_t generation) {
    size_t first = strspn(name, "0123456789");
    size_t second = first && name[first] == '-' ? strspn(name + first + 1, "0123456789") : 0;
    if (second && strcmp(name + first + 1 + second, ".part") == 0)
        return strtoull(name, NULL, 10) != generation;
    return strcmp(name, strrchr(NEW_INDEX, '/') + 1) == 0;
}

/* What cannot be removed only takes up room. */
void hw_index_keep_only(hw_files *files, uint64_t generation) {
    hw_output_path path = hw_files_path(files, HW_CHECKPOINT_FOLDER);
    if (generation == 0 && !hw_files_remove_if_ours(files, INDEX, MAGIC)) return;
    DIR *folder = opendir(path.text);
    if (!folder) return;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder))
        if (is_stale(entry->d_name, generation)) (void)unlinkat(dirfd(folder), entry->d_name, 0);
    (void)closedir(folder);
    if (generation == 0) (void)rmdir(path.text);
}

static void load(hw_archive *archive, const hw_files *source) {
    FILE *memory = open_memstream(&archive->bytes, &archive->size);
    bool is_read = memory && hw_extent_read(&(hw_extent){0}, hw_files_path(source, INDEX).text,
                                            MAX_INDEX_BYTES, memory);
    int cause = errno;
    if (!memory || fclose(memory) != 0) {
        hw_failure_note(source->failure, HW_NO_MEMORY);
    } else if (!is_read && (cause == ENOENT || cause == ENOTDIR)) {
        hw_refuse_to_resume(
            source, INDEX,
            "does not exist. Give the output folder, with events.csv in it, of a run "
            "that has written a checkpoint");
    } else if (!is_read) {
        hw_refuse_to_resume(source, INDEX, "cannot be read: %s", strerror(cause));
    }
}

static hw_status share(hw_archive *archive, const hw_files *source, MPI_Comm ranks) {
    hw_failure *failure = source->failure;
    int size = (int)archive->size;
    if (hw_failure_agree(failure, ranks) != HW_OK) return failure->status;
    if (MPI_Bcast(&size, 1, MPI_INT, 0, ranks) != MPI_SUCCESS)
        return hw_failure_note(failure, HW_SYSTEM_FAILED);
    if (!archive->bytes) archive->bytes = malloc((size_t)size + 1);
    if (!archive->bytes) hw_failure_note(failure, HW_NO_MEMORY);
    archive->size = (size_t)size;
    if (hw_failure_agree(failure, ranks) == HW_OK &&
        MPI_Bcast(archive->bytes, size, MPI_BYTE, 0, ranks) != MPI_SUCCESS)
        hw_failure_note(failure, HW_SYSTEM_FAILED);
    return failure->status;
}

/* Takes the checksum off its end. */
static bool is_intact(hw_archive *archive) {
    uint32_t stored = 0;
    if (archive->failed || archive->size - archive->position < sizeof stored) return false;
    archive->size -= sizeof stored;
    memcpy(&stored, archive->bytes + archive->size, sizeof stored);
    hw_extent all = {0};
    hw_extent_add(&all, archive->bytes, archive->size);
    return all.checksum == stored;
}

static bool unpack(hw_checkpoint_index *index, hw_archive *archive, const hw_files *source) {
    const char *magic = hw_archive_take(archive, strlen(MAGIC));
    uint32_t mark = 0, version = 0;
    HW_ARCHIVE(archive, mark);
    HW_ARCHIVE(archive, version);
    if (magic && memcmp(magic, MAGIC, strlen(MAGIC)) != 0)
        return hw_refuse_to_resume(source, INDEX, "is damaged, or no checkpoint of hywarp");
    if (mark == __builtin_bswap32(BYTE_ORDER_MARK))
        return hw_refuse_to_resume(source, INDEX,
                                   "is from a processor with the other byte order; resume there");
    if (!is_intact(archive))
        return hw_refuse_to_resume(source, INDEX, "is damaged: its checksum does not match");
    if (version != VERSION)
        return hw_refuse_to_resume(source, INDEX,
                                   "has format version %" PRIu32 ", and this hywarp reads version "
                                   "%d; use the hywarp that wrote it, or a later one",
                                   version, VERSION);
    archive_body(archive, index);
    return hw_archive_is_used_up(archive) ||
           hw_refuse_to_resume(source, INDEX, "is damaged: its fields do not fit its size");
}

hw_status hw_index_read(hw_checkpoint_index *index, const hw_files *source, MPI_Comm ranks) {
    hw_archive archive = hw_archive_reading(NULL, 0);
    int rank = 0;
    if (MPI_Comm_rank(ranks, &rank) != MPI_SUCCESS)
        hw_failure_note(source->failure, HW_SYSTEM_FAILED);
    if (rank == 0) load(&archive, source);
    if (share(&archive, source, ranks) == HW_OK) unpack(index, &archive, source);
    free(archive.bytes);
    return hw_failure_agree(source->failure, ranks);
}

void hw_index_free(hw_checkpoint_index *index) {
    free(index->parts);
    free(index->outputs);
    *index = (hw_checkpoint_index){0};
}
