/* Bringing bytes from every rank to rank 0. */
#ifndef HW_KERNEL_GATHER_H
#define HW_KERNEL_GATHER_H

#include <hywarp/base.h>
#include <mpi.h>

typedef struct {
    char *data;
    size_t size;
} hw_bytes;

/* Collective. NULL data says that this rank had no memory for them, and fails the call on all.
 * The caller frees `all->data`, which is NULL on the other ranks. */
hw_status hw_gather(hw_bytes mine, MPI_Comm communicator, hw_bytes *all);

#endif
