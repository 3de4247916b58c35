/* One simulation of a model. */
#ifndef HW_RUN_RUN_H
#define HW_RUN_RUN_H

#include "run/claim.h"
#include "run/files.h"
#include "run/names.h"
#include "run/options.h"
#include "run/partition/partition.h"
#include "run/population.h"
#include "run/restart/restart.h"
#include "run/statistics/statistics.h"
#include "run/tables.h"
#include "text/csv.h"
#include "text/number.h"

struct hw_run {
    const hw_model *model;
    MPI_Comm communicator; /* the caller's */
    int rank;
    int ranks;

    hw_options options;
    void (*on_row)(void *user, const hw_row *row);
    void *row_user;
    void (*on_progress)(void *user, const hw_progress *now);
    void *progress_user;
    void (*on_started)(hw_run *run); /* between the start of the components and their first event */
    void *onlooker;                  /* its data */

    bool has_run;
    hw_failure failure;
    double end_time;
    hw_results results;
    hw_statistics statistics;
    hw_restart_state restart;
    hw_partition_survey survey;

    /* While it runs. */
    double started_at;
    double progress_at;
    size_t finished_count;
    hw_claim claim;
    hw_files files;
    char line[HW_CSV_ROOM(sizeof(hw_name)) + 2 * sizeof(hw_number_buffer) + sizeof ",,"];
    hw_tables tables;
    hw_population population;
    hw_context context;
};

/* Fails the run if MPI is not running, or its communicator is of no use. */
bool hw_run_can_communicate(hw_run *run);
/* Fails the run if the process has been larger than its limit. `stage` says what it was for. */
void hw_run_check_memory(hw_run *run, const char *stage);

/* The kernel calls the first on every rank, and the others on rank 0. */
const char *hw_run_word_effect(void *user, const hw_effect *effect);
void hw_run_commit_effect(void *user, const hw_effect *effect);
void hw_run_note_round(void *user, const hw_gvt_report *agreed);

#endif
