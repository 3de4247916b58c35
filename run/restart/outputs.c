#include "run/restart/outputs.h"

#include "run/run.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

enum { USUAL_FILES = 2 };

static size_t output_count(const hw_run *run) {
    return USUAL_FILES + run->tables.count;
}

static hw_output_file *output_at(hw_run *run, size_t position) {
    if (position >= USUAL_FILES) return hw_tables_file(&run->tables, position - USUAL_FILES);
    return position == 0 ? &run->files.events : &run->files.samples;
}

/* Reading back what is new costs less than summing each row, and nothing without checkpoints. */
static bool secure(hw_files *files, hw_output_file *file) {
    hw_output_path path = hw_files_path(files, file->name);
    if (!hw_files_check(files, file->name, hw_sync_stream(file->stream))) return false;
    off_t size = ftello(file->stream);
    if (!hw_files_check(files, file->name,
                        size >= 0 &&
                            hw_extent_read(&file->secured, path.text, (uint64_t)size, NULL)))
        return false;
    if (file->secured.size == (uint64_t)size) return true;
    hw_failure_set(files->failure, HW_SYSTEM_FAILED,
                   "%s has lost rows during the run; does another run use this folder?", path.text);
    return false;
}

void hw_outputs_secure(hw_run *run, hw_checkpoint_index *index) {
    index->outputs = calloc(output_count(run), sizeof *index->outputs);
    if (!index->outputs) hw_failure_note(&run->failure, HW_NO_MEMORY);
    for (size_t i = 0; index->outputs && i < output_count(run); i++) {
        hw_output_file *file = output_at(run, i);
        if (!secure(&run->files, file)) return;
        hw_stored_output *stored = &index->outputs[index->output_count++];
        snprintf(stored->name, sizeof stored->name, "%s", file->name);
        stored->extent = file->secured;
    }
}

static bool verify(const hw_stored_output *stored, const hw_files *source) {
    const char *name = stored->name;
    hw_extent found = {0};
    if (!hw_extent_read(&found, hw_files_path(source, name).text, stored->extent.size, NULL))
        return hw_refuse_to_resume(source, name,
                                   "holds the rows before the checkpoint, and cannot be read: %s",
                                   strerror(errno));
    if (found.size < stored->extent.size)
        return hw_refuse_to_resume(source, name,
                                   "has been cut short: it has %" PRIu64 " bytes, and had %" PRIu64
                                   " at the checkpoint",
                                   found.size, stored->extent.size);
    return hw_extent_equal(found, stored->extent) ||
           hw_refuse_to_resume(source, name,
                               "has been changed since the checkpoint: the checksum of its first "
                               "%" PRIu64 " bytes does not match",
                               found.size);
}

void hw_outputs_verify(const hw_checkpoint_index *index, const hw_files *source) {
    for (uint32_t i = 0; i < index->output_count && verify(&index->outputs[i], source);) i++;
}

static bool cut(FILE *stream, uint64_t size) {
    return fflush(stream) == 0 && ftruncate(fileno(stream), (off_t)size) == 0 &&
           fseeko(stream, 0, SEEK_END) == 0;
}

static bool adopt(const hw_files *files, hw_output_file *file, hw_extent extent,
                  const hw_files *source) {
    if (files->continues) {
        file->secured = extent;
        return cut(file->stream, extent.size);
    }
    return cut(file->stream, 0) &&
           hw_extent_read(&file->secured, hw_files_path(source, file->name).text, extent.size,
                          file->stream) &&
           fflush(file->stream) == 0;
}

void hw_outputs_adopt(hw_run *run, const hw_checkpoint_index *index, const hw_files *source) {
    for (size_t i = 0; i < output_count(run) && run->failure.status == HW_OK; i++) {
        hw_output_file *file = output_at(run, i);
        if (i < index->output_count && strcmp(index->outputs[i].name, file->name) == 0) {
            hw_files_check(&run->files, file->name,
                           adopt(&run->files, file, index->outputs[i].extent, source));
        } else {
            hw_refuse_to_resume(source, file->name, "is no table of the run that was stopped");
        }
    }
}
