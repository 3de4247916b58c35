#include "kernel/waiting.h"

#include "support/clock.h"

#include <math.h>
#include <sched.h>

/* A yield alone is not enough: Linux soon runs the yielding process again, to give it its share.
 * A nap is a small part of the wait so far, since each stage of a collective may lose one. */
#define SECONDS_AWAKE 500e-6
#define NAP_PER_WAIT (1.0 / 64)
#define LONGEST_NAP 1e-3

void hw_rest(double seconds_waited) {
    if (seconds_waited < SECONDS_AWAKE) {
        sched_yield();
        return;
    }
    double nap = fmin(seconds_waited * NAP_PER_WAIT, LONGEST_NAP);
    nanosleep(&(struct timespec){.tv_nsec = (long)(nap * 1e9)}, NULL);
}

bool hw_await_message(MPI_Request *request, MPI_Status *envelope) {
    double since = hw_wall_seconds();
    for (int finished = 0;; hw_rest(hw_wall_seconds() - since)) {
        if (MPI_Test(request, &finished, envelope) != MPI_SUCCESS) return false;
        if (finished) return true;
    }
}

bool hw_await(MPI_Request *request) {
    return hw_await_message(request, MPI_STATUS_IGNORE);
}

bool hw_meet(MPI_Comm communicator) {
    MPI_Request request = MPI_REQUEST_NULL;
    return MPI_Ibarrier(communicator, &request) == MPI_SUCCESS && hw_await(&request);
}

bool hw_reduce_all(void *values, int count, MPI_Datatype type, MPI_Op operation,
                   MPI_Comm communicator) {
    MPI_Request request = MPI_REQUEST_NULL;
    return MPI_Iallreduce(MPI_IN_PLACE, values, count, type, operation, communicator, &request) ==
               MPI_SUCCESS &&
           hw_await(&request);
}
