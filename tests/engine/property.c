/* Any model gives the sequential answer, however late its messages are.
 *
 * HYWARP_FIRST_SEED and HYWARP_SEEDS choose other or more models. */
#include "tests/engine/harness.h"
#include "tests/engine/random_model.h"

#include <stdlib.h>

static uint64_t setting(const char *name, uint64_t fallback) {
    const char *text = getenv(name);
    return text ? strtoull(text, NULL, 10) : fallback;
}

static void check_model(uint64_t seed, outcome *sums) {
    static const char *const strategies[] = {"estimate", "presimulate"};
    static const char *const jitters[] = {"0", "2", "10", "60"};
    hw_model *model = random_model(seed);
    assert_string_equal(hw_model_error(model), "");
    outcome sequential = simulate_sequentially(model);
    for (size_t i = 0; i < 2; i++) {
        const char *options[] = {"sync",
                                 "optimistic",
                                 "state-events",
                                 strategies[i],
                                 "jitter",
                                 jitters[(seed + i) % 4],
                                 "partition",
                                 seed / 4 % 2 ? "block" : "round-robin",
                                 NULL};
        outcome optimistic = simulate(model, MPI_COMM_WORLD, options);
        if (!same_answer(&sequential, &optimistic))
            fail_msg("seed %llu differs under %s", (unsigned long long)seed, strategies[i]);
        sums->rollbacks += optimistic.rollbacks;
        sums->anti_messages += optimistic.anti_messages;
        sums->replayed += optimistic.replayed;
        sums->early_state_events += optimistic.early_state_events;
        free_outcome(&optimistic);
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
    for (uint64_t seed = first; seed < first + setting("HYWARP_SEEDS", 100); seed++)
        check_model(seed, &sums);
    print_message("%.0f events, %.0f rollbacks, %.0f anti-messages, %.0f replayed, %.0f early\n",
                  sums.events, sums.rollbacks, sums.anti_messages, sums.replayed,
                  sums.early_state_events);
    assert_true(sums.rollbacks > 0 && sums.anti_messages > 0);
    assert_true(sums.replayed > 0 && sums.early_state_events > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_models_give_the_sequential_answer)};
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
