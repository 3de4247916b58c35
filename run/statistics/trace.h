/* Every rollback of a run, on its way to rollbacks.csv and trace.json. */
#ifndef HW_RUN_STATISTICS_TRACE_H
#define HW_RUN_STATISTICS_TRACE_H

#include "run/files.h"
#include "run/statistics/timeline.h"

/* Starts as zeros. */
typedef struct {
    hw_rollback *waiting; /* of this rank; `wall` counts from the start of the run */
    size_t count;
    size_t capacity;

    /* On rank 0. */
    hw_files *files;
    const hw_model *model;
    hw_output_file table;
    hw_output_file events;
} hw_trace;

/* On rank 0. Failures go to that of `files`. */
void hw_trace_remove_files(hw_files *files);
void hw_trace_open(hw_trace *trace, hw_files *files, const hw_model *model, int ranks);
void hw_trace_write_clocks(hw_trace *trace, const hw_moment *moments, size_t count);

/* Asks the kernel for a delivery once many are waiting. */
void hw_trace_note(hw_trace *trace, hw_kernel *kernel, const hw_rollback *rollback, double origin);
/* Collective. Writes what is waiting. */
hw_status hw_trace_deliver(hw_trace *trace, const hw_kernel *kernel);

/* Completes the files, however the run ended. It may be called again. */
void hw_trace_close(hw_trace *trace);

#endif
