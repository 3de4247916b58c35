/* What `--version` writes to standard output. */
#ifndef HW_CLI_USAGE_VERSION_H
#define HW_CLI_USAGE_VERSION_H

/* MPI need not have started. */
void print_version(void);

#endif
