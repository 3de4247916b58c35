/* GVT by two colours, after Mattern, on a reduction that does not block.
 *
 * A round succeeds when every packet of the old colour has arrived. Packets of the present colour
 * may still travel, so their senders answer for them. Success makes the present colour the old one.
 */
#include "gvt/gvt.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    hw_gvt_report report;
    int64_t travelling; /* packets of the old colour: sent, less received */
} tally;

typedef struct {
    MPI_Comm communicator;
    MPI_Datatype tally_type;
    MPI_Op combine;
    MPI_Request round;
    tally mine;
    tally total;
    int colour;
    /* Never reset: a rank that hears of a success first may already be using the old colour anew.
     */
    int64_t travelling[2];
    hw_stamp earliest_sent; /* in the present colour */
} async_gvt;

/* MPI does not promise to align its scratch buffers for a type that it takes to be bytes. */
static void combine_tallies(void *in, void *in_out, int *count, MPI_Datatype *type) {
    (void)type;
    for (size_t at = 0; at < (size_t)*count * sizeof(tally); at += sizeof(tally)) {
        tally part;
        tally sum;
        memcpy(&part, (char *)in + at, sizeof part);
        memcpy(&sum, (char *)in_out + at, sizeof sum);
        sum.report.floor = hw_stamp_min(sum.report.floor, part.report.floor);
        sum.report.limit = hw_stamp_min(sum.report.limit, part.report.limit);
        sum.report.events += part.report.events;
        sum.report.undone += part.report.undone;
        sum.report.flags |= part.report.flags;
        sum.travelling += part.travelling;
        memcpy((char *)in_out + at, &sum, sizeof sum);
    }
}

static void close_async(void *self) {
    async_gvt *gvt = self;
    if (gvt->combine != MPI_OP_NULL) MPI_Op_free(&gvt->combine);
    if (gvt->tally_type != MPI_DATATYPE_NULL) MPI_Type_free(&gvt->tally_type);
    free(gvt);
}

static void *open_async(MPI_Comm communicator) {
    async_gvt *gvt = malloc(sizeof *gvt);
    if (!gvt) return NULL;
    *gvt = (async_gvt){.communicator = communicator,
                       .tally_type = MPI_DATATYPE_NULL,
                       .combine = MPI_OP_NULL,
                       .round = MPI_REQUEST_NULL,
                       .earliest_sent = HW_STAMP_NEVER};
    if (MPI_Type_contiguous(sizeof(tally), MPI_BYTE, &gvt->tally_type) == MPI_SUCCESS &&
        MPI_Type_commit(&gvt->tally_type) == MPI_SUCCESS &&
        MPI_Op_create(combine_tallies, true, &gvt->combine) == MPI_SUCCESS)
        return gvt;
    close_async(gvt);
    return NULL;
}

static int note_sending(void *self, hw_stamp earliest) {
    async_gvt *gvt = self;
    gvt->travelling[gvt->colour]++;
    gvt->earliest_sent = hw_stamp_min(gvt->earliest_sent, earliest);
    return gvt->colour;
}

static void note_received(void *self, int colour) {
    async_gvt *gvt = self;
    gvt->travelling[colour]--;
}

static bool join_round(void *self, const hw_gvt_report *mine) {
    async_gvt *gvt = self;
    gvt->mine.report = *mine;
    gvt->mine.report.floor = hw_stamp_min(mine->floor, gvt->earliest_sent);
    gvt->mine.travelling = gvt->travelling[!gvt->colour];
    return MPI_Iallreduce(&gvt->mine, &gvt->total, 1, gvt->tally_type, gvt->combine,
                          gvt->communicator, &gvt->round) == MPI_SUCCESS;
}

static hw_gvt_progress poll_round(void *self, hw_gvt_report *agreed) {
    async_gvt *gvt = self;
    int finished = 0;
    if (MPI_Test(&gvt->round, &finished, MPI_STATUS_IGNORE) != MPI_SUCCESS) return HW_GVT_FAILED;
    if (!finished) return HW_GVT_PENDING;
    *agreed = gvt->total.report;
    if (gvt->total.travelling == 0) {
        gvt->colour = !gvt->colour;
        gvt->earliest_sent = HW_STAMP_NEVER;
    } else {
        agreed->floor = HW_STAMP_DAWN;
    }
    return HW_GVT_FINISHED;
}

const hw_gvt_algorithm hw_gvt_async = {.open = open_async,
                                       .close = close_async,
                                       .sending = note_sending,
                                       .received = note_received,
                                       .join = join_round,
                                       .poll = poll_round};
