/* Each other rank sends its records and then a last word, which says whether it failed. Rank 0
 * sends each of them one stop: at a failure, or else at the end. MPI's default error handler ends
 * the job, so there are no codes to check. */
#include "cli/sweep/post.h"

#include "cli/ranks.h"

#include <limits.h>
#include <stdlib.h>
#include <time.h>

enum { TAG_RECORD, TAG_DONE, TAG_FAILED, TAG_STOP };
enum { IDLE_NS = 200000 };

typedef struct parcel {
    struct parcel *next;
    MPI_Request request;
    run_record record;
} parcel;

void post_open(sweep_post *post) {
    post->is_first = ranks_is_first();
    post->senders = post->is_first ? ranks_count() - 1 : 0;
}

/* Takes over the record's memory, or frees it and returns NULL. */
static parcel *enqueue(sweep_post *post, run_record record) {
    parcel *added = record.bytes && record.size <= INT_MAX ? malloc(sizeof *added) : NULL;
    if (!added) {
        free(record.bytes);
        fail_memory(post->result);
        return NULL;
    }
    *added = (parcel){NULL, MPI_REQUEST_NULL, record};
    *(post->oldest ? &post->newest->next : &post->oldest) = added;
    post->newest = added;
    return added;
}

void post_send(sweep_post *post, run_record *record) {
    if (post->is_first) {
        post->deliver(post->user, record);
        free(record->bytes);
    } else {
        parcel *sent = enqueue(post, *record);
        if (sent)
            MPI_Isend(sent->record.bytes, (int)sent->record.size, MPI_BYTE, 0, TAG_RECORD,
                      MPI_COMM_WORLD, &sent->request);
    }
    *record = (run_record){0};
}

static void stop_all(sweep_post *post) {
    for (int rank = 1; !post->stopped && rank < ranks_count(); rank++)
        MPI_Send(NULL, 0, MPI_BYTE, rank, TAG_STOP, MPI_COMM_WORLD);
    post->stopped = true;
}

/* Its sender could not finish otherwise. To MPI it is an error. */
static void discard_record(int source) {
    MPI_Comm_set_errhandler(MPI_COMM_WORLD, MPI_ERRORS_RETURN);
    MPI_Recv(NULL, 0, MPI_BYTE, source, TAG_RECORD, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    MPI_Comm_set_errhandler(MPI_COMM_WORLD, MPI_ERRORS_ARE_FATAL);
}

/* A long record moves only while its sender polls, so it is not waited for. */
static void receive_record(sweep_post *post, const MPI_Status *envelope) {
    int size = 0;
    MPI_Get_count(envelope, MPI_BYTE, &size);
    parcel *coming = enqueue(post, (run_record){malloc((size_t)size), (size_t)size});
    if (coming)
        MPI_Irecv(coming->record.bytes, size, MPI_BYTE, envelope->MPI_SOURCE, TAG_RECORD,
                  MPI_COMM_WORLD, &coming->request);
    else
        discard_record(envelope->MPI_SOURCE);
}

static void receive_word(sweep_post *post, const MPI_Status *envelope) {
    int tag = envelope->MPI_TAG;
    MPI_Recv(NULL, 0, MPI_BYTE, envelope->MPI_SOURCE, tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    if (tag == TAG_STOP)
        post->stopped = true;
    else
        post->senders--;
    if (tag == TAG_FAILED) stop_all(post);
}

/* A probe that finds nothing may still fetch messages for the next one to find. */
static bool probe(MPI_Status *envelope) {
    int arrived = 0;
    for (int tries = 0; tries < 2 && !arrived; tries++)
        MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, envelope);
    return arrived;
}

static void settle_parcels(sweep_post *post) {
    while (post->oldest) {
        parcel *oldest = post->oldest;
        int complete = 0;
        MPI_Test(&oldest->request, &complete, MPI_STATUS_IGNORE);
        if (!complete) return;
        if (post->is_first) post->deliver(post->user, &oldest->record);
        post->oldest = oldest->next;
        free(oldest->record.bytes);
        free(oldest);
    }
}

bool post_poll(sweep_post *post) {
    MPI_Status envelope;
    while (probe(&envelope)) {
        if (envelope.MPI_TAG == TAG_RECORD)
            receive_record(post, &envelope);
        else
            receive_word(post, &envelope);
        settle_parcels(post);
    }
    settle_parcels(post);
    bool failed = post->result->status != STATUS_DONE;
    if (failed && post->is_first) stop_all(post);
    return !failed && !post->stopped;
}

void post_close(sweep_post *post) {
    MPI_Request last_word = MPI_REQUEST_NULL;
    if (!post->is_first)
        MPI_Isend(NULL, 0, MPI_BYTE, 0, post->result->status == STATUS_DONE ? TAG_DONE : TAG_FAILED,
                  MPI_COMM_WORLD, &last_word);
    /* Asleep, so that a rank with nothing to do leaves its core to the others. */
    while (post->oldest || (post->is_first ? post->senders > 0 : !post->stopped)) {
        nanosleep(&(struct timespec){.tv_nsec = IDLE_NS}, NULL);
        post_poll(post);
    }
    if (post->is_first) stop_all(post);
    MPI_Wait(&last_word, MPI_STATUS_IGNORE);
}
