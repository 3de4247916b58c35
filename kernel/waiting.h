/* Waiting for other ranks, without keeping a core from those that may share it. */
#ifndef HW_KERNEL_WAITING_H
#define HW_KERNEL_WAITING_H

#include <mpi.h>
#include <stdbool.h>

/* Gives the core away between two polls of a rank that has waited this long. */
void hw_rest(double seconds_waited);

/* In place of MPI's blocking calls, which spin. They return false if MPI failed. */
bool hw_await(MPI_Request *request);
bool hw_await_message(MPI_Request *request, MPI_Status *envelope);
bool hw_meet(MPI_Comm communicator);
bool hw_reduce_all(void *values, int count, MPI_Datatype type, MPI_Op operation,
                   MPI_Comm communicator);

#endif
