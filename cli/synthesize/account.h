/* What a synthesis tells its user. */
#ifndef HW_CLI_SYNTHESIZE_ACCOUNT_H
#define HW_CLI_SYNTHESIZE_ACCOUNT_H

#include "synthesis/control/control.h"
#include "synthesis/files/design.h"

/* The sizes, the class and the controller, on standard output. */
void account_print(const hw_design *design, const hw_verdict *verdict, const char *folder);

/* How a plant that is not controllable gets away, on standard error. */
void account_print_escape(const hw_verdict *verdict, const char *plant);

#endif
