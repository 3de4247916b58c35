/* GVT at a barrier: all ranks stop, and count until no packet travels. The result is exact. */
#include "gvt/reduction.h"

#include <stdlib.h>

typedef struct {
    hw_gvt_reduction reduction;
    int64_t travelling;
} barrier_gvt;

static void *open_barrier(MPI_Comm communicator) {
    barrier_gvt *gvt = calloc(1, sizeof *gvt);
    if (gvt && hw_gvt_reduction_open(&gvt->reduction, communicator)) return gvt;
    free(gvt);
    return NULL;
}

static void close_barrier(void *self) {
    barrier_gvt *gvt = self;
    hw_gvt_reduction_close(&gvt->reduction);
    free(gvt);
}

static int count_sent(void *self, hw_stamp earliest) {
    (void)earliest;
    ((barrier_gvt *)self)->travelling++;
    return 0;
}

static void count_received(void *self, int colour) {
    (void)colour;
    ((barrier_gvt *)self)->travelling--;
}

static bool reach_barrier(void *self, const hw_gvt_report *mine) {
    barrier_gvt *gvt = self;
    return hw_gvt_reduction_start(&gvt->reduction, (hw_gvt_share){*mine, gvt->travelling});
}

static hw_gvt_progress poll_barrier(void *self, hw_gvt_report *agreed) {
    barrier_gvt *gvt = self;
    hw_gvt_progress progress = hw_gvt_reduction_test(&gvt->reduction);
    if (progress != HW_GVT_FINISHED) return progress;
    *agreed = gvt->reduction.total.report;
    /* A rank that has failed may never receive its packets. */
    bool is_settled = gvt->reduction.total.travelling == 0 || agreed->flags & HW_GVT_RANK_FAILED;
    return is_settled ? HW_GVT_FINISHED : HW_GVT_AGAIN;
}

const hw_gvt_algorithm hw_gvt_barrier = {.pauses = true,
                                         .open = open_barrier,
                                         .close = close_barrier,
                                         .sending = count_sent,
                                         .received = count_received,
                                         .join = reach_barrier,
                                         .poll = poll_barrier};
