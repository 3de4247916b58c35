/* The tables of rows that a run has written up to a checkpoint. All of this is on rank 0. */
#ifndef HW_RUN_RESTART_OUTPUTS_H
#define HW_RUN_RESTART_OUTPUTS_H

#include "run/restart/index.h"

/* Brings them to the disk, and lists them in the index. */
void hw_outputs_secure(hw_run *run, hw_checkpoint_index *index);
/* Checks that the files of `source` still begin as the index says. */
void hw_outputs_verify(const hw_checkpoint_index *index, const hw_files *source);
/* Makes the run's open files end where the index says, by cutting them or by copying. */
void hw_outputs_adopt(hw_run *run, const hw_checkpoint_index *index, const hw_files *source);

#endif
