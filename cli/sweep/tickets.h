/* Sharing out the numbers 0, 1, 2 and so on among the ranks, none of which waits for another.
 *
 * The ranks of a machine draw from one counter in shared memory. Machines get interleaved shares in
 * proportion to their ranks: a counter on another machine would answer only when its busy owner
 * called MPI. */
#ifndef HW_CLI_SWEEP_TICKETS_H
#define HW_CLI_SWEEP_TICKETS_H

#include <mpi.h>
#include <stdatomic.h>
#include <stddef.h>

typedef struct {
    MPI_Comm machine;
    MPI_Win window; /* MPI_WIN_NULL for a rank that has its machine to itself */
    atomic_size_t *counter;
    atomic_size_t own_counter;
    int ranks, ranks_here, ranks_before;
} ticket_roll;

/* Both are collective. The roll must stay where it is. */
void tickets_open(ticket_roll *roll);
void tickets_close(ticket_roll *roll);

/* A rank's numbers only rise. */
size_t tickets_draw(ticket_roll *roll);

#endif
