/* Control without a game: every small machine is put in the loop with the plant, and judged. */
#ifndef HW_TESTS_SYNTHESIS_MACHINES_H
#define HW_TESTS_SYNTHESIS_MACHINES_H

#include "tests/synthesis/control/workshop.h"

/* Machines have up to 3 states, or up to 2 if they may wait, which is up to 2 in halves. Gives the
 * best class that one of them earns, and returns whether all that could be better were tried. */
bool machines_classify(const workshop *w, hw_controllability *best);

/* By the same judgement. */
bool machines_accept(const workshop *w, const hw_controller *controller, hw_controllability grade);

#endif
