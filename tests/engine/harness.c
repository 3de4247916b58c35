#include "tests/engine/harness.h"

#include <stdio.h>
#include <stdlib.h>

static row *add_row(outcome *to, int kind, const char *name, double value) {
    if ((to->row_count & (to->row_count - 1)) == 0) {
        row *grown = realloc(to->rows, (2 * to->row_count + 1) * sizeof(row));
        if (!grown) abort();
        to->rows = grown;
    }
    row *added = memset(&to->rows[to->row_count++], 0, sizeof(row));
    added->kind = kind;
    added->value = value;
    snprintf(added->name, sizeof added->name, "%s", name);
    return added;
}

static void keep_row(void *user, const hw_row *committed) {
    row *added = add_row(user, (int)committed->kind, committed->name, committed->value);
    added->time = committed->time;
    if (committed->text) snprintf(added->text, sizeof added->text, "%s", committed->text);
}

static void share_rows(outcome *result, MPI_Comm ranks) {
    MPI_Bcast(&result->row_count, sizeof result->row_count, MPI_BYTE, 0, ranks);
    if (!result->rows) result->rows = calloc(result->row_count + 1, sizeof(row));
    if (!result->rows) abort();
    MPI_Bcast(result->rows, (int)(result->row_count * sizeof(row)), MPI_BYTE, 0, ranks);
}

outcome simulate(const hw_model *model, MPI_Comm ranks, const char *const *options) {
    outcome result = {0};
    hw_run *run = hw_run_new(model, ranks);
    assert_non_null(run);
    for (; options && *options; options += 2) hw_run_set(run, options[0], options[1]);
    hw_run_on_row(run, keep_row, &result);
    result.status = hw_run_execute(run);
    snprintf(result.error, sizeof result.error, "%s", hw_run_error(run));
    result.end_time = hw_run_end_time(run);
    result.digest = hw_run_digest(run);
    result.events = hw_run_statistic(run, "events_committed");
    result.rollbacks = hw_run_statistic(run, "rollbacks");
    result.anti_messages = hw_run_statistic(run, "anti_messages");
    result.rolled_back = hw_run_statistic(run, "events_rolled_back");
    result.deepest = hw_run_statistic(run, "max_rollback_depth");
    result.spared = hw_run_statistic(run, "anti_messages_spared");
    result.snapshots = hw_run_statistic(run, "snapshots");
    result.gvt_rounds = hw_run_statistic(run, "gvt_rounds");
    result.lookahead = hw_run_statistic(run, "lookahead");
    result.replayed = hw_run_statistic(run, "events_replayed");
    result.early_state_events = hw_run_statistic(run, "early_state_events");
    result.solver_steps = hw_run_statistic(run, "solver_steps");
    result.memory_throttles = hw_run_statistic(run, "memory_throttles");
    result.reclaimed = hw_run_statistic(run, "events_reclaimed");
    result.peak_speculative_bytes = hw_run_statistic(run, "peak_speculative_bytes");
    result.peak_rss_bytes = hw_run_statistic(run, "peak_rss_bytes");
    for (size_t i = 0; i < hw_run_result_count(run); i++) {
        const char *name = hw_run_result_name(run, i);
        add_row(&result, RESULT, name, hw_run_result(run, name));
    }
    hw_run_free(run);
    share_rows(&result, ranks);
    return result;
}

outcome simulate_sequentially(const hw_model *model) {
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    outcome result = {0};
    if (rank == 0) result = simulate(model, MPI_COMM_SELF, NULL);
    MPI_Bcast(&result, offsetof(outcome, row_count), MPI_BYTE, 0, MPI_COMM_WORLD);
    share_rows(&result, MPI_COMM_WORLD);
    return result;
}

