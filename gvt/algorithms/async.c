/* GVT by two colours, after Mattern, on a reduction that does not block.
 *
 * A round succeeds when every packet of the old colour has arrived. Packets of the present colour
 * may still travel, so their senders answer for them. Success makes the present colour the old one.
 */
#include "gvt/reduction.h"

#include <stdlib.h>

typedef struct {
    hw_gvt_reduction reduction;
    int colour;
    /* Never reset: a rank that hears of a success first may be using the old colour anew. */
    int64_t travelling[2];
    hw_stamp earliest_sent; /* in the present colour */
} async_gvt;

static void *open_async(MPI_Comm communicator) {
    async_gvt *gvt = malloc(sizeof *gvt);
    if (!gvt) return NULL;
    *gvt = (async_gvt){.earliest_sent = HW_STAMP_NEVER};
    if (hw_gvt_reduction_open(&gvt->reduction, communicator)) return gvt;
    free(gvt);
    return NULL;
}

static void close_async(void *self) {
    async_gvt *gvt = self;
    hw_gvt_reduction_close(&gvt->reduction);
    free(gvt);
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
    hw_gvt_share share = {*mine, gvt->travelling[!gvt->colour]};
    hw_gvt_cover(&share.report, gvt->earliest_sent);
    return hw_gvt_reduction_start(&gvt->reduction, share);
}

static hw_gvt_progress poll_round(void *self, hw_gvt_report *agreed) {
    async_gvt *gvt = self;
    hw_gvt_progress progress = hw_gvt_reduction_test(&gvt->reduction);
    if (progress != HW_GVT_FINISHED) return progress;
    *agreed = gvt->reduction.total.report;
    if (gvt->reduction.total.travelling == 0) {
        gvt->colour = !gvt->colour;
        gvt->earliest_sent = HW_STAMP_NEVER;
    } else {
        hw_gvt_cover(agreed, HW_STAMP_DAWN);
    }
    return HW_GVT_FINISHED;
}

const hw_gvt_algorithm hw_gvt_async = {.open = open_async,
                                       .close = close_async,
                                       .sending = note_sending,
                                       .received = note_received,
                                       .join = join_round,
                                       .poll = poll_round};
