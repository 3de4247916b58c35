#include "run/restart/part.h"

#include "lp/stored.h"
#include "run/run.h"

#include <string.h>

enum { BYTES_TO_WRITE = 256 * 1024 };

typedef struct {
    hw_files files;
    hw_output_file file;
    hw_archive waiting;
    hw_extent written;
} writer;

static bool write_waiting(writer *to) {
    hw_archive *waiting = &to->waiting;
    if (waiting->failed) return hw_failure_note(to->files.failure, HW_NO_MEMORY) == HW_OK;
    size_t size = waiting->size;
    waiting->size = 0;
    hw_extent_add(&to->written, waiting->bytes, size);
    return hw_files_check(&to->files, to->file.name,
                          size == 0 || fwrite(waiting->bytes, 1, size, to->file.stream) == size);
}

/* Returns where the record starts. */
static size_t open_record(writer *to, hw_id process, hw_part_record_kind kind) {
    size_t start = to->waiting.size;
    hw_archive_put(&to->waiting, &(hw_part_record){process, kind}, sizeof(hw_part_record));
    return start;
}

static bool close_record(writer *to, size_t start) {
    hw_archive *waiting = &to->waiting;
    if (waiting->failed) return write_waiting(to);
    uint64_t size = waiting->size - start - sizeof(hw_part_record);
    memcpy(waiting->bytes + start + offsetof(hw_part_record, size), &size, sizeof size);
    return waiting->size < BYTES_TO_WRITE || write_waiting(to);
}

static void archive_message(hw_archive *archive, hw_event *message) {
    HW_ARCHIVE(archive, message->time);
    HW_ARCHIVE(archive, message->tick);
    HW_ARCHIVE(archive, message->sender);
    HW_ARCHIVE(archive, message->order);
    HW_ARCHIVE(archive, message->port);
    HW_ARCHIVE(archive, message->value);
}

/* Samples are planned anew, since their times depend on the end time. */
static bool write_message(void *user, const hw_event *message) {
    if (message->tick == HW_TICK_SAMPLE) return true;
    writer *to = user;
    size_t start = open_record(to, message->target, HW_RECORD_OF_MESSAGE);
    hw_event copy = *message;
    archive_message(&to->waiting, &copy);
    hw_archive_put(&to->waiting, hw_event_data(message), hw_event_size(message));
    return close_record(to, start);
}

static bool went_well(hw_run *run, const hw_packing *packing, const char *verb) {
    if (packing->culprit == HW_NO_ID) return true;
    hw_failure_set(&run->failure, HW_MODEL_FAILED, "%s cannot be %s the checkpoint: %s",
                   hw_name_of(run->model, packing->culprit).text, verb, packing->error);
    return false;
}

static bool write_processes(writer *to, hw_run *run) {
    hw_packing packing = {&to->waiting, HW_NO_ID};
    for (size_t i = 0; i < run->population.own_count; i++) {
        hw_process *process = run->population.own[i];
        size_t start = open_record(to, process->id, HW_RECORD_OF_PROCESS);
        hw_component_store(&run->context, (hw_component *)process, &packing);
        if (!went_well(run, &packing, "put into") || !close_record(to, start)) return false;
    }
    return true;
}

hw_extent hw_part_write(hw_run *run, const char *name) {
    writer to = {.files = {.folder = run->options.folder, .failure = &run->failure}};
    if (hw_files_start(&to.files, &to.file, name, "") && write_processes(&to, run) &&
        hw_kernel_list_messages(&run->context.kernel, write_message, &to) && write_waiting(&to))
        hw_files_check(&to.files, name, hw_sync_stream(to.file.stream));
    hw_files_end(&to.files, &to.file);
    free(to.waiting.bytes);
    return to.written;
}

static void restore_message(hw_kernel *kernel, hw_id target, hw_archive *archive) {
    hw_event message = {.target = target};
    archive_message(archive, &message);
    archive->failed |= !(message.time >= kernel->gvt.time);
    size_t size = archive->size - archive->position;
    const char *data = hw_archive_take(archive, size);
    if (data) hw_kernel_restore_message(kernel, message, data, size);
}

bool hw_part_restore(hw_run *run, hw_part_record record, char *bytes) {
    hw_archive archive = hw_archive_reading(bytes, record.size);
    hw_process *process = run->population.processes[record.process];
    if (!process) return false;
    if (record.kind == HW_RECORD_OF_MESSAGE)
        restore_message(&run->context.kernel, record.process, &archive);
    if (record.kind == HW_RECORD_OF_PROCESS && process->tick == 0) {
        hw_packing packing = {&archive, HW_NO_ID};
        hw_component_restore(&run->context, (hw_component *)process, &packing);
        if (!went_well(run, &packing, "taken from")) return true;
    }
    return hw_archive_is_used_up(&archive) || run->context.kernel.status != HW_OK;
}
