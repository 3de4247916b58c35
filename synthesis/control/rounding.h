/* Whether a plant's ties survive in a run. */
#ifndef HW_SYNTHESIS_CONTROL_ROUNDING_H
#define HW_SYNTHESIS_CONTROL_ROUNDING_H

#include "synthesis/net.h"

/* False if a run adds all of the net's times exactly, as it does 3 and 0.25, but not 0.1. */
bool hw_net_may_round(const hw_net *net);

#endif
