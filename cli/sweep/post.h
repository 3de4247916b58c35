/* Carrying records to rank 0. Only post_close waits for another rank. */
#ifndef HW_CLI_SWEEP_POST_H
#define HW_CLI_SWEEP_POST_H

#include "cli/outcome.h"
#include "cli/sweep/record.h"

#include <mpi.h>

typedef struct {
    void (*deliver)(void *user, const run_record *record); /* on rank 0 */
    void *user;
    outcome *result; /* this rank's; a failure in it stops all ranks */

    /* These start as zeros. */
    bool is_first;
    bool stopped;
    int senders; /* that have not yet said their last word */
    struct parcel *oldest, *newest;
} sweep_post;

void post_open(sweep_post *post);
/* Takes over the record's memory. */
void post_send(sweep_post *post, run_record *record);
/* Moves what can be moved now. Returns whether the sweep goes on. */
bool post_poll(sweep_post *post);
/* Collective. Returns when every record has been delivered. */
void post_close(sweep_post *post);

#endif
