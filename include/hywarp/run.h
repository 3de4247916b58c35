/* Running a model on the ranks of a communicator. The caller starts and ends MPI.
 *
 * As with a model, the first failure sticks, and the NULL of a failed hw_run_new counts as a run
 * that has failed. That one cannot tell the other ranks, which would wait for it.
 */
#ifndef HYWARP_RUN_H
#define HYWARP_RUN_H

#include <hywarp/base.h>
#include <mpi.h>

HW_BEGIN_DECLS

/* The model must outlast the run, which reads it only when it is executed or checked. It may serve
 * several runs, and be changed between them. NULL without memory. */
HW_API hw_run *hw_run_new(const hw_model *model, MPI_Comm communicator);
HW_API void hw_run_free(hw_run *run);

/* Sets an option, alike on every rank and before the run starts. None changes a result.
 *
 *   out            a folder for the output files; by default none is written
 *   sync           optimistic | conservative | sequential; by default sequential on one rank
 *   state-events   estimate | presimulate
 *   estimator      fixed | linear | quadratic; by default linear
 *   sampling-interval  T | adaptive: for every component, instead of the model's
 *   cancellation   aggressive | lazy
 *   gvt            async | barrier
 *   gvt-period     adaptive | N events of a rank
 *   state-saving   adaptive | N events of a component
 *   window         adaptive | unbounded | T of model time
 *   partition      auto | block | round-robin | graph | the path of a file
 *   weights        the folder of an earlier run, whose times the partition balances
 *   save-partition a file for the partition in use
 *   ranks          N: hw_run_check assesses the partition for so many ranks
 *   memory-limit   SIZE, such as 256M: for the resident memory of each rank's whole process
 *   trace          off | on: writes every rollback to the folder of `out`
 *   check-rollback on | off: runs each callback twice, and fails a type that cannot be undone
 *   checkpoint-every  T: writes a checkpoint into the folder of `out` every T of model time
 *   wall-limit     seconds, 90m or 1:30:00 from hw_run_new: interrupts the run then
 *   resume         the output folder of an earlier run, to go on from its checkpoint
 *
 * Two more serve to stress a type or a mechanism:
 *
 *   speculation-limit  SIZE: what a rank may keep beyond GVT; by default 128M
 *   jitter         N: holds each message between ranks back for up to N polls
 */
HW_API hw_status hw_run_set(hw_run *run, const char *option, const char *value);

typedef enum hw_row_kind { HW_ROW_EVENT, HW_ROW_SAMPLE, HW_ROW_LOG } hw_row_kind;

typedef struct hw_row {
    hw_row_kind kind;
    double time;
    const char *name; /* of the port or variable; for a log line, of the component */
    double value;
    const char *text; /* of a log line */
} hw_row;

typedef struct hw_progress {
    double gvt;
    double until;
    double seconds; /* since the first event */
    uint64_t events;
    uint64_t events_rolled_back;
    double start; /* the model time that it was resumed at, or 0 */
} hw_progress;

/* Both are called on rank 0: with each committed row in order, and a few times a second. What
 * they are given lasts until they return. They may read the model, but must not change or free it,
 * nor free the run. */
HW_API void hw_run_on_row(hw_run *run, void (*callback)(void *user, const hw_row *row), void *user);
HW_API void hw_run_on_progress(hw_run *run, void (*callback)(void *user, const hw_progress *now),
                               void *user);

/* `is_wanted` is asked up to 100 times a second. Once it says yes on any rank, the run writes a
 * checkpoint, if it has a folder, and ends with HW_OK and no results. */
HW_API void hw_run_interrupt_when(hw_run *run, bool (*is_wanted)(void *user), void *user);

/* Collective, and one of the two once per run. Every rank gets the same status and message.
 * hw_run_check sets every component up, but runs no event and writes no file. */
HW_API hw_status hw_run_execute(hw_run *run);
HW_API hw_status hw_run_check(hw_run *run);
HW_API hw_status hw_run_status(const hw_run *run);
HW_API const char *hw_run_error(const hw_run *run); /* "" while all is well */

typedef struct hw_partition_summary {
    const char *method;
    bool is_default; /* among several, the one that a run would choose */
    int ranks;
    int idle_ranks;
    double balance;     /* the work of the busiest rank over the mean */
    uint64_t couplings; /* between logical processes */
    uint64_t couplings_cut;
    double least_cut_delay; /* infinite if none is cut */
} hw_partition_summary;

/* After hw_run_check, on rank 0: the partition that was set or else each method in turn, then NULL.
 * There is none for one rank, unless an option of the partition was set. */
HW_API const hw_partition_summary *hw_run_partition(const hw_run *run, size_t position);

/* After hw_run_execute, on every rank. hw_run_statistic takes the name of a number of the whole
 * run in stats.json, such as "rollbacks", "seconds.gvt" or "rollback_depths.3", and gives NaN for
 * any other. */
HW_API double hw_run_end_time(const hw_run *run);
HW_API bool hw_run_was_interrupted(const hw_run *run); /* at its end time */
HW_API uint64_t hw_run_digest(const hw_run *run);
HW_API double hw_run_statistic(const hw_run *run, const char *name);
HW_API const char *hw_run_sync(const hw_run *run);

/* After hw_run_execute, on rank 0. The other ranks have no results. */
HW_API size_t hw_run_result_count(const hw_run *run);
HW_API const char *hw_run_result_name(const hw_run *run, size_t position);
HW_API double hw_run_result(const hw_run *run, const char *name); /* NaN if absent */

HW_END_DECLS

#endif
