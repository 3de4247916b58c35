/* Runs models for the engine's tests. Every rank sees the same outcome, so all assert alike. */
#ifndef HW_TESTS_ENGINE_HARNESS_H
#define HW_TESTS_ENGINE_HARNESS_H

#include "tests/unit.h"

#include <hywarp/hywarp.h>

typedef struct {
    int kind; /* a hw_row_kind, or RESULT */
    double time;
    double value;
    char name[48];
    char text[48];
} row;

enum { RESULT = -1 };

typedef struct {
    hw_status status;
    char error[512];
    double end_time;
    uint64_t digest;
    double events;
    /* These may differ between runs. */
    double rollbacks, anti_messages, replayed, early_state_events, solver_steps, peak_rss_bytes;
    double rolled_back, deepest, spared, snapshots, gvt_rounds, lookahead;
    double memory_throttles, reclaimed, peak_speculative_bytes;
    size_t row_count;
    row *rows; /* the results come last */
} outcome;

/* `options` holds names and values in turn, then NULL. */
outcome simulate(const hw_model *model, MPI_Comm ranks, const char *const *options);
outcome simulate_sequentially(const hw_model *model);
/* Prints the first difference, if there is one. */
bool same_answer(const outcome *expected, const outcome *actual);

/* Checks that optimistic runs on all ranks agree with the sequential one, and frees the model.
 * Returns the run that estimates its state events. */
outcome one_answer(hw_model *model);

/* The rows of one name, in a copy of the outcome that the caller frees. */
outcome rows_of(const outcome *all, const char *name);
double result_of(const outcome *all, const char *name);
void assert_times(const outcome *all, const char *name, const double *times, size_t count,
                  double tolerance);
void assert_values(const outcome *all, const char *name, const double *values, size_t count);
void free_outcome(outcome *finished);

#define LIST(...) \
    (const double[]){__VA_ARGS__}, sizeof((const double[]){__VA_ARGS__}) / sizeof(double)

/* A number from the environment. */
uint64_t setting(const char *name, uint64_t fallback);

hw_model *model_until(double until);
void set_solver(hw_model *model, hw_id component, const char *key, const char *value);

/* Starts MPI, and silences the report of every rank but the first. */
int run_tests_on_ranks(const struct CMUnitTest *tests, size_t count);

#endif
