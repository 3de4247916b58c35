/* Any model gives the sequential answer under any mechanisms, however late its messages are.
 *
 * HYWARP_FIRST_SEED and HYWARP_SEEDS choose other or more models. On two ranks, each run of 84
 * seeds goes through every combination. HYWARP_GVT puts one algorithm into all of them. */
#include "run/partition/graph.h"
#include "tests/engine/harness.h"
#include "tests/engine/mechanisms.h"
#include "tests/engine/random_model.h"

#include <stdlib.h>
#include <string.h>

enum { SEEDS = 84, STRIDE = 101 }; /* which shares no factor with the number of combinations */

static void check_run(const hw_model *model, uint64_t seed, const outcome *sequential,
                      size_t number, outcome *sums) {
    static const char *const jitters[] = {"0", "2", "10", "60"};
    bool is_conservative = number >= OPTIMISTIC_COMBINATIONS;
    combination mechanisms = combination_of(number, "0.3");
    /* A conservative run waits out every delay. Without a window, long delays let rollbacks echo
     * between the ranks until millions of events are undone. */
    size_t choices = strstr(mechanisms.text, "unbounded") ? 2 : is_conservative ? 3 : 4;
    add_option(&mechanisms, "jitter", jitters[(seed + number / 5) % choices]);
    const char *partition = seed / 8 % 2 && hw_can_place_by_graph() ? "graph" : "block";
    add_option(&mechanisms, "partition", seed / 4 % 2 ? partition : "round-robin");
    const char *algorithm = getenv("HYWARP_GVT");
    if (algorithm) add_option(&mechanisms, "gvt", algorithm);
    outcome run = simulate(model, MPI_COMM_WORLD, mechanisms.options);
    if (!same_answer(sequential, &run))
        fail_msg("seed %llu differs with%s", (unsigned long long)seed, mechanisms.text);
    double latest = take_latest_irrevocable_call(model);
    assert_true(latest <= run.end_time);
    if (latest >= 0) sums->rolled_back += run.rolled_back;
    if (is_conservative) assert_true(run.rollbacks == 0 && run.snapshots == 0);
    sums->rollbacks += run.rollbacks;
    sums->anti_messages += run.anti_messages;
    sums->spared += run.spared;
    sums->replayed += run.replayed;
    sums->early_state_events += run.early_state_events;
    free_outcome(&run);
}

static void check_model(uint64_t seed, outcome *sums) {
    int ranks = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    hw_model *model = random_model(seed);
    assert_string_equal(hw_model_error(model), "");
    outcome sequential = simulate_sequentially(model);
    size_t runs = ranks == 2 ? OPTIMISTIC_COMBINATIONS / SEEDS : 1;
    for (size_t i = 0; i < runs; i++) {
        size_t turn = (seed + (size_t)ranks * SEEDS) * runs + i;
        check_run(model, seed, &sequential, turn * STRIDE % OPTIMISTIC_COMBINATIONS, sums);
    }
    if (ranks == 2 || seed % 2 == 0) {
        size_t turn = ranks == 2 ? seed : seed / 2;
        check_run(model, seed, &sequential,
                  OPTIMISTIC_COMBINATIONS + turn % CONSERVATIVE_COMBINATIONS, sums);
    }
    if (sequential.status != HW_OK) assert_contains(sequential.error, "unlucky");
    sums->events += sequential.events;
    free_outcome(&sequential);
    hw_model_free(model);
}

static void random_models_give_the_sequential_answer(void **unused) {
    (void)unused;
    outcome sums = {0};
    uint64_t first = setting("HYWARP_FIRST_SEED", 1);
    for (uint64_t seed = first; seed < first + setting("HYWARP_SEEDS", SEEDS); seed++)
        check_model(seed, &sums);
    print_message("%.0f events, %.0f rollbacks, %.0f anti-messages, %.0f spared, %.0f replayed, "
                  "%.0f early\n",
                  sums.events, sums.rollbacks, sums.anti_messages, sums.spared, sums.replayed,
                  sums.early_state_events);
    assert_true(sums.rollbacks > 0 && sums.anti_messages > 0 && sums.spared > 0);
    assert_true(sums.rolled_back > 0); /* beside irrevocable components */
    assert_true(sums.replayed > 0 && sums.early_state_events > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_models_give_the_sequential_answer)};
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
