#include "run/restart/scatter.h"

#include "kernel/waiting.h"
#include "run/names.h"
#include "run/restart/part.h"
#include "run/run.h"
#include "support/grow.h"

#include <errno.h>
#include <string.h>

/* A round ends for a reader when it has this much in all, or its share of this for one owner. */
enum { BYTES_PER_ROUND = 4 << 20 };

typedef struct {
    hw_run *run;
    const hw_checkpoint_index *index;
    const hw_files *source;
    MPI_Comm ranks;

    uint32_t part; /* the one in hand */
    FILE *stream;
    uint64_t unread; /* of that part */

    hw_archive *outboxes; /* by rank */
    int *counts;          /* four rows: the sizes and offsets to send, and those to receive */
    hw_archive sent;
    hw_archive received;
} scatterer;

static bool refuse_part(const scatterer *s, const char *reason) {
    return hw_refuse_to_resume(s->source, hw_part_name_of(s->index->generation, s->part).text,
                               "cannot be read: %s", reason);
}

static bool read_bytes(scatterer *s, void *bytes, uint64_t size) {
    if (size > s->unread || fread(bytes, 1, size, s->stream) != size)
        return refuse_part(s, ferror(s->stream) ? strerror(errno) : "it ends within a record");
    s->unread -= size;
    return true;
}

static bool make_room(const scatterer *s, hw_archive *box, size_t size) {
    if (size <= INT_MAX && HW_RESERVE(box->bytes, box->capacity, size + 1)) return true;
    return hw_failure_note(&s->run->failure, HW_NO_MEMORY) == HW_OK;
}

/* Returns the outbox that it has gone to, or NULL. */
static hw_archive *read_record(scatterer *s, size_t *total) {
    const hw_kernel *kernel = &s->run->context.kernel;
    hw_part_record record;
    if (!read_bytes(s, &record, sizeof record)) return NULL;
    int owner = record.process < kernel->settings.id_count ? hw_kernel_owner(kernel, record.process)
                                                           : HW_NO_RANK;
    if (owner == HW_NO_RANK || record.size > s->unread) {
        refuse_part(s, "a record does not fit the model");
        return NULL;
    }
    hw_archive *box = &s->outboxes[owner];
    hw_archive_put(box, &record, sizeof record);
    if (!make_room(s, box, box->failed ? SIZE_MAX : box->size + record.size) ||
        !read_bytes(s, box->bytes + box->size, record.size))
        return NULL;
    box->size += record.size;
    *total += sizeof record + record.size;
    return box;
}

static void close_part(scatterer *s) {
    if (s->stream && fclose(s->stream) != 0) refuse_part(s, strerror(errno));
    s->stream = NULL;
}

static bool has_records(scatterer *s) {
    while (s->unread == 0) {
        bool was_open = s->stream;
        close_part(s);
        if (was_open) s->part += (uint32_t)s->run->ranks;
        if (s->part >= s->index->part_count) return false;
        hw_part_name name = hw_part_name_of(s->index->generation, s->part);
        s->stream = fopen(hw_files_path(s->source, name.text).text, "rb");
        if (!s->stream) return refuse_part(s, strerror(errno));
        s->unread = s->index->parts[s->part].size;
    }
    return true;
}

/* Returns whether there may be more. */
static bool fill_outboxes(scatterer *s) {
    uint32_t ranks = (uint32_t)s->run->ranks, parts = s->index->part_count;
    /* All readers may have records for one owner. A rank's own records need not wait for that. */
    size_t share = BYTES_PER_ROUND / (parts < ranks ? parts : ranks), total = 0;
    while (has_records(s)) {
        const hw_archive *box = read_record(s, &total);
        if (!box) return false;
        if (total >= BYTES_PER_ROUND || (box->size >= share && box != &s->outboxes[s->run->rank]))
            return true;
    }
    return false;
}

static bool succeeded(const scatterer *s, int code) {
    return code == MPI_SUCCESS || hw_failure_note(&s->run->failure, HW_SYSTEM_FAILED) == HW_OK;
}

static size_t lay_out(const int *sizes, int *offsets, int ranks) {
    size_t total = 0;
    for (int rank = 0; rank < ranks && total <= INT_MAX; rank++) {
        offsets[rank] = (int)total;
        total += (size_t)sizes[rank];
    }
    return total;
}

static bool exchange(scatterer *s) {
    size_t ranks = (size_t)s->run->ranks;
    int *sizes = s->counts, *offsets = sizes + ranks;
    int *their_sizes = offsets + ranks, *their_offsets = their_sizes + ranks;
    s->sent.size = 0;
    for (size_t rank = 0; rank < ranks; rank++) {
        sizes[rank] = (int)s->outboxes[rank].size;
        hw_archive_put(&s->sent, s->outboxes[rank].bytes, s->outboxes[rank].size);
        free(s->outboxes[rank].bytes);
        s->outboxes[rank] = (hw_archive){0};
    }
    if (!succeeded(s, MPI_Alltoall(sizes, 1, MPI_INT, their_sizes, 1, MPI_INT, s->ranks)))
        return false;
    make_room(s, &s->sent, s->sent.failed ? SIZE_MAX : lay_out(sizes, offsets, (int)ranks));
    s->received.size = lay_out(their_sizes, their_offsets, (int)ranks);
    make_room(s, &s->received, s->received.size);
    return hw_failure_agree(&s->run->failure, s->ranks) == HW_OK &&
           succeeded(s, MPI_Alltoallv(s->sent.bytes, sizes, offsets, MPI_BYTE, s->received.bytes,
                                      their_sizes, their_offsets, MPI_BYTE, s->ranks));
}

static void restore_received(const scatterer *s) {
    hw_run *run = s->run;
    hw_archive all = hw_archive_reading(s->received.bytes, s->received.size);
    while (all.position < all.size && run->failure.status == HW_OK) {
        hw_part_record record;
        HW_ARCHIVE(&all, record);
        if (!hw_part_restore(run, record, hw_archive_take(&all, record.size)))
            hw_refuse_to_resume(s->source, HW_CHECKPOINT_FOLDER,
                                "is from another model, or another version of a type: its record "
                                "of %s does not fit",
                                hw_name_of(run->model, record.process).text);
        hw_failure_note(&run->failure, run->context.kernel.status);
    }
}

static void run_rounds(scatterer *s) {
    for (int goes_on = true; goes_on;) {
        goes_on = s->run->failure.status == HW_OK && fill_outboxes(s);
        if (!exchange(s)) return;
        restore_received(s);
        if (hw_reduce_all(&goes_on, 1, MPI_INT, MPI_LOR, s->ranks)) continue;
        hw_failure_note(&s->run->failure, HW_SYSTEM_FAILED);
        return;
    }
}

hw_status hw_scatter_parts(hw_run *run, const hw_checkpoint_index *index, const hw_files *source,
                           MPI_Comm ranks) {
    scatterer s = {.run = run,
                   .index = index,
                   .source = source,
                   .ranks = ranks,
                   .part = (uint32_t)run->rank,
                   .outboxes = calloc((size_t)run->ranks, sizeof(hw_archive)),
                   .counts = calloc(4 * (size_t)run->ranks, sizeof(int))};
    bool is_ready = s.outboxes && s.counts;
    if (!is_ready) hw_failure_note(&run->failure, HW_NO_MEMORY);
    if (hw_failure_agree(&run->failure, ranks) == HW_OK && is_ready) run_rounds(&s);
    close_part(&s);
    free(s.outboxes);
    free(s.counts);
    free(s.sent.bytes);
    free(s.received.bytes);
    return hw_failure_agree(&run->failure, ranks);
}
