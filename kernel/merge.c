#include "kernel/merge.h"

#include "kernel/waiting.h"
#include "support/grow.h"

#include <stdlib.h>
#include <string.h>

/* Small enough for a child to fill one block while its parent reads another. */
enum { BLOCK_BYTES = 32 * 1024, CHILDREN = 2 };

/* Bytes between a rank and its parent: for each record the size of its text, its head and its text.
 * A block that is not full is the last. */
typedef struct {
    int peer;
    char *block;
    size_t at;
    size_t size;
} stream;

typedef struct {
    stream from;
    void *head;
    char *text;
    size_t text_capacity;
} child;

typedef struct {
    const hw_merge *merge;
    MPI_Comm communicator;
    hw_status status;
    stream up;
    child children[CHILDREN];
    size_t child_count;
} node;

static bool succeeded(node *self, int code) {
    if (code != MPI_SUCCESS) self->status = HW_SYSTEM_FAILED;
    return code == MPI_SUCCESS;
}

static bool completed(node *self, bool is_complete) {
    return succeeded(self, is_complete ? MPI_SUCCESS : MPI_ERR_OTHER);
}

/* Returns false at the end. */
static bool receive_block(node *self, stream *from) {
    if (from->size < BLOCK_BYTES) return false;
    MPI_Request request;
    MPI_Status envelope;
    int size = 0;
    if (succeeded(self, MPI_Irecv(from->block, BLOCK_BYTES, MPI_BYTE, from->peer, HW_MERGE_TAG,
                                  self->communicator, &request)) &&
        completed(self, hw_await_message(&request, &envelope)))
        succeeded(self, MPI_Get_count(&envelope, MPI_BYTE, &size));
    from->at = 0;
    from->size = (size_t)size;
    return size > 0;
}

/* Skips the bytes if `to` is NULL. */
static bool read_bytes(node *self, stream *from, void *to, size_t size) {
    for (size_t done = 0, part; done < size; done += part) {
        if (from->at == from->size && !receive_block(self, from)) return false;
        part = size - done < from->size - from->at ? size - done : from->size - from->at;
        if (to) memcpy((char *)to + done, from->block + from->at, part);
        from->at += part;
    }
    return true;
}

/* Waits for the parent, or MPI would hoard blocks for it. */
static void send_block(node *self) {
    MPI_Request request;
    if (succeeded(self, MPI_Issend(self->up.block, (int)self->up.at, MPI_BYTE, self->up.peer,
                                   HW_MERGE_TAG, self->communicator, &request)))
        completed(self, hw_await(&request));
    self->up.at = 0;
}

static void write_bytes(node *self, const void *from, size_t size) {
    stream *up = &self->up;
    for (size_t done = 0, part; done < size; done += part) {
        part = size - done < BLOCK_BYTES - up->at ? size - done : BLOCK_BYTES - up->at;
        memcpy(up->block + up->at, (const char *)from + done, part);
        up->at += part;
        if (up->at == BLOCK_BYTES) send_block(self);
    }
}

static void write_record(node *self, hw_merge_record record) {
    size_t text_size = record.text ? strlen(record.text) + 1 : 0;
    write_bytes(self, &text_size, sizeof text_size);
    write_bytes(self, record.head, self->merge->head_size);
    write_bytes(self, record.text, text_size);
}

static hw_merge_record read_record(node *self, child *source) {
    size_t text_size = 0;
    while (read_bytes(self, &source->from, &text_size, sizeof text_size) &&
           read_bytes(self, &source->from, source->head, self->merge->head_size)) {
        bool fits = HW_RESERVE(source->text, source->text_capacity, text_size);
        if (!read_bytes(self, &source->from, fits ? source->text : NULL, text_size)) break;
        if (fits) return (hw_merge_record){source->head, text_size ? source->text : NULL};
        self->status = HW_NO_MEMORY;
    }
    return (hw_merge_record){0};
}

/* The rank's own records come after those of its children. */
static hw_merge_record next_of(node *self, size_t source) {
    return source < self->child_count ? read_record(self, &self->children[source])
                                      : self->merge->next(self->merge->user);
}

static void pass_all_on(node *self, bool is_root) {
    const hw_merge *merge = self->merge;
    hw_merge_record fronts[CHILDREN + 1] = {{0}};
    for (size_t i = 0; i <= self->child_count; i++) fronts[i] = next_of(self, i);
    for (;;) {
        size_t least = 0;
        for (size_t i = 1; i <= self->child_count; i++)
            if (!fronts[least].head ||
                (fronts[i].head && merge->compare(fronts[i].head, fronts[least].head) < 0))
                least = i;
        if (!fronts[least].head) break;
        if (is_root) {
            merge->sink(merge->user, fronts[least]);
        } else {
            write_record(self, fronts[least]);
        }
        fronts[least] = next_of(self, least);
    }
    if (!is_root) send_block(self);
}

/* Returns false without memory. */
static bool open_node(node *self, int rank, int ranks) {
    self->up = (stream){.peer = (rank - 1) / CHILDREN, .block = malloc(BLOCK_BYTES)};
    bool ready = self->up.block != NULL;
    for (int peer = CHILDREN * rank + 1; self->child_count < CHILDREN && peer < ranks; peer++) {
        child *added = &self->children[self->child_count++];
        added->from = (stream){peer, malloc(BLOCK_BYTES), BLOCK_BYTES, BLOCK_BYTES};
        added->head = malloc(self->merge->head_size);
        ready = ready && added->from.block && added->head;
    }
    return ready;
}

static void close_node(node *self) {
    free(self->up.block);
    for (size_t i = 0; i < self->child_count; i++) {
        free(self->children[i].from.block);
        free(self->children[i].head);
        free(self->children[i].text);
    }
}

hw_status hw_merge_ranks(const hw_merge *merge, MPI_Comm communicator) {
    node self = {.merge = merge, .communicator = communicator};
    int rank = 0;
    int ranks = 0;
    if (MPI_Comm_rank(communicator, &rank) != MPI_SUCCESS ||
        MPI_Comm_size(communicator, &ranks) != MPI_SUCCESS)
        return HW_SYSTEM_FAILED;
    bool is_open = open_node(&self, rank, ranks);
    int ready = is_open;
    if (completed(&self, hw_reduce_all(&ready, 1, MPI_INT, MPI_LAND, communicator))) {
        if (is_open && ready) pass_all_on(&self, rank == 0);
        if (!ready) self.status = HW_NO_MEMORY;
    }
    close_node(&self);
    return self.status;
}
