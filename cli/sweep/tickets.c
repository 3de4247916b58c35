/* MPI's default error handler ends the job, so there are no codes to check. */
#include "cli/sweep/tickets.h"

static void share_counter(ticket_roll *roll, int rank_here) {
    MPI_Aint size = rank_here == 0 ? sizeof *roll->counter : 0;
    int unit = 1;
    MPI_Win_allocate_shared(size, unit, MPI_INFO_NULL, roll->machine, &roll->counter,
                            &roll->window);
    MPI_Win_shared_query(roll->window, 0, &size, &unit, &roll->counter);
}

void tickets_open(ticket_roll *roll) {
    *roll = (ticket_roll){.window = MPI_WIN_NULL, .counter = &roll->own_counter};
    int rank_here = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &roll->ranks);
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &roll->machine);
    MPI_Comm_size(roll->machine, &roll->ranks_here);
    MPI_Comm_rank(roll->machine, &rank_here);
    if (roll->ranks_here > 1) share_counter(roll, rank_here);
    if (rank_here == 0) atomic_store(roll->counter, 0);
    /* The first rank of each machine counts for all of it, and speaks once the counter is set. */
    int counted = rank_here == 0 ? roll->ranks_here : 0, so_far = 0;
    MPI_Scan(&counted, &so_far, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
    roll->ranks_before = so_far - counted;
    MPI_Bcast(&roll->ranks_before, 1, MPI_INT, 0, roll->machine);
}

void tickets_close(ticket_roll *roll) {
    if (roll->window != MPI_WIN_NULL) MPI_Win_free(&roll->window);
    MPI_Comm_free(&roll->machine);
}

size_t tickets_draw(ticket_roll *roll) {
    size_t drawn = atomic_fetch_add(roll->counter, 1), here = (size_t)roll->ranks_here;
    return drawn / here * (size_t)roll->ranks + (size_t)roll->ranks_before + drawn % here;
}
