/* What a synthesis tells its user. */
#ifndef HW_CLI_SYNTHESIZE_ACCOUNT_H
#define HW_CLI_SYNTHESIZE_ACCOUNT_H

#include "cli/outcome.h"
#include "synthesis/control/control.h"
#include "synthesis/files/design.h"
#include "synthesis/trial/trial.h"

/* The sizes, the class and, if there is a controller, that and its trial, on standard output. */
void account_print(const hw_design *design, const hw_verdict *verdict, const hw_trial *trial,
                   const char *folder);

/* How a plant that is not controllable gets away, on standard error. */
void account_print_escape(const hw_verdict *verdict, const char *plant);

/* Says why the trial of a closed loop was not passed. */
void account_fail_trial(const hw_trial *trial, const char *closed_loop, outcome *result);

#endif
