#include "gvt/reduction.h"

#include <string.h>

/* MPI does not promise to align its scratch buffers for a type that it takes to be bytes. */
static void merge_shares(void *in, void *in_out, int *count, MPI_Datatype *type) {
    (void)type;
    for (size_t at = 0; at < (size_t)*count * sizeof(hw_gvt_share); at += sizeof(hw_gvt_share)) {
        hw_gvt_share part;
        hw_gvt_share sum;
        memcpy(&part, (char *)in + at, sizeof part);
        memcpy(&sum, (char *)in_out + at, sizeof sum);
        hw_gvt_merge(&sum.report, &part.report);
        sum.travelling += part.travelling;
        memcpy((char *)in_out + at, &sum, sizeof sum);
    }
}

bool hw_gvt_reduction_open(hw_gvt_reduction *reduction, MPI_Comm communicator) {
    *reduction = (hw_gvt_reduction){.communicator = communicator,
                                    .type = MPI_DATATYPE_NULL,
                                    .merge = MPI_OP_NULL,
                                    .request = MPI_REQUEST_NULL};
    if (MPI_Type_contiguous(sizeof(hw_gvt_share), MPI_BYTE, &reduction->type) == MPI_SUCCESS &&
        MPI_Type_commit(&reduction->type) == MPI_SUCCESS &&
        MPI_Op_create(merge_shares, true, &reduction->merge) == MPI_SUCCESS)
        return true;
    hw_gvt_reduction_close(reduction);
    return false;
}

void hw_gvt_reduction_close(hw_gvt_reduction *reduction) {
    if (reduction->merge != MPI_OP_NULL) MPI_Op_free(&reduction->merge);
    if (reduction->type != MPI_DATATYPE_NULL) MPI_Type_free(&reduction->type);
}

bool hw_gvt_reduction_start(hw_gvt_reduction *reduction, hw_gvt_share mine) {
    reduction->mine = mine;
    return MPI_Iallreduce(&reduction->mine, &reduction->total, 1, reduction->type, reduction->merge,
                          reduction->communicator, &reduction->request) == MPI_SUCCESS;
}

hw_gvt_progress hw_gvt_reduction_test(hw_gvt_reduction *reduction) {
    int finished = 0;
    if (MPI_Test(&reduction->request, &finished, MPI_STATUS_IGNORE) != MPI_SUCCESS)
        return HW_GVT_FAILED;
    return finished ? HW_GVT_FINISHED : HW_GVT_PENDING;
}