static bool same_number(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

static bool same_row(const row *a, const row *b) {
    return a->kind == b->kind && a->time == b->time && strcmp(a->name, b->name) == 0 &&
           strcmp(a->text, b->text) == 0 && same_number(a->value, b->value);
}

bool same_answer(const outcome *expected, const outcome *actual) {
    for (size_t i = 0; i < expected->row_count && i < actual->row_count; i++) {
        const row *a = &expected->rows[i];
        const row *b = &actual->rows[i];
        if (same_row(a, b)) continue;
        print_error("row %zu is %.17g %s %.17g, not %.17g %s %.17g\n", i, b->time, b->name,
                    b->value, a->time, a->name, a->value);
        return false;
    }
    if (expected->row_count == actual->row_count && expected->status == actual->status &&
        strcmp(expected->error, actual->error) == 0 && expected->end_time == actual->end_time &&
        expected->digest == actual->digest && same_number(expected->events, actual->events))
        return true;
    print_error("%zu rows and %.0f events to %.17g (%s), not %zu and %.0f to %.17g (%s)\n",
                actual->row_count, actual->events, actual->end_time, actual->error,
                expected->row_count, expected->events, expected->end_time, expected->error);
    return false;
}

outcome one_answer(hw_model *model) {
    assert_string_equal(hw_model_error(model), "");
    const char *presimulating[] = {"sync", "optimistic", "state-events", "presimulate", "jitter",
                                   "3",    "partition",  "round-robin",  NULL};
    const char *estimating[] = {"sync", "optimistic", "partition", "block", NULL};
    outcome sequential = simulate_sequentially(model);
    outcome presimulated = simulate(model, MPI_COMM_WORLD, presimulating);
    outcome estimated = simulate(model, MPI_COMM_WORLD, estimating);
    assert_true(same_answer(&sequential, &presimulated));
    assert_true(same_answer(&sequential, &estimated));
    free_outcome(&sequential);
    free_outcome(&presimulated);
    hw_model_free(model);
    return estimated;
}

outcome rows_of(const outcome *all, const char *name) {
    outcome some = {0};
    for (size_t i = 0; i < all->row_count; i++)
        if (strcmp(all->rows[i].name, name) == 0) *add_row(&some, 0, "", 0) = all->rows[i];
    return some;
}

double result_of(const outcome *all, const char *name) {
    for (size_t i = 0; i < all->row_count; i++)
        if (all->rows[i].kind == RESULT && strcmp(all->rows[i].name, name) == 0)
            return all->rows[i].value;
    fail_msg("no result %s (%s)", name, all->error);
    return NAN;
}

static void assert_column(const outcome *all, const char *name, bool times, const double *expected,
                          size_t count, double tolerance) {
    outcome some = rows_of(all, name);
    assert_int_equal(some.row_count, count);
    for (size_t i = 0; i < some.row_count && i < count; i++)
        assert_near(times ? some.rows[i].time : some.rows[i].value, expected[i], tolerance);
    free_outcome(&some);
}

void assert_times(const outcome *all, const char *name, const double *times, size_t count,
                  double tolerance) {
    assert_column(all, name, true, times, count, tolerance);
}

void assert_values(const outcome *all, const char *name, const double *values, size_t count) {
    assert_column(all, name, false, values, count, 0);
}

void free_outcome(outcome *finished) {
    free(finished->rows);
    finished->rows = NULL;
}

hw_model *model_until(double until) {
    hw_model *model = hw_model_new();
    assert_non_null(model);
    if (until < INFINITY) hw_model_set_until(model, until);
    return model;
}

void set_solver(hw_model *model, hw_id component, const char *key, const char *value) {
    hw_value *settings = hw_value_new_map(model);
    hw_value_put(model, settings, hw_value_new_text(model, key), hw_value_new_text(model, value));
    hw_model_set_solver(model, component, settings);
}

int run_tests_on_ranks(const struct CMUnitTest *tests, size_t count) {
    int rank = 0;
    MPI_Init(NULL, NULL);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    if (rank != 0 && !freopen("/dev/null", "w", stdout)) return 1;
    int failures = _cmocka_run_group_tests("engine", tests, count, NULL, NULL);
    MPI_Finalize();
    return failures != 0;
}

uint64_t setting(const char *name, uint64_t fallback) {
    const char *text = getenv(name);
    return text ? strtoull(text, NULL, 10) : fallback;
}
