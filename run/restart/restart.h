/* Checkpoints, and resuming from them. docs/clusters.md gives their format. */
#ifndef HW_RUN_RESTART_RESTART_H
#define HW_RUN_RESTART_RESTART_H

#include "kernel/kernel.h"
#include "run/restart/index.h"

/* Starts as zeros. */
typedef struct {
    double created_at; /* the wall time from which the wall limit counts */
    bool (*is_wanted)(void *user);
    void *user;
    bool was_interrupted;
    hw_fingerprint model; /* taken at the start, since its files may be edited during the run */
    uint64_t generation;  /* of the last checkpoint; 0 before the first */
    hw_checkpoint_index resumed; /* zeros unless the run was resumed */
} hw_restart_state;

/* Has the kernel pause for the checkpoints of the run that is its `user`. */
void hw_checkpoints_attach(hw_run *run, hw_kernel_settings *settings);
/* On rank 0: removes from the output folder all but a checkpoint that is resumed in place. */
void hw_checkpoints_clear(hw_run *run);
/* Just before the first event. */
void hw_checkpoints_start(hw_run *run);

/* Collective, in place of starting the components. It changes no file. */
hw_status hw_resume_components(hw_run *run, MPI_Comm ranks);
/* Whether the run resumes into the folder that it resumes from. */
bool hw_resumes_in_place(const hw_run *run);
/* On rank 0, once the output files are open. */
void hw_resume_files(hw_run *run);

#endif
