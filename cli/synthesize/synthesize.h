/* The command `synthesize`. */
#ifndef HW_CLI_SYNTHESIZE_SYNTHESIZE_H
#define HW_CLI_SYNTHESIZE_SYNTHESIZE_H

#include "cli/request.h"

/* Collective, though only the first rank works. */
void synthesize(const request *asked, outcome *result);

#endif
