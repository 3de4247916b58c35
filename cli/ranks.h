/* The processes of one command: starting MPI, and agreeing on what went wrong. */
#ifndef HW_CLI_RANKS_H
#define HW_CLI_RANKS_H

#include "cli/outcome.h"

/* The rank that mpirun or a batch system gave this process, or -1 if it was started directly.
 * Needs no MPI. */
long ranks_from_launcher(void);

bool ranks_start(outcome *result);
bool ranks_is_first(void);
int ranks_count(void);

/* The rest are collective. */

/* Gives every rank the failure of the lowest rank that has one. Returns true if none has. */
bool ranks_agree(outcome *result);
/* The same after work that differs between ranks, where it is no news that only some failed. */
bool ranks_share_failure(outcome *result);
bool ranks_all_have(uint64_t number);

#endif
