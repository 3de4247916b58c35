/* What the commands say on standard output about a model and about a finished run. */
#ifndef HW_CLI_SUMMARY_H
#define HW_CLI_SUMMARY_H

#include <hywarp/run.h>

void print_model_summary(const hw_model *model, const char *path);

/* On rank 0. */
/* After a check; nothing if it assessed no partition. */
void print_partitions(const hw_run *run);
void print_run_summary(const hw_model *model, const hw_run *run, const char *folder, bool traced);

#endif
