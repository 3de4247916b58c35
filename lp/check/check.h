/* --check-rollback: runs every callback of a model, undoes it, and runs it again. */
#ifndef HW_LP_CHECK_CHECK_H
#define HW_LP_CHECK_CHECK_H

#include "lp/component.h"

typedef struct hw_checker hw_checker;

/* For a context that has its model. NULL without memory. */
hw_checker *hw_checker_new(hw_context *context);
/* After the last use of the kinds that it checks. Takes NULL. */
void hw_checker_free(hw_checker *checker);

/* Puts the checker between a kind and its callbacks. Must come before the kind has components.
 * Returns false without memory. */
bool hw_check_kind(hw_checker *checker, hw_kind *kind);

/* After the last event: fails the kernel for a write that no callback was seen to make. Takes NULL.
 */
void hw_checker_conclude(hw_checker *checker);

/* Describes the fault that has failed this rank's kernel. NULL without one, or without a checker.
 */
const char *hw_checker_verdict(const hw_checker *checker);

#endif
