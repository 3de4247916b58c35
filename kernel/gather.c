#include "kernel/gather.h"

#include "kernel/waiting.h"

#include <limits.h>
#include <stdlib.h>

static hw_status all_are_ready(bool ready, MPI_Comm communicator) {
    int all = ready;
    if (!hw_reduce_all(&all, 1, MPI_INT, MPI_LAND, communicator)) return HW_SYSTEM_FAILED;
    return all ? HW_OK : HW_NO_MEMORY;
}

static bool make_room(const int *sizes, int *offsets, int ranks, hw_bytes *all) {
    for (int rank = 0; rank < ranks; rank++) {
        offsets[rank] = (int)all->size;
        all->size += (size_t)sizes[rank];
        if (all->size > INT_MAX) return false;
    }
    all->data = malloc(all->size + 1);
    return all->data != NULL;
}

/* `sizes` has room for the offsets too, and is NULL but on rank 0. */
static hw_status gather_with(hw_bytes mine, int *sizes, int ranks, MPI_Comm communicator,
                             hw_bytes *all) {
    int size = (int)mine.size;
    int *offsets = sizes ? sizes + ranks : NULL;
    if (MPI_Gather(&size, 1, MPI_INT, sizes, 1, MPI_INT, 0, communicator) != MPI_SUCCESS)
        return HW_SYSTEM_FAILED;
    hw_status status = all_are_ready(!sizes || make_room(sizes, offsets, ranks, all), communicator);
    if (status != HW_OK) return status;
    int code = MPI_Gatherv(mine.data, size, MPI_BYTE, all->data, sizes, offsets, MPI_BYTE, 0,
                           communicator);
    return code == MPI_SUCCESS ? HW_OK : HW_SYSTEM_FAILED;
}

hw_status hw_gather(hw_bytes mine, MPI_Comm communicator, hw_bytes *all) {
    *all = (hw_bytes){0};
    int rank = 0;
    int ranks = 0;
    if (MPI_Comm_rank(communicator, &rank) != MPI_SUCCESS ||
        MPI_Comm_size(communicator, &ranks) != MPI_SUCCESS)
        return HW_SYSTEM_FAILED;
    int *sizes = rank == 0 ? calloc(2 * (size_t)ranks, sizeof *sizes) : NULL;
    bool ready = mine.data && mine.size <= INT_MAX && (rank != 0 || sizes);
    hw_status status = all_are_ready(ready, communicator);
    if (status == HW_OK) status = gather_with(mine, sizes, ranks, communicator, all);
    free(sizes);
    return status;
}
