/* Judgements on the small nets of explicit.h, by trying everything. */
#ifndef HW_TESTS_SYNTHESIS_BRUTE_H
#define HW_TESTS_SYNTHESIS_BRUTE_H

#include "tests/synthesis/control/workshop.h"

/* Returns false if there is too much to try. */
bool brute_classify(const workshop *w, hw_controllability *grade);

/* What can go wrong under a controller, or "". */
const char *brute_check(const workshop *w, const hw_controller *controller, bool allows_detours,
                        bool watches);

#endif
