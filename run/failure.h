/* Why a run failed, and how the ranks come to say the same. */
#ifndef HW_RUN_FAILURE_H
#define HW_RUN_FAILURE_H

#include <hywarp/base.h>
#include <mpi.h>

/* Starts as zeros. */
typedef struct {
    hw_status status;
    hw_id precedence; /* of the ranks' failures, the one with the least is reported */
    char message[2560];
} hw_failure;

/* The first failure sticks. Both return its status. */
hw_status hw_failure_set(hw_failure *failure, hw_status status, const char *format, ...)
    HW_PRINTF(3, 4);
/* For a status that needs no more words. HW_OK does nothing. */
hw_status hw_failure_note(hw_failure *failure, hw_status status);

/* Collective. */
hw_status hw_failure_agree(hw_failure *failure, MPI_Comm communicator);

#endif
