/* Reading a checkpoint's parts on any number of ranks. Each part is read by one rank, which passes
 * the records to their owners in rounds of bounded size. */
#ifndef HW_RUN_RESTART_SCATTER_H
#define HW_RUN_RESTART_SCATTER_H

#include "run/restart/index.h"

/* Collective. The parts must have been verified. */
hw_status hw_scatter_parts(hw_run *run, const hw_checkpoint_index *index, const hw_files *source,
                           MPI_Comm ranks);

#endif
