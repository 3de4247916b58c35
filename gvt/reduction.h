/* Merges the ranks' reports, and adds up a count of packets, without blocking. */
#ifndef HW_GVT_REDUCTION_H
#define HW_GVT_REDUCTION_H

#include "gvt/gvt.h"

typedef struct {
    hw_gvt_report report;
    int64_t travelling; /* packets sent, less packets received */
} hw_gvt_share;

/* Must not move while it runs. */
typedef struct {
    MPI_Comm communicator;
    MPI_Datatype type;
    MPI_Op merge;
    MPI_Request request;
    hw_gvt_share mine;
    hw_gvt_share total; /* once it has finished */
} hw_gvt_reduction;

/* On failure there is nothing to close. */
bool hw_gvt_reduction_open(hw_gvt_reduction *reduction, MPI_Comm communicator);
void hw_gvt_reduction_close(hw_gvt_reduction *reduction);
bool hw_gvt_reduction_start(hw_gvt_reduction *reduction, hw_gvt_share mine);
/* Pending, finished or failed. */
hw_gvt_progress hw_gvt_reduction_test(hw_gvt_reduction *reduction);

#endif
