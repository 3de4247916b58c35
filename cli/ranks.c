/* MPI's default error handler ends the job, so calls after MPI_Init have no codes to check. */
#include "cli/ranks.h"

#include "kernel/waiting.h"

#include <signal.h>
#include <stdlib.h>

long ranks_from_launcher(void) {
    static const char *const names[] = {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK",
                                        "SLURM_PROCID"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *rank = getenv(names[i]);
        if (rank) return strtol(rank, NULL, 10);
    }
    return -1;
}

/* A lone process needs no daemon and no search for network hardware, which take half a second, and
 * no folder in /tmp, which several that start at once would remove under each other. The user's own
 * settings stand, and a setting that cannot be made only costs time. */
static void prepare_lone_start(void) {
    static const char *const settings[][2] = {
        {"OMPI_MCA_ess_singleton_isolated", "1"},
        {"OMPI_MCA_orte_create_session_dirs", "0"},
        {"OMPI_MCA_pml", "ob1"},
        {"OMPI_MCA_btl", "self"},
    };
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++)
        setenv(settings[i][0], settings[i][1], 0);
}

/* MPI's threads inherit the mask, so SIGTERM comes to the main thread alone, which can put it off
 * while METIS has the handler. */
static bool start_mpi(void) {
    sigset_t held, before;
    if (sigemptyset(&held) || sigaddset(&held, SIGTERM) ||
        pthread_sigmask(SIG_BLOCK, &held, &before))
        return false;
    bool started = MPI_Init(NULL, NULL) == MPI_SUCCESS;
    return pthread_sigmask(SIG_SETMASK, &before, NULL) == 0 && started;
}

bool ranks_start(outcome *result) {
    if (ranks_from_launcher() < 0) prepare_lone_start();
    return start_mpi() ||
           fail(result, STATUS_RUN_FAILED, "MPI did not start; check its installation");
}

static int own_rank(void) {
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank;
}

bool ranks_is_first(void) {
    return own_rank() == 0;
}

int ranks_count(void) {
    int count = 1;
    MPI_Comm_size(MPI_COMM_WORLD, &count);
    return count;
}

/* Returns the lowest rank that has failed, or the number of ranks. */
static int take_lowest_failure(outcome *result) {
    int count = ranks_count(), lowest = result->status != STATUS_DONE ? own_rank() : count;
    hw_reduce_all(&lowest, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (lowest < count) MPI_Bcast(result, sizeof *result, MPI_BYTE, lowest, MPI_COMM_WORLD);
    return lowest;
}

bool ranks_share_failure(outcome *result) {
    return take_lowest_failure(result) == ranks_count();
}

bool ranks_agree(outcome *result) {
    int count = ranks_count();
    int failures = result->status != STATUS_DONE;
    hw_reduce_all(&failures, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
    if (failures == 0) return true;
    outcome shared = *result;
    int lowest = take_lowest_failure(&shared);
    if (failures == count) {
        *result = shared;
        return false;
    }
    *result = (outcome){0};
    return fail(result, shared.status, "%s (on rank %d; only %d of %d ranks failed%s)",
                shared.message, lowest, failures, count,
                shared.status == STATUS_BAD_INPUT ? ", so check that all see the same files" : "");
}

bool ranks_all_have(uint64_t number) {
    /* A bit that differs between ranks is set in the number on one, and in its inverse on another.
     */
    uint64_t bits[] = {number, ~number};
    hw_reduce_all(bits, 2, MPI_UINT64_T, MPI_BOR, MPI_COMM_WORLD);
    return (bits[0] & bits[1]) == 0;
}
