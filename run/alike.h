/* Whether all ranks were given the same model and options. Otherwise they would crash, wait for
 * each other, or give an answer that depends on their number. */
#ifndef HW_RUN_ALIKE_H
#define HW_RUN_ALIKE_H

#include "run/run.h"

/* Collective. Fails the run, and names the first difference. Needs `restart.model`. */
void hw_run_check_alike(hw_run *run, MPI_Comm ranks);

#endif
