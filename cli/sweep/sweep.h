/* The command `sweep`. */
#ifndef HW_CLI_SWEEP_SWEEP_H
#define HW_CLI_SWEEP_SWEEP_H

#include "cli/request.h"

/* Collective. Every rank gets the same outcome, and only rank 0 writes. */
void sweep(const request *asked, outcome *result);

#endif
