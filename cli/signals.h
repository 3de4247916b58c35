/* The signals that ask a run to write a checkpoint and stop. */
#ifndef HW_CLI_SIGNALS_H
#define HW_CLI_SIGNALS_H

#include <stdbool.h>

/* From here on they no longer end the process, but for a SIGINT some seconds after the first. */
bool signals_catch(void);
/* For hw_run_interrupt_when. */
bool signals_have_come(void *unused);

#endif
