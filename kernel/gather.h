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
/* The same for an array, which may be NULL while it is empty. */
static inline hw_status hw_gather_items(void *items, size_t size, MPI_Comm communicator,
                                        hw_bytes *all) {
    char nothing = 0;
    return hw_gather((hw_bytes){size ? items : &nothing, size}, communicator, all);
}

#endif
