/* How a command ends: its exit status and its one message. */
#ifndef HW_CLI_OUTCOME_H
#define HW_CLI_OUTCOME_H

#include <hywarp/base.h>

enum { STATUS_DONE = 0, STATUS_RUN_FAILED = 1, STATUS_BAD_INPUT = 2 };

/* Starts as zeros. */
typedef struct {
    int status;
    char message[4096]; /* empty if the command has told of its failure itself */
} outcome;

/* Only the first failure counts. Returns false, so that a caller can return it. */
bool fail(outcome *result, int status, const char *format, ...) HW_PRINTF(3, 4);

bool fail_memory(outcome *result);

/* Takes over a status of the library, and returns whether it is HW_OK. */
bool accept_status(outcome *result, hw_status status, const char *message);

/* The same for the status of a model, which may be NULL. */
bool accept_model(outcome *result, const hw_model *model);

/* Writes the message, if any. Output that could not be written is a failure too. */
void report_outcome(outcome *result);

#endif
