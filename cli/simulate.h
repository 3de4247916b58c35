/* The commands `run` and `check`. */
#ifndef HW_CLI_SIMULATE_H
#define HW_CLI_SIMULATE_H

#include "cli/request.h"

/* Collective. Every rank gets the same outcome, and only rank 0 writes. */
void simulate(const request *asked, outcome *result);

#endif
