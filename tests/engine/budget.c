/* A rank keeps to its budget for work beyond GVT, and gives the sequential answer all the same.
 * These tests set the budget directly, so that they hold under the sanitizers too. */
#include "tests/engine/harness.h"
#include "tests/engine/mechanisms.h"
#include "tests/engine/random_model.h"

#include <stdlib.h>

enum { SEEDS = 16, STRIDE = 101 };

static void random_models_survive_a_tiny_budget(void **unused) {
    (void)unused;
    static const char *const budgets[] = {"32K", "48K", "64K", "40K", "1B"};
    const char *asked = getenv("HYWARP_SEEDS");
    uint64_t seeds = asked ? strtoull(asked, NULL, 10) : SEEDS;
    outcome sums = {0};
    for (uint64_t seed = 1; seed <= seeds; seed++) {
        hw_model *model = random_model(seed);
        outcome sequential = simulate_sequentially(model);
        size_t number = seed % 8 ? seed * STRIDE % OPTIMISTIC_COMBINATIONS
                                 : OPTIMISTIC_COMBINATIONS + seed / 8 % CONSERVATIVE_COMBINATIONS;
        combination mechanisms = combination_of(number, "0.3");
        add_option(&mechanisms, "speculation-limit", budgets[seed % 5]);
        add_option(&mechanisms, "jitter", seed % 3 ? "0" : "2");
        outcome run = simulate(model, MPI_COMM_WORLD, mechanisms.options);
        if (!same_answer(&sequential, &run))
            fail_msg("seed %llu differs with%s", (unsigned long long)seed, mechanisms.text);
        sums.memory_throttles += run.memory_throttles;
        sums.reclaimed += run.reclaimed;
        free_outcome(&run);
        free_outcome(&sequential);
        hw_model_free(model);
    }
    print_message("%.0f times full, %.0f events reclaimed\n", sums.memory_throttles,
                  sums.reclaimed);
    assert_true(sums.memory_throttles > 0 && sums.reclaimed > 0);
}

/* A runner sends a message with data to a sink at every tick, and never waits. A tank is full
 * before the first tick, but does not look until the runner has filled the budget. Then it starts a
 * chain of links, which all come before that tick too. */
enum { RUNNER, SINK, TANK, CHAIN };
enum { TICKS_PER_UNIT = 64, DATA_BYTES = 1000, LINKS = 100, UNTIL = 16 };

static void start_running(hw_context *context, void *state) {
    (void)state;
    hw_send(context, RUNNER, 0, 1.0 / TICKS_PER_UNIT, 0);
}

static void run_on(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)bag, (void)count;
    static const char data[DATA_BYTES];
    hw_send_data(context, SINK, 0, 0, ++*(double *)state, data, sizeof data);
    start_running(context, state);
}

static void add_up(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)context;
    for (size_t i = 0; i < count; i++) *(double *)state += bag[i].value;
}

static void tell_sum(hw_context *context, const void *state) {
    hw_result(context, "sum", *(const double *)state);
}

static void pass_on(hw_context *context, void *state, const hw_message *bag, size_t count) {
    (void)bag, (void)count;
    if (++*(double *)state < LINKS) hw_send(context, CHAIN, 0, 1e-6, 0);
}

static void fill(const hw_point *point, double *dx) {
    (void)point;
    dx[0] = 1;
}

static void is_full(const hw_point *point, double *g) {
    g[0] = point->x[0] - 1e-3;
}

static void start_chain(hw_context *context, void *state) {
    (void)state;
    hw_send(context, CHAIN, 0, 0, 0);
}

static size_t at_rank_0(const void *parameters, size_t index, size_t ranks) {
    (void)parameters, (void)index, (void)ranks;
    return 0;
}

static size_t at_last_rank(const void *parameters, size_t index, size_t ranks) {
    (void)parameters, (void)index;
    return ranks - 1;
}

static hw_model *race(bool has_chain) {
    static const hw_port inputs[] = {{"in"}, {NULL}};
#define COUNTER .version = HW_TYPE_VERSION, .inputs = inputs, .state_size = sizeof(double)
    static const hw_type runner = {COUNTER, .name = "runner", .init = start_running,
                                   .receive = run_on, .home = at_rank_0};
    static const hw_type sink = {COUNTER, .name = "sink", .receive = add_up, .finish = tell_sum,
                                 .home = at_last_rank};
    static const hw_type chain = {COUNTER, .name = "chain", .receive = pass_on, .finish = tell_sum,
                                  .home = at_rank_0};
    static const hw_type tank = {.version = HW_TYPE_VERSION,
                                 .name = "tank",
                                 .internal = start_chain,
                                 .continuous_count = 1,
                                 .guard_count = 1,
                                 .derivatives = fill,
                                 .guards = is_full,
                                 .home = at_rank_0};
    hw_model *model = model_until(UNTIL);
    hw_model_add(model, &runner, "runner", HW_SINGLE, NULL);
    hw_model_add(model, &sink, "sink", HW_SINGLE, NULL);
    if (has_chain) {
        hw_model_add(model, &tank, "tank", HW_SINGLE, NULL);
        hw_model_add(model, &chain, "chain", HW_SINGLE, NULL);
    }
    assert_string_equal(hw_model_error(model), "");
    return model;
}

static outcome run_race(bool has_chain, const char *budget, const char *cancellation) {
    const char *options[] = {
        "sync",         "optimistic",        "window", "unbounded",         "estimator",
        "fixed",        "sampling-interval", "8",      "speculation-limit", budget,
        "cancellation", cancellation,        NULL};
    hw_model *model = race(has_chain);
    outcome run = simulate(model, MPI_COMM_WORLD, options);
    hw_model_free(model);
    assert_string_equal(run.error, "");
    const double ticks = TICKS_PER_UNIT * UNTIL;
    assert_near(result_of(&run, "sink.sum"), ticks * (ticks + 1) / 2, 0);
    if (has_chain) assert_near(result_of(&run, "chain.sum"), LINKS, 0);
    return run;
}

static void a_runner_stops_at_its_budget(void **unused) {
    (void)unused;
    outcome run = run_race(false, "128K", "aggressive");
    assert_true(run.memory_throttles > 0);
    assert_true(run.peak_speculative_bytes < 2 * 128 * 1024);
    free_outcome(&run);
}

static void work_far_ahead_makes_way_for_the_present(void **unused) {
    (void)unused;
    int ranks = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    for (int lazy = 0; lazy < 2; lazy++) {
        outcome run = run_race(true, "256K", lazy ? "lazy" : "aggressive");
        /* On several ranks, packets that arrive may make room enough. */
        if (ranks == 1) assert_true(run.reclaimed > 0);
        free_outcome(&run);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_runner_stops_at_its_budget),
                                       cmocka_unit_test(work_far_ahead_makes_way_for_the_present),
                                       cmocka_unit_test(random_models_survive_a_tiny_budget)};
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
