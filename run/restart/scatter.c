#include "run/restart/scatter.h"

#include "kernel/waiting.h"
#include "run/names.h"
#include "run/restart/part.h"
#include "run/run.h"
#include "support/grow.h"
#include "support/resident.h"

#include <errno.h>
#include <string.h>

enum { MOST_BYTES_PER_ROUND = 4 << 20, ROUNDS_IN_MEMORY_LIMIT = 64 };

typedef struct {
    hw_run *run;
    const hw_checkpoint_index *index;
    const hw_files *source;
    MPI_Comm ranks;

    uint32_t part; /* the one in hand */
    FILE *stream;
    uint64_t unread; /* of that part */

    size_t unsent;        /* bytes, in all the outboxes */
    hw_archive *outboxes; /* by rank */
    int *counts;          /* four rows: the sizes and offsets to send, and those to receive */
    hw_archive sent;
    hw_archive received;
} scatterer;

/* What a reader holds, and what an owner takes, in one round. */
static size_t bytes_per_round(const scatterer *s) {
    size_t share = s->run->options.policy.memory_limit / ROUNDS_IN_MEMORY_LIMIT;
    return share > 0 && share < MOST_BYTES_PER_ROUND ? share : MOST_BYTES_PER_ROUND;
}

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

static bool read_record(scatterer *s) {
    const hw_kernel *kernel = &s->run->context.kernel;
    hw_part_record record = {0};
    if (!read_bytes(s, &record, sizeof record)) return false;
    int owner = record.process < kernel->settings.id_count ? hw_kernel_owner(kernel, record.process)
                                                           : HW_NO_RANK;
    if (owner == HW_NO_RANK || record.size > s->unread) {
        refuse_part(s, "a record does not fit the model");
        return false;
    }
    hw_archive *box = &s->outboxes[owner];
    hw_archive_put(box, &record, sizeof record);
    if (!make_room(s, box, box->failed ? SIZE_MAX : box->size + record.size) ||
        !read_bytes(s, box->bytes + box->size, record.size))
        return false;
    box->size += record.size;
    s->unsent += sizeof record + record.size;
    return true;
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
    while (s->unsent < bytes_per_round(s))
        if (!has_records(s) || !read_record(s)) return false;
    return true;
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

/* All readers may have records for one owner, which takes only a round's worth. The sizes of the
 * others become 0. A fixed share for each reader would need rounds in proportion to the ranks. */
static bool agree_on_sizes(const scatterer *s, int *sizes, int *their_sizes) {
    size_t ranks = (size_t)s->run->ranks, taken = 0;
    for (size_t rank = 0; rank < ranks; rank++) sizes[rank] = (int)s->outboxes[rank].size;
    if (!succeeded(s, MPI_Alltoall(sizes, 1, MPI_INT, their_sizes, 1, MPI_INT, s->ranks)))
        return false;
    for (size_t rank = 0; rank < ranks; rank++) {
        if (taken >= bytes_per_round(s)) their_sizes[rank] = 0;
        taken += (size_t)their_sizes[rank];
    }
    return succeeded(s, MPI_Alltoall(their_sizes, 1, MPI_INT, sizes, 1, MPI_INT, s->ranks));
}

/* A record may be as large as a heap, so no copy of it is kept longer than it is needed. */
static void empty(const scatterer *s, hw_archive *box) {
    free(box->bytes);
    if (box->size > 2 * bytes_per_round(s)) hw_return_free_memory();
    *box = (hw_archive){0};
}

static bool exchange(scatterer *s) {
    size_t ranks = (size_t)s->run->ranks;
    int *sizes = s->counts, *offsets = sizes + ranks;
    int *their_sizes = offsets + ranks, *their_offsets = their_sizes + ranks;
    if (!agree_on_sizes(s, sizes, their_sizes)) return false;
    for (size_t rank = 0; rank < ranks; rank++) {
        if (sizes[rank] == 0) continue;
        hw_archive_put(&s->sent, s->outboxes[rank].bytes, s->outboxes[rank].size);
        s->unsent -= s->outboxes[rank].size;
        empty(s, &s->outboxes[rank]);
    }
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
        empty(s, &s->sent);
        restore_received(s);
        empty(s, &s->received);
        goes_on |= s->unsent > 0;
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
    for (int rank = 0; s.outboxes && rank < run->ranks; rank++) free(s.outboxes[rank].bytes);
    free(s.outboxes);
    free(s.counts);
    free(s.sent.bytes);
    free(s.received.bytes);
    return hw_failure_agree(&run->failure, ranks);
}
