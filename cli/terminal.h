/* Finding out whether a person is watching standard error. */
#ifndef HW_CLI_TERMINAL_H
#define HW_CLI_TERMINAL_H

/* Returns a new descriptor for the terminal that shows this process's standard error, or -1. */
int terminal_open(void);

unsigned terminal_columns(int terminal);

#endif
