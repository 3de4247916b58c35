/* No estimator and no sampling interval changes the answer, or the solver steps that it needs. */
#include "tests/engine/random_model.h"
#include "tests/estimators/mover.h"

enum { SEEDS = 12 };

static const char *const INTERVALS[] = {"adaptive", "5e-324", "0.3", "1.7e308"};

static void every_estimator_and_interval_gives_the_same_rows(void **state) {
    (void)state;
    double early = 0;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        hw_model *model = random_model(seed);
        outcome sequential = simulate_sequentially(model);
        for (size_t i = 0; hw_estimator_names[i]; i++) {
            const char *name = hw_estimator_names[i], *interval = INTERVALS[(seed + i) % 4];
            outcome run = simulate(model, MPI_COMM_WORLD,
                                   OPTIMISTIC("estimator", name, "sampling-interval", interval));
            if (!same_answer(&sequential, &run))
                fail_msg("seed %d differs under %s and %s", (int)seed, name, interval);
            early += run.early_state_events;
            free_outcome(&run);
        }
        free_outcome(&sequential);
        hw_model_free(model);
    }
    assert_true(early > 0);
}

/* Holds the caller to its side of the interface, and answers with nonsense. */
static double guess_wildly(const hw_guard_sample *samples, size_t count) {
    static const double guesses[] = {NAN, INFINITY, -INFINITY, -1, 0, 1e-300, 1e300, 0.25};
    assert_in_range(count, 1, HW_MAX_GUARD_SAMPLES);
    assert_true(samples[0].time == 0);
    for (size_t i = 0; i < count; i++)
        assert_true(isfinite(samples[i].value) &&
                    (i == 0 || samples[i].time < samples[i - 1].time));
    size_t choices = sizeof guesses / sizeof *guesses;
    return guesses[(size_t)fmod(fabs(samples[0].value) * 1e4, (double)choices)];
}

static void any_guess_is_safe_and_needs_the_same_steps(void **state) {
    (void)state;
    double discarded = 0;
    for (uint64_t seed = SEEDS + 1; seed <= 2 * SEEDS; seed++) {
        const hw_estimator wild = {.sample_count = 1 + seed % 7, .estimate = guess_wildly};
        hw_model *model = random_model(seed);
        work sequential = count_run(model, MPI_COMM_SELF, NULL, NULL);
        work run = count_run(model, MPI_COMM_WORLD, &wild, OPTIMISTIC("jitter", "3"));
        assert_int_equal(run.status, sequential.status);
        assert_int_equal(run.digest, sequential.digest);
        if (run.status == HW_OK)
            assert_near(run.steps - run.discarded, sequential.steps - sequential.discarded, 0);
        discarded += run.discarded;
        hw_model_free(model);
    }
    assert_true(discarded > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_estimator_and_interval_gives_the_same_rows),
        cmocka_unit_test(any_guess_is_safe_and_needs_the_same_steps)};
    return run_tests_on_ranks(tests, sizeof tests / sizeof *tests);
}
