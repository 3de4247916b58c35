#include "run/failure.h"

#include "kernel/waiting.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>

hw_status hw_failure_set(hw_failure *failure, hw_status status, const char *format, ...) {
    if (failure->status != HW_OK) return failure->status;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure->message, sizeof failure->message, format, arguments);
    va_end(arguments);
    return failure->status = status;
}

hw_status hw_failure_note(hw_failure *failure, hw_status status) {
    if (status == HW_OK) return failure->status;
    if (status == HW_NO_MEMORY)
        return hw_failure_set(failure, status,
                              "out of memory; use more nodes or a smaller model, or look for a "
                              "component that sends more than the others can take");
    return hw_failure_set(failure, status, "an MPI call failed; check the network and the ranks");
}

hw_status hw_failure_agree(hw_failure *failure, MPI_Comm communicator) {
    struct {
        int precedence;
        int rank;
    } first = {failure->status == HW_OK ? INT_MAX : (int)failure->precedence, 0};
    if (MPI_Comm_rank(communicator, &first.rank) != MPI_SUCCESS ||
        !hw_reduce_all(&first, 1, MPI_2INT, MPI_MINLOC, communicator) ||
        (first.precedence != INT_MAX &&
         MPI_Bcast(failure, sizeof *failure, MPI_BYTE, first.rank, communicator) != MPI_SUCCESS))
        return hw_failure_note(failure, HW_SYSTEM_FAILED);
    return failure->status;
}
